import { centreOf, isSubset } from "../../arithmetic/boxes.js";
import type { System } from "../../backends/system.js";
import { createRandom } from "../../guess/random.js";
import type { BoxInHand } from "../../proof/box-in-hand.js";
import type { Narrowing } from "../../proof/narrowing/contractor.js";
import type { ProvedSolution, ProvedZero } from "../../proof/zeros/claims.js";
import { checkConditions, excludeStrictly, placeZero } from "../../proof/zeros/placement.js";
import type { PackedBox, Point } from "../../types.js";
import { blankClustersState, Clusters, type ClustersState } from "../resolution/clusters.js";
import { FINE, Scale } from "../resolution/scale.js";
import { exactZeroNear } from "../zeros/singular.js";
import { SheetProver } from "./sheet-prover.js";

/** A projection costs as much as many boxes. So after the first few, only each box of about this many gets one. */
const EAGER_BOXES = 16;
const BOXES_PER_TRY = 16;

export interface AnySolutionState {
  examined: number;
  readonly clusters: ClustersState;
}

export function blankAnySolutionState(): AnySolutionState {
  return { examined: 0, clusters: blankClustersState() };
}

/** The goal of `solve` with fewer equations than unknowns: one proved solution, or the proof that there is none. */
export class AnySolutionGoal {
  private readonly prover: SheetProver;
  private readonly scale: Scale;
  private readonly clusters: Clusters;
  private readonly point: Point;

  constructor(
    private readonly system: System,
    private readonly state: AnySolutionState,
    /** Is told of a solution, and must keep the box that it was found from. */
    private readonly onSolution: (solution: ProvedSolution, box: PackedBox) => void,
  ) {
    this.prover = new SheetProver(system);
    this.scale = new Scale(system.box);
    this.clusters = new Clusters(state.clusters, this.scale, false);
    this.point = new Float64Array(system.pattern.columns);
  }

  /** Comes before the dear contractors, which on a large system can take far longer over the first box than a proof does. */
  contract(box: BoxInHand): Narrowing {
    const solution = this.state.examined === 0 ? this.solutionNear(box.bounds, 0) : undefined;
    if (solution && !solution.marks.boundary) this.end(box, solution);
    return "open";
  }

  examine(box: BoxInHand): boolean {
    const { bounds } = box;
    if (excludeStrictly(this.system, box)) return false;
    const count = ++this.state.examined;
    const isLast = this.scale.widest(bounds) <= Math.max(FINE, this.clusters.limitAt(bounds));
    const isDue = count <= EAGER_BOXES || count % BOXES_PER_TRY === 0 || this.system.pattern.rows === 0;
    const isTried = isDue || (isLast && this.state.clusters.recent.length === 0);
    const solution = isTried ? this.solutionNear(bounds, count) : undefined;
    // One that may lie just outside is a poor answer while the box can still be cut.
    if (solution && (isLast || !solution.marks.boundary)) this.end(box, solution);
    return !isLast;
  }

  giveUp(box: BoxInHand): void {
    box.handTo(this.clusters);
  }

  /** Its search merges nothing. */
  conclude(): void {}

  private end(box: BoxInHand, solution: ProvedSolution): void {
    box.handTo({ add: (bounds) => this.onSolution(solution, bounds) });
  }

  /** The centre gives round numbers, but is often a singular point. So a random one is tried too. */
  private solutionNear(box: PackedBox, seed: number): ProvedSolution | undefined {
    const { system, point } = this;
    const random = createRandom(seed);
    for (const isRandom of [false, true]) {
      centreOf(box, point);
      for (let j = 0; isRandom && j < point.length; j++) {
        const [lower, upper] = [box[2 * j], box[2 * j + 1]];
        const reach = Math.min(upper - lower, 2 + 2 * Math.abs(point[j]));
        const step = reach * (random() - 0.5);
        point[j] += lower <= point[j] + step && point[j] + step <= upper ? step : -step;
      }
      const zero = this.zeroNear(point, box);
      const placement = zero && placeZero(system, system, zero);
      if (placement?.kind !== "solution" || placement.claim.marks.outside) continue;
      // Without equations any point is a zero, so of one that only all but meets the conditions, nothing is proved.
      if (system.pattern.rows > 0 || checkConditions(system, placement.claim.box) === "met")
        return placement.claim;
    }
    return undefined;
  }

  private zeroNear(point: Point, box: PackedBox): ProvedZero | undefined {
    const { system, prover } = this;
    const hasArrived = system.pattern.rows > 0 && prover.project(point, box);
    const exact = exactZeroNear(system, point);
    if (exact && (isSubset(exact.box, system.innerBox) || !hasArrived)) return exact;
    const sheet = hasArrived ? prover.proveNear(point, system.innerBox) : undefined;
    return sheet && !("cause" in sheet) ? sheet : exact;
  }
}
