import { ETA, PHI, SUM_PHI } from "../../runtime/arithmetic/constants.js";
import type { Bounds } from "./columns.js";

/**
 * The inlined operations, as lines that set `lo` and `hi` of the result `r`.
 *
 * A product steps outward by PHI and ETA, and a sum by SUM_PHI. A bound that overflows
 * towards the other side stops at the greatest double. The branches spell their constants out, because V8 boxes
 * a result whose other branch reads a variable that it has never seen read.
 */
export const ROUNDING_CONSTANTS: Readonly<Record<string, number>> = { PHI, SUM_PHI, ETA };

const below = (c: string): string => `${c} - (Math.abs(${c}) * PHI + ETA)`;
const above = (c: string): string => `${c} + (Math.abs(${c}) * PHI + ETA)`;

/** a + b or a − b. An empty operand, which is NaN, gives NaN. */
export function sumLines(r: Bounds, a: Bounds, b: Bounds, subtract: boolean): string[] {
  const [lo, hi] = subtract ? [`- ${b.hi}`, `- ${b.lo}`] : [`+ ${b.lo}`, `+ ${b.hi}`];
  return [
    `let ${r.lo} = ${a.lo} ${lo}, ${r.hi} = ${a.hi} ${hi};`,
    `${r.lo} = ${r.lo} === Infinity ? Number.MAX_VALUE : ${r.lo} - Math.abs(${r.lo}) * SUM_PHI;`,
    `${r.hi} = ${r.hi} === -Infinity ? -Number.MAX_VALUE : ${r.hi} + Math.abs(${r.hi}) * SUM_PHI;`,
  ];
}

/** c·a, for a finite constant c of known sign. A zero bound stays zero, and NaN stays NaN. */
export function scaleLines(r: Bounds, a: Bounds, c: Bounds, negative: boolean): string[] {
  const [forLo, forHi] = negative ? [a.hi, a.lo] : [a.lo, a.hi];
  const pick = (x: string, ifPositive: string, otherwise: string): string =>
    ifPositive === otherwise ? otherwise : `(${x} > 0 ? ${ifPositive} : ${otherwise})`;
  return [
    `let ${r.lo} = ${forLo} * ${pick(forLo, c.lo, c.hi)}, ${r.hi} = ${forHi} * ${pick(forHi, c.hi, c.lo)};`,
    `if (${forLo}) ${r.lo} = ${r.lo} === Infinity ? Number.MAX_VALUE : ${below(r.lo)};`,
    `if (${forHi}) ${r.hi} = ${r.hi} === -Infinity ? -Number.MAX_VALUE : ${above(r.hi)};`,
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
export function productLines(r: Bounds, a: Bounds, b: Bounds): string[] {
  const set = (lo: string, hi: string): string => `{ ${r.lo} = ${lo}; ${r.hi} = ${hi}; }`;
  const edge = (end: string): string[] => [
    `${end} * (${end} > 0 ? ${a.lo} : ${a.hi})`,
    `${end} * (${end} > 0 ? ${a.hi} : ${a.lo})`,
  ];
  const [ll, lh, hl, hh] = [a.lo, a.hi].flatMap((x) => [`${x} * ${b.lo}`, `${x} * ${b.hi}`]);
  const alike = `(${a.lo} >= 0 && ${b.lo} >= 0) || (${a.hi} <= 0 && ${b.hi} <= 0)`;
  const opposite = `(${a.lo} >= 0 && ${b.hi} <= 0) || (${a.hi} <= 0 && ${b.lo} >= 0)`;
  return [
    `let ${r.lo} = 0, ${r.hi} = 0;`,
    `if (${a.lo} >= 0) ${set(edge(b.lo)[0], edge(b.hi)[1])}`,
    `else if (${a.hi} <= 0) ${set(edge(b.hi)[0], edge(b.lo)[1])}`,
    `else if (${b.lo} >= 0) ${set(lh, hh)}`,
    `else if (${b.hi} <= 0) ${set(hl, ll)}`,
    `else ${set(`Math.min(${lh}, ${hl})`, `Math.max(${ll}, ${hh})`)}`,
    `${r.lo} = ${r.lo} === Infinity ? Number.MAX_VALUE : ${r.lo} ? ${below(r.lo)} : ${alike} ? 0 : -Number.MIN_VALUE;`,
    `${r.hi} = ${r.hi} === -Infinity ? -Number.MAX_VALUE : ${r.hi} ? ${above(r.hi)} : ${opposite} ? 0 : Number.MIN_VALUE;`,
  ];
}

/** a², from the least and the greatest magnitude. It never dips below 0. */
export function squareLines(r: Bounds, a: Bounds): string[] {
  return [
    `let ${r.lo} = ${a.lo} > 0 ? ${a.lo} * ${a.lo} : ${a.hi} < 0 ? ${a.hi} * ${a.hi} : 0;`,
    `let ${r.hi} = -${a.lo} > ${a.hi} ? ${a.lo} * ${a.lo} : ${a.hi} * ${a.hi};`,
    `if (${r.lo}) ${r.lo} = ${r.lo} === Infinity ? Number.MAX_VALUE : ${r.lo} - (${r.lo} * PHI + ETA);`,
    `${r.hi} += ${r.hi} * PHI + ETA;`,
  ];
}
