import { centreOf, disjointAt, isBounded, isSubset } from "../../arithmetic/boxes.js";
import type { System } from "../../backends/system.js";
import type { BoxInHand } from "../../proof/box-in-hand.js";
import type { ProofListener } from "../../proof/claim.js";
import type { ProvedZero, ZeroClaim } from "../../proof/zeros/claims.js";
import { type ClaimStore, foundBoxOf } from "../../proof/zeros/found-box.js";
import { settleBox } from "../../proof/zeros/joining.js";
import { hasWideParameters } from "../../proof/zeros/parameters.js";
import { checkConditions, type DeclaredRegion, placeZero } from "../../proof/zeros/placement.js";
import type { PackedBox, PackedEntries, Point } from "../../types.js";
import { ZeroProver } from "./prover.js";
import { exactZeroNear } from "./singular.js";
import { ToleranceProver } from "./tolerances.js";

/** Splitting the parameters is dear, so it is given up after this many failures in a row. */
const MOST_SPLIT_FAILURES = 8;
/** Where Newton's method is slower than this, the slope over the box is not regular, and so no zero could settle it. */
const MOST_FACTORISATIONS = 12;

/** With the claims in its store, all that a certifier's answers depend on. */
export interface CertifierState {
  splitFailures: number;
  /** How many boxes had no regular Jacobian for all values of the parameters. */
  irregular: number;
}

export function blankCertifierState(): CertifierState {
  return { splitFailures: 0, irregular: 0 };
}

export interface CertifierOptions {
  /** Defaults to the system's own. */
  readonly declared?: DeclaredRegion;
  readonly listener?: ProofListener;
}

/** Settles a box by proving a zero near it, and that the box holds no other. The zero may lie on or over its edge. */
export class Certifier {
  readonly isParametric: boolean;
  private readonly declared: DeclaredRegion;
  private readonly listener: ProofListener | undefined;
  private readonly prover: ZeroProver;
  private readonly point: Point;
  private jacobian: PackedEntries | undefined;

  constructor(
    private readonly system: System,
    private readonly store: ClaimStore,
    private readonly state: CertifierState = blankCertifierState(),
    { declared = system, listener }: CertifierOptions = {},
  ) {
    this.declared = declared;
    this.listener = listener;
    this.prover = new ZeroProver(system, { enclosure: "derivative", listener });
    this.point = new Float64Array(system.pattern.columns);
    this.isParametric = hasWideParameters(system);
  }

  /** True if the box held no solution but one that is now recorded, and so has left the hand. */
  settle(box: BoxInHand): boolean {
    const { bounds } = box;
    if (!isBounded(bounds)) return this.hasBoundedJacobian(bounds) && this.settleUnbounded(box);
    const { uniqueness } = this.prover;
    // A box that a recent zero settles adds no solution.
    for (const zero of this.store.recent) {
      const sole = disjointAt(zero.box, bounds) < 0 && uniqueness.bySlope(zero, bounds);
      if (sole && settleBox(this.system, box, sole, zero)) return true;
    }
    if (this.isParametric && !uniqueness.provesAtMostOne(bounds)) return this.settleByRemainders(box);
    const isolated = this.isParametric ? undefined : this.prover.isolate(bounds);
    if (isolated) return this.record(box, this.onStrictEdge(isolated.zero) ?? isolated.zero, isolated.sole);
    const zero = this.proveFrom(
      centreOf(bounds, this.point),
      this.isParametric ? Infinity : MOST_FACTORISATIONS,
    );
    return zero !== undefined && this.record(box, zero, uniqueness.bySlope(zero, bounds));
  }

  /** Where entries share parameters, the Jacobian's enclosure may be singular on any box. This is dear, and so ever rarer. */
  private settleByRemainders(box: BoxInHand): boolean {
    const count = ++this.state.irregular;
    if (count & (count - 1)) return false;
    const only = new ToleranceProver(this.system, this.listener).proveOnlyZeroIn(box.bounds);
    if (only) this.state.irregular >>= 1;
    return only !== undefined && this.record(box, only.zero, only.sole);
  }

  private hasBoundedJacobian(box: PackedBox): boolean {
    this.jacobian ??= new Float64Array(2 * this.system.pattern.column.length);
    return this.system.jacobian(box, this.jacobian) && isBounded(this.jacobian);
  }

  /** As for linear equations, whose Jacobian is regular everywhere. */
  private settleUnbounded(box: BoxInHand): boolean {
    const { uniqueness } = this.prover;
    if (!uniqueness.provesAtMostOne(box.bounds)) return false;
    // Far out, f overflows.
    const zero = this.proveFrom(centreOf(box.bounds).map((x) => Math.min(Math.max(x, -1e9), 1e9)));
    return zero !== undefined && this.record(box, zero, uniqueness.byJacobian(zero, box.bounds));
  }

  private record(box: BoxInHand, proved: ProvedZero, sole: ZeroClaim<"unique"> | undefined): boolean {
    const { system, store, listener } = this;
    const settlement = sole && settleBox(system, box, sole, proved);
    if (!settlement?.zero) return settlement !== undefined;
    const { zero } = settlement;
    store.remember(zero);
    const placement = placeZero(system, this.declared, zero, listener);
    if (placement.kind === "undecided") store.add({ box: zero.box });
    else if (placement.kind === "solution" && !placement.claim.marks.outside)
      store.add(foundBoxOf(placement.claim));
    return true;
  }

  private proveFrom(point: Point, mostFactorisations?: number): ProvedZero | undefined {
    if (this.prover.polish(point, undefined, mostFactorisations) === undefined) return undefined;
    const { zero } = this.prover.proveNear(point);
    if (zero) return this.onStrictEdge(zero) ?? zero;
    if (!this.isParametric || this.state.splitFailures >= MOST_SPLIT_FAILURES) return undefined;
    const piecewise = new ToleranceProver(this.system, this.listener).proveEitherWay(point);
    this.state.splitFailures = piecewise ? 0 : this.state.splitFailures + 1;
    return piecewise?.zero;
  }

  /** A strict condition is mostly there to rule out a plain zero, such as x = 0. Only that very point can be seen to fail it. */
  private onStrictEdge({ box }: ProvedZero): ProvedZero | undefined {
    const { system } = this;
    if (!system.conditions?.strict.includes(1) || checkConditions(system, box) === "met") return undefined;
    const exact = exactZeroNear(system, centreOf(box), this.listener);
    return exact && isSubset(exact.box, box)
      ? this.prover.uniqueness.byJacobian(exact, exact.box)
      : undefined;
  }
}
