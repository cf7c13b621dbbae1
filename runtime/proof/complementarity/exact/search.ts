import { isBounded, wholeSpace } from "../../../arithmetic/boxes.js";
import { encloseRatio } from "../../../arithmetic/rationals.js";
import { ExactDictionary, FREE, type WorkMeter, ZERO } from "../../../matrix/exact/dictionary.js";
import { toIntegers } from "../../../matrix/exact/integers.js";
import type { PackedBox, Point } from "../../../types.js";
import { assertClaim } from "../../assert-claim.js";
import type { Claim } from "../../claim.js";
import { type AtMostOne, type LcpSubject } from "../subject.js";
import { type BranchEnd, branchOnPairs, type Refutation, treeOf } from "./branch.js";

/** The point at which the `nonbasic` variables are 0 is a solution. The variables include the faces of `within`. */
export interface ExactBasisWitness {
  readonly rule: "exact basis";
  readonly nonbasic: readonly number[];
  readonly within?: PackedBox;
}

/** The `tree` is there if anyone listens. */
export interface BranchingWitness {
  readonly rule: "exact branching";
  /** Which solutions the tree refutes: all; all but that of the basis; or those on a segment that starts at it. */
  readonly refutes: "all" | "others" | "segments";
  readonly basis?: ExactBasisWitness;
  readonly tree?: Refutation;
}

/** A solution in rational numbers. Only `searchExactly` makes one. */
class ExactSolution {
  private readonly basis: ExactBasisWitness;

  constructor(
    private readonly subject: LcpSubject,
    private readonly dictionary: ExactDictionary,
    within: PackedBox | undefined,
  ) {
    this.basis = { rule: "exact basis", nonbasic: dictionary.nonbasic, within };
  }

  /** In the narrowest box of doubles. */
  proveExists(): Claim<"exists", ExactBasisWitness> {
    const { subject } = this;
    return subject.record(assertClaim("exists", this.narrowestBox(), this.basis, subject.listener));
  }

  /**
   * Looks for a segment of solutions that starts here; along one, what is positive now may move either way. Without one,
   * the narrowest box holds no other solution: that would have the same support, and so be the end of such a segment.
   */
  proveIsolated(meter: WorkMeter): Claim<"unique", BranchingWitness> | "segment" | undefined {
    const { subject } = this;
    const n = subject.lcp.q.length;
    const values = this.dictionary.numerators();
    const kinds = new Uint8Array(values.length + 2).fill(ZERO, values.length);
    values.forEach((value, variable) => {
      if (value === 0n) return;
      kinds[variable] = FREE;
      if (variable < 2 * n) kinds[(variable + n) % (2 * n)] = ZERO;
    });
    const end = this.branch(this.others(), kinds, meter);
    if (end === "found") return "segment";
    const box = this.narrowestBox();
    const keepsSupport = box.every((bound, k) => bound > 0 || box[k | 1] === 0);
    if (end === "stopped" || !keepsSupport) return undefined;
    const witness = {
      rule: "exact branching",
      refutes: "segments",
      basis: this.basis,
      tree: treeOf(end),
    } as const;
    return subject.record(assertClaim("unique", box, witness, subject.listener));
  }

  /** Looks for another solution in the box of the search, or anywhere if it had none. */
  proveAlone(meter: WorkMeter): AtMostOne<BranchingWitness> | "another" | undefined {
    const { subject, basis } = this;
    const n = subject.lcp.q.length;
    const others = this.others();
    const scale = this.dictionary.basic.length + n;
    const end = this.branch(others, new Uint8Array(scale + 2).fill(ZERO, scale + 1), meter);
    if (end === "stopped") return undefined;
    // With a scale of 0 this is a solution for q = 0, which says nothing.
    if (end === "found") return others.numerators()[scale] > 0n ? "another" : undefined;
    const witness = { rule: "exact branching", refutes: "others", basis, tree: treeOf(end) } as const;
    return subject.record({ region: basis.within ?? wholeSpace(n), witness });
  }

  private narrowestBox(): PackedBox {
    const x = this.dictionary.numerators().slice(0, this.subject.lcp.q.length);
    return Float64Array.from(x.flatMap((value) => encloseRatio(value, this.dictionary.determinant)));
  }

  private branch(dictionary: ExactDictionary, kinds: Uint8Array, meter: WorkMeter): BranchEnd {
    const { lcp, listener } = this.subject;
    return branchOnPairs(dictionary, kinds, {
      pairs: lcp.q.length,
      meter,
      keepsTree: listener !== undefined,
    });
  }

  /**
   * The nonbasic variables are 0 here and fix the point, so at any other their sum is positive. Scaling makes it 1.
   * Two variables are added: the scale, which multiplies the constants, and the sum less 1.
   */
  private others(): ExactDictionary {
    const { rows, basic, nonbasic, determinant } = this.dictionary;
    const scale = basic.length + nonbasic.length;
    const sum = [...nonbasic.map(() => determinant), 0n, -determinant];
    const scaled = rows.map((row) => [...row, 0n]);
    return new ExactDictionary([...scaled, sum], [...nonbasic, scale], [...basic, scale + 1], determinant);
  }
}

export type { ExactSolution };

/**
 * Decides by branching whether there is a solution, in the finite box if one is given; undefined if the meter
 * refuses first. An approximate solution lets it start on that support.
 */
export function searchExactly(
  subject: LcpSubject,
  meter: WorkMeter,
  near?: Point,
  box?: PackedBox,
): ExactSolution | Claim<"none", BranchingWitness> | undefined {
  const {
    lcp: { pattern, values, q },
    listener,
  } = subject;
  const { rows: n, rowStart, column } = pattern;
  if ((box && !isBounded(box)) || !meter.spend(100 * n * n)) return undefined;
  const rows: bigint[][] = [];
  const addRow = (fill: (row: Float64Array) => void): void => {
    const row = new Float64Array(n + 1);
    fill(row);
    rows.push(toIntegers(row));
  };
  for (let i = 0; i < n; i++)
    addRow((row) => {
      for (let k = rowStart[i]; k < rowStart[i + 1]; k++) row[column[k]] = values[k];
      row[n] = q[i];
    });
  box?.forEach((end, k) => {
    const sign = k & 1 ? -1 : 1;
    if (sign < 0 || end > 0) addRow((row) => ([row[k >> 1], row[n]] = [sign, -sign * end]));
  });

  const dictionary = ExactDictionary.of(rows, n);
  const inSupport = (variable: number): boolean => variable < n && near !== undefined && near[variable] > 0;
  for (let i = 0; i < n; i++) {
    if (!inSupport(i)) continue;
    const entering = dictionary.nonbasic.findIndex((variable, j) => inSupport(variable) && rows[i][j] !== 0n);
    if (entering >= 0 && !dictionary.exchange(i, entering, meter)) return undefined;
  }
  const settings = { pairs: n, meter, keepsTree: listener !== undefined, inSupport };
  const end = branchOnPairs(dictionary, new Uint8Array(n + rows.length), settings);
  if (end === "stopped") return undefined;
  if (end === "found") return new ExactSolution(subject, dictionary, box?.slice());
  const witness = { rule: "exact branching", refutes: "all", tree: treeOf(end) } as const;
  return subject.record(assertClaim("none", box?.slice() ?? wholeSpace(n), witness, listener));
}
