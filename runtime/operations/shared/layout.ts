// The offsets in `work`.

/** The range, the centre, and the hull of both. */
export const X = 0;
export const Z = 2;
export const HULL = 4;
export const SLOPE = 6;
export const QUOTIENT = 8;
export const SPARE = 10;
/** The enclosure of φ at the end `work[i]` of X or Z stands at VALUES + 2i. */
export const VALUES = 12;
/** An enclosure of the inflection point, and φ′ and φ there. */
export const TURN = 20;
export const TURN_SLOPE = 22;
export const TURN_VALUE = 24;
export const OUTER = 26;
/** The other argument of a function of two. */
export const FIXED = 28;
/** From here on stand the parts of a derivative. */
export const FIRST_FREE = 30;
