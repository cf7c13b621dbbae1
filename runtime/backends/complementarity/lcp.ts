import { AccurateSum } from "../../arithmetic/accurate-sums.js";
import { pointBox } from "../../arithmetic/packed.js";
import {
  checkProblem,
  readNumbers,
  readSquare,
  type SparseMatrix,
  type SquareMatrix,
} from "../../matrix/input.js";
import { gather } from "../../matrix/parts.js";
import { entryRows, groupByKey } from "../../matrix/pattern.js";
import type { Pattern, Point } from "../../types.js";
import type { MixedProblem } from "./problem.js";

/** Find x ≥ 0 with w = Mx + q ≥ 0 and xᵀw = 0. Each number is that very double. */
export interface Lcp {
  readonly M: readonly ArrayLike<number>[] | SparseMatrix;
  readonly q: ArrayLike<number>;
}

/** An `Lcp` whose data have been checked. */
export interface PackedLcp extends SquareMatrix {
  readonly q: Point;
}

export function packLcp(lcp: Lcp): PackedLcp {
  checkProblem(lcp, "{ M, q }");
  const matrix = readSquare(lcp.M, "M");
  return { ...matrix, q: readNumbers(lcp.q, "q", matrix.pattern.rows) };
}

export function asMixed({ pattern, values, q }: PackedLcp): MixedProblem {
  const { rows, rowStart, column } = pattern;
  const packed = pointBox(values);
  const sum = new AccurateSum();
  return {
    pattern,
    lower: new Float64Array(2 * rows),
    isLinear: true,
    isAlmostLinear: true,
    jacobian: () => packed,
    residual(point) {
      const out = new Float64Array(2 * rows);
      for (let i = 0; i < rows; i++) {
        sum.reset();
        sum.add(q[i]);
        for (let k = rowStart[i]; k < rowStart[i + 1]; k++)
          if (point[column[k]] !== 0) sum.addProduct(values[k], point[column[k]]);
        sum.enclose(out, i);
      }
      return out;
    },
  };
}

/** The matrix [M q]ᵀ. */
export function columnsOf({ pattern, values, q }: PackedLcp): { pattern: Pattern; values: Float64Array } {
  const n = pattern.rows;
  const { start, member } = groupByKey(pattern.column, n);
  const rowOf = entryRows(pattern);
  const rowStart = Int32Array.from({ length: n + 2 }, (_, j) => (j <= n ? start[j] : member.length + n));
  const column = new Int32Array(member.length + n).map((_, k) =>
    k < member.length ? rowOf[member[k]] : k - member.length,
  );
  const all = new Float64Array(column.length);
  all.set(gather(values, member));
  all.set(q, member.length);
  return { pattern: { rows: n + 1, columns: n, rowStart, column }, values: all };
}
