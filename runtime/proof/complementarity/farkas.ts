import { wholeSpace } from "../../arithmetic/boxes.js";
import { affineEnclosure } from "../../arithmetic/accurate-sums.js";
import { columnsOf } from "../../backends/complementarity/lcp.js";
import { integerRows } from "../../matrix/exact/integers.js";
import { indicesWhere } from "../../matrix/parts.js";
import type { Point } from "../../types.js";
import { assertClaim } from "../assert-claim.js";
import type { Claim } from "../claim.js";
import { type LcpSubject } from "./subject.js";

export interface FarkasWitness {
  readonly rule: "Farkas vector";
  /** y, one for each row. */
  readonly multipliers: Point | readonly bigint[];
}

type LcpColumns = ReturnType<typeof columnsOf>;

/**
 * No solution anywhere, by the first candidate y ≥ 0 with yᵀM ≤ 0 and yᵀq < 0. Then yᵀ(Mx + q) < 0 for every x ≥ 0,
 * so Mx + q ≥ 0 never holds.
 */
export function proveInfeasible(
  subject: LcpSubject,
  candidates: Iterable<FarkasWitness["multipliers"]>,
): Claim<"none", FarkasWitness> | undefined {
  const columns = columnsOf(subject.lcp);
  const n = subject.lcp.q.length;
  for (const y of candidates) {
    if (y.length !== n) continue;
    if (!(y instanceof Float64Array ? certifies(columns, y) : certifiesExactly(columns, y))) continue;
    const witness = { rule: "Farkas vector", multipliers: y.slice() } as const;
    return subject.record(assertClaim("none", wholeSpace(n), witness, subject.listener));
  }
  return undefined;
}

function certifies({ pattern, values }: LcpColumns, y: Point): boolean {
  const products = new Float64Array(2 * pattern.rows);
  affineEnclosure(pattern, values, y, new Float64Array(pattern.rows), products);
  return (
    y.every((value) => value >= 0) && products.every((end) => end <= 0) && products[products.length - 1] < 0
  );
}

/** Scaling a column to integers keeps the sign of its product with y. */
function certifiesExactly(columns: LcpColumns, y: readonly bigint[]): boolean {
  const support = indicesWhere(y.length, (i) => y[i] !== 0n);
  const products = integerRows(columns, support).map((column) =>
    column.reduce((sum, entry, at) => sum + entry * y[support[at]], 0n),
  );
  return y.every((value) => value >= 0n) && products.every((value) => value <= 0n) && products[y.length] < 0n;
}
