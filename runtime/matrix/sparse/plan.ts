import { isBounded } from "../../arithmetic/boxes.js";
import type { Pattern } from "../../types.js";
import { type LinearFailure, NOT_FINITE, SINGULAR, TOO_MUCH_FILL } from "../failure.js";
import { entryRows, groupByKey, identityPermutation } from "../pattern.js";
import { Matching, matchRowMaxima, weightFor } from "./matching.js";
import { type EliminationOrder, orderUnknowns } from "./ordering.js";

/** How to eliminate on a pattern: the order of the columns, and the row to prefer in each. It starts as the natural order. */
export class EliminationPlan {
  readonly pattern: Pattern;
  /** Column j has the entries `columnEntry[columnStart[j]]` up to `columnEntry[columnStart[j + 1] - 1]`. */
  readonly columnStart: Int32Array;
  readonly columnEntry: Int32Array;
  readonly entryRow: Int32Array;
  /** The column in which each row is the preferred pivot. */
  readonly columnOfRow: Int32Array;
  /** The position of that entry, once a diagonal is chosen. */
  diagonal: Int32Array;
  /** What each row's entries are multiplied by, to compare them as pivots. */
  readonly rowWeight: Float64Array;
  /** Replaced, never changed, so that factors can tell whether their structure still holds. */
  ordering: EliminationOrder;
  failure: LinearFailure = SINGULAR;
  private maxima: { entry: Int32Array; rowOfColumn: Int32Array } | undefined;
  private matching: Matching | undefined;
  private ordered = false;

  constructor(pattern: Pattern) {
    const n = pattern.rows;
    const { start, member } = groupByKey(pattern.column, n);
    this.pattern = pattern;
    this.columnStart = start;
    this.columnEntry = member;
    this.entryRow = entryRows(pattern);
    this.columnOfRow = identityPermutation(n);
    this.diagonal = new Int32Array(0);
    this.rowWeight = new Float64Array(n).fill(1);
    this.ordering = { order: identityPermutation(n), firstHub: n, entries: pattern.column.length };
  }

  /** Chooses the diagonal that suits these values, and an order for it. */
  adapt(values: Float64Array): boolean {
    const { pattern, rowWeight } = this;
    if (!isBounded(values, pattern.column.length)) return this.fail(NOT_FINITE);
    const { entry, rowOfColumn } = (this.maxima ??= {
      entry: new Int32Array(pattern.rows),
      rowOfColumn: new Int32Array(pattern.rows),
    });
    if (matchRowMaxima(pattern, values, entry, rowOfColumn)) {
      for (let i = 0; i < entry.length; i++) rowWeight[i] = weightFor(Math.abs(values[entry[i]]));
      return this.useDiagonal(entry);
    }
    const matching = (this.matching ??= new Matching(pattern));
    if (!matching.find(values)) return this.fail(SINGULAR);
    rowWeight.set(matching.rowWeight);
    return this.useDiagonal(matching.entry);
  }

  /** Takes these entries, one in each row and column, as the diagonal. It orders again only if they have changed. */
  useDiagonal(entries: Int32Array): boolean {
    const { pattern, columnOfRow } = this;
    this.diagonal = entries;
    for (let i = 0; i < pattern.rows; i++) {
      this.ordered &&= columnOfRow[i] === pattern.column[entries[i]];
      columnOfRow[i] = pattern.column[entries[i]];
    }
    if (!this.ordered) this.ordering = orderUnknowns(pattern, columnOfRow);
    this.ordered = true;
    return this.ordering.entries < Infinity || this.fail(TOO_MUCH_FILL);
  }

  private fail(failure: LinearFailure): false {
    this.failure = failure;
    return false;
  }
}
