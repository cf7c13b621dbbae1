import { centreOf, disjointAt, isBounded } from "../../arithmetic/boxes.js";
import { unpack } from "../../arithmetic/packed.js";
import type { System } from "../../backends/system.js";
import type { ProofListener } from "../../proof/claim.js";
import type { FoundStatus, ProvedZero, ZeroClaim } from "../../proof/zeros/claims.js";
import { settleBox } from "../../proof/zeros/joining.js";
import { hasWideParameters } from "../../proof/zeros/parameters.js";
import { type DeclaredRegion, placeZero } from "../../proof/zeros/placement.js";
import { type StoredZeroClaim, readmit } from "../../proof/zeros/readmission.js";
import type { PackedBox, PackedEntries, Point, Solution } from "../../types.js";
import { solutionOf } from "./findings.js";
import { proveForAllParameters } from "./parameters.js";
import { ZeroProver } from "./prover.js";

/** Depth-first search meets a solution's neighbouring boxes soon after it. */
const REMEMBERED = 16;
/** Splitting the parameters is dear, so it is given up after this many failures in a row. */
const MOST_SPLIT_FAILURES = 8;

/** All that a certifier's answers depend on, as plain data. */
export interface CertifierMemory {
  /** Not yet merged: two of these may be one solution. */
  readonly solutions: readonly Solution[];
  /** The last zeros proved. A box that one of them settles adds no solution, so whoever drops solutions drops these too. */
  readonly recent: readonly StoredZeroClaim<FoundStatus>[];
  readonly splitFailures: number;
}

export interface CertifierOptions {
  /** Defaults to the system's own. */
  readonly declared?: DeclaredRegion;
  readonly listener?: ProofListener;
}

/** Settles a box by proving a zero near it, and that the box holds no other. The zero may lie on or over its edge. */
export class Certifier {
  readonly isParametric: boolean;
  private found: Solution[] = [];
  private recent: ProvedZero[] = [];
  private splitFailures = 0;
  private readonly declared: DeclaredRegion;
  private readonly listener: ProofListener | undefined;
  private readonly prover: ZeroProver;
  private readonly point: Point;
  private jacobian: PackedEntries | undefined;

  constructor(
    private readonly system: System,
    { declared = system, listener }: CertifierOptions = {},
  ) {
    this.declared = declared;
    this.listener = listener;
    this.prover = new ZeroProver(system, { enclosure: "derivative", listener });
    this.point = new Float64Array(system.pattern.columns);
    this.isParametric = hasWideParameters(system);
  }

  get solutions(): readonly Solution[] {
    return this.found;
  }

  save(): CertifierMemory {
    const recent = this.recent.map(({ status, box }) => ({ status, box: unpack(box) }));
    return { solutions: [...this.found], recent, splitFailures: this.splitFailures };
  }

  /** Replaces the memory by one that was saved for the same system and region. What is left out starts afresh. */
  restore({ solutions = [], recent = [], splitFailures = 0 }: Partial<CertifierMemory>): void {
    this.found = [...solutions];
    this.recent = recent.map(({ status, box }) => readmit({ status, box }, this.listener));
    this.splitFailures = splitFailures;
  }

  /** True if the box holds no solution but one that is now recorded. */
  settle(box: PackedBox): boolean {
    if (!isBounded(box)) return this.hasBoundedJacobian(box) && this.settleUnbounded(box);
    const { uniqueness } = this.prover;
    for (const zero of this.recent) {
      const sole = disjointAt(zero.box, box) < 0 && uniqueness.bySlope(zero, box);
      if (sole && settleBox(this.system, box, sole, zero, this.listener)) return true;
    }
    if (this.isParametric && !uniqueness.provesAtMostOne(box)) return false;
    const zero = this.proveFrom(centreOf(box, this.point));
    return zero !== undefined && this.record(box, zero, uniqueness.bySlope(zero, box));
  }

  private hasBoundedJacobian(box: PackedBox): boolean {
    this.jacobian ??= new Float64Array(2 * this.system.pattern.column.length);
    return this.system.jacobian(box, this.jacobian) && isBounded(this.jacobian);
  }

  /** As for linear equations, whose Jacobian is regular everywhere. */
  private settleUnbounded(box: PackedBox): boolean {
    const { uniqueness } = this.prover;
    if (!uniqueness.provesAtMostOne(box)) return false;
    // Far out, f overflows.
    const zero = this.proveFrom(centreOf(box).map((x) => Math.min(Math.max(x, -1e9), 1e9)));
    return zero !== undefined && this.record(box, zero, uniqueness.byJacobian(zero, box));
  }

  private record(box: PackedBox, proved: ProvedZero, sole: ZeroClaim<"unique"> | undefined): boolean {
    const { system, listener } = this;
    const settlement = sole && settleBox(system, box, sole, proved, listener);
    if (!settlement?.zero) return settlement !== undefined;
    const { zero } = settlement;
    if (this.recent.push(zero) > REMEMBERED) this.recent.shift();
    const placement = placeZero(system, this.declared, zero, listener);
    if (placement.kind === "undecided") this.found.push(solutionOf({ box: zero.box }));
    else if (placement.kind === "solution" && !placement.claim.marks.outside)
      this.found.push(solutionOf({ box: zero.box, claim: placement.claim }));
    return true;
  }

  private proveFrom(point: Point): ProvedZero | undefined {
    this.prover.polish(point);
    const { zero } = this.prover.proveNear(point);
    if (zero || !this.isParametric || this.splitFailures >= MOST_SPLIT_FAILURES) return zero;
    const piecewise = proveForAllParameters(this.system, point, { listener: this.listener });
    this.splitFailures = piecewise ? 0 : this.splitFailures + 1;
    return piecewise?.zero;
  }
}
