// The inlined operations, as statements that set `lo` and `hi` of the result `r`.
//
// A product steps outward by PHI and ETA, and a sum by SUM_PHI, as runtime/arithmetic/constants.ts argues. A bound that
// overflows towards the other side stops at the greatest double. The branches spell their constants out, because V8
// boxes a result whose other branch reads a variable that it has never seen read.
import * as constants from "../../runtime/arithmetic/constants.js";
import type { Bounds } from "./columns.js";
import { code, type Binding, type Expression, type Statement } from "./syntax.js";

const declared = (name: keyof typeof constants): Binding => ({
  kind: "constant",
  name,
  value: constants[name],
});
const [PHI, SUM_PHI, ETA] = [declared("PHI"), declared("SUM_PHI"), declared("ETA")];

const below = (c: Expression): Expression => code`${c} - (Math.abs(${c}) * ${PHI} + ${ETA})`;
const above = (c: Expression): Expression => code`${c} + (Math.abs(${c}) * ${PHI} + ${ETA})`;

/** a + b or a − b. An empty operand, which is NaN, gives NaN. */
export function sumLines(r: Bounds, a: Bounds, b: Bounds, subtract: boolean): Statement[] {
  const [lo, hi] = subtract ? [code`- ${b.hi}`, code`- ${b.lo}`] : [code`+ ${b.lo}`, code`+ ${b.hi}`];
  return [
    code`let ${r.lo} = ${a.lo} ${lo}, ${r.hi} = ${a.hi} ${hi};`,
    code`${r.lo} = ${r.lo} === Infinity ? Number.MAX_VALUE : ${r.lo} - Math.abs(${r.lo}) * ${SUM_PHI};`,
    code`${r.hi} = ${r.hi} === -Infinity ? -Number.MAX_VALUE : ${r.hi} + Math.abs(${r.hi}) * ${SUM_PHI};`,
  ];
}

/** c·a, for a finite constant c of known sign. A zero bound stays zero, and NaN stays NaN. */
export function scaleLines(r: Bounds, a: Bounds, c: Bounds, negative: boolean): Statement[] {
  const [forLo, forHi] = negative ? [a.hi, a.lo] : [a.lo, a.hi];
  const pick = (x: Expression, ifPositive: Expression, otherwise: Expression): Expression =>
    ifPositive === otherwise ? otherwise : code`(${x} > 0 ? ${ifPositive} : ${otherwise})`;
  return [
    code`let ${r.lo} = ${forLo} * ${pick(forLo, c.lo, c.hi)}, ${r.hi} = ${forHi} * ${pick(forHi, c.hi, c.lo)};`,
    code`if (${forLo}) ${r.lo} = ${r.lo} === Infinity ? Number.MAX_VALUE : ${below(r.lo)};`,
    code`if (${forHi}) ${r.hi} = ${r.hi} === -Infinity ? -Number.MAX_VALUE : ${above(r.hi)};`,
  ];
}

/**
 * a·b by the signs of a and b:
 *
 *              b ≥ 0          b ≤ 0          b mixed
 *   a ≥ 0      al·bl, ah·bh   ah·bl, al·bh   ah·bl, ah·bh
 *   a ≤ 0      al·bh, ah·bl   ah·bh, al·bl   al·bh, al·bl
 *   a mixed    al·bh, ah·bh   ah·bl, al·bl   min(al·bh, ah·bl), max(al·bl, ah·bh)
 *
 * A bound that comes out as 0 or NaN (0·∞) is within ETA of 0, and is 0 where the signs say so.
 */
export function productLines(r: Bounds, a: Bounds, b: Bounds): Statement[] {
  const set = (lo: Expression, hi: Expression): Expression => code`{ ${r.lo} = ${lo}; ${r.hi} = ${hi}; }`;
  const least = (end: Expression): Expression => code`${end} * (${end} > 0 ? ${a.lo} : ${a.hi})`;
  const greatest = (end: Expression): Expression => code`${end} * (${end} > 0 ? ${a.hi} : ${a.lo})`;
  const [ll, lh, hl, hh] = [a.lo, a.hi].flatMap((x) => [code`${x} * ${b.lo}`, code`${x} * ${b.hi}`]);
  const alike = code`(${a.lo} >= 0 && ${b.lo} >= 0) || (${a.hi} <= 0 && ${b.hi} <= 0)`;
  const opposite = code`(${a.lo} >= 0 && ${b.hi} <= 0) || (${a.hi} <= 0 && ${b.lo} >= 0)`;
  return [
    code`let ${r.lo} = 0, ${r.hi} = 0;`,
    code`if (${a.lo} >= 0) ${set(least(b.lo), greatest(b.hi))}`,
    code`else if (${a.hi} <= 0) ${set(least(b.hi), greatest(b.lo))}`,
    code`else if (${b.lo} >= 0) ${set(lh, hh)}`,
    code`else if (${b.hi} <= 0) ${set(hl, ll)}`,
    code`else ${set(code`Math.min(${lh}, ${hl})`, code`Math.max(${ll}, ${hh})`)}`,
    code`${r.lo} = ${r.lo} === Infinity ? Number.MAX_VALUE : ${r.lo} ? ${below(r.lo)} : ${alike} ? 0 : -Number.MIN_VALUE;`,
    code`${r.hi} = ${r.hi} === -Infinity ? -Number.MAX_VALUE : ${r.hi} ? ${above(r.hi)} : ${opposite} ? 0 : Number.MIN_VALUE;`,
  ];
}

/** a², from the least and the greatest magnitude. It never dips below 0. */
export function squareLines(r: Bounds, a: Bounds): Statement[] {
  return [
    code`let ${r.lo} = ${a.lo} > 0 ? ${a.lo} * ${a.lo} : ${a.hi} < 0 ? ${a.hi} * ${a.hi} : 0;`,
    code`let ${r.hi} = -${a.lo} > ${a.hi} ? ${a.lo} * ${a.lo} : ${a.hi} * ${a.hi};`,
    code`if (${r.lo}) ${r.lo} = ${r.lo} === Infinity ? Number.MAX_VALUE : ${r.lo} - (${r.lo} * ${PHI} + ${ETA});`,
    code`${r.hi} += ${r.hi} * ${PHI} + ${ETA};`,
  ];
}
