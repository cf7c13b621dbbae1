// Every constant that a bound on rounding needs. Throughout, u = 2⁻⁵³ is the greatest relative error of one rounding
// to nearest, and η = 2⁻¹⁰⁷⁴. A rounded sum is off by at most u times its size, and a product or quotient by that plus η/2.

/** 2⁻⁵³(1 + 2⁻⁵²). A rounded result c has the exact one within c ∓ (PHI·|c| + ETA), as computed (Rump et al. 2009). */
export const PHI = 1.1102230246251568e-16;

/**
 * 1.5u. A rounded sum c has the exact one within c ∓ SUM_PHI·|c|, as computed: a sum is exact below 2⁻¹⁰²¹, and above
 * it the step rounds to more than half an ulp of c. So it needs no ETA, and keeps its sign.
 */
export const SUM_PHI = 1.6653345369377348e-16;

/** η, the least positive double. */
export const ETA = 5e-324;

/** 2⁻¹⁰²². A product that rounds to more than this did not underflow. */
export const LEAST_NORMAL = 2.2250738585072014e-308;

/**
 * The greatest double. As one arm of `?:`, write Number.MAX_VALUE instead, and likewise for a bare Infinity or NaN:
 * V8 may not know that a global or a module's constant is a number, and then boxes the other arm on the heap.
 */
export const MAX = 1.7976931348623157e308;

/**
 * Over u·(1 + 2⁻¹⁴), for bounds that count roundings. With k < 2³⁰ of them, γₖ = ku/(1 − ku) < ku·(1 + 2⁻²²); so k·UNIT
 * exceeds γₖ by enough to pay for another 2³⁰ roundings in computing the bound itself.
 */
export const UNIT = 1.1103e-16;

/**
 * Over 2⁷⁷η: more than underflow takes from any number of operations, so long as nothing magnifies it afterwards.
 * It is a normal number, because products with subnormal ones are slow.
 */
export const UNDERFLOW = 1e-300;

/** Over 2²⁸η, for a few dot products of under 2²⁶ terms. It is subnormal, so that linear algebra resolves all normal numbers. */
export const DOT_PRODUCT_ETA = 2e-315;

/** 2²⁷ + 1, which splits a double into two halves whose products are exact (Veltkamp). */
export const SPLITTER = 134217729;

/** Between these sizes, no product of halves underflows or overflows, and so a product splits exactly (Dekker). */
export const LEAST_SPLIT_PRODUCT = 1e-290;
export const GREATEST_SPLIT_PRODUCT = 1e300;
