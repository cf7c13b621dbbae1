// Which turn of its angles a box is to be seen in. The rule that moves it is sound for any.
import { centreOf, disjointAt } from "../../arithmetic/boxes.js";
import { midpoint } from "../../arithmetic/measures.js";
import type { System } from "../../backends/system.js";
import { PI_DOWN, PI_UP } from "../../operations/shared/constants.js";
import { principalAngle } from "../../operations/shared/reduction.js";
import type { ProofListener } from "../../proof/claim.js";
import type { ProvedSolution, ZeroClaim } from "../../proof/zeros/claims.js";
import { type FoundBox, foundBoxOf, isProvedUnique } from "../../proof/zeros/found-box.js";
import { identifySolutions } from "../../proof/zeros/joining.js";
import { hasWideParameters } from "../../proof/zeros/parameters.js";
import { reduceByTurns, turnedBox, type Turns, turnSolution } from "../../proof/zeros/whole-turns.js";
import type { PackedBox, Point } from "../../types.js";
import { proveForAllParameters } from "./parameters.js";
import type { ZeroProver } from "./prover.js";

const TURN = 2 * PI_DOWN;
/** A side is placed by its lower end, so that one across the seam lies at +π; but by no point farther than this below its middle. */
const LEEWAY = 0.5;

/** Compares and moves boxes whose sides `angles` lie on circles. Without any, boxes stay as they are. */
export class Circles {
  constructor(
    private readonly system: System,
    /** The system's, or none where a box is searched as it stands. */
    readonly angles: readonly number[],
    private readonly prover: ZeroProver,
    private readonly listener?: ProofListener,
  ) {}

  /** `box`, in the turn that is nearest to `other`. If they meet in any turn, they do in that. */
  beside(box: PackedBox, other: PackedBox): PackedBox {
    return this.angles.length ? turnedBox(this.system, box, this.turnsTowards(box, other)) : box;
  }

  meet(a: PackedBox, b: PackedBox): boolean {
    return disjointAt(a, this.beside(b, a)) < 0;
  }

  moveBeside(part: FoundBox, other: PackedBox): FoundBox {
    return this.move(part, this.turnsTowards(part.box, other));
  }

  /** Into (−π, π], give or take its width. */
  moveHome(part: FoundBox): FoundBox {
    return this.move(part, this.turnsHome(part.box));
  }

  isHome(box: PackedBox): boolean {
    return !this.turnsHome(box).some(Boolean);
  }

  /** A guess, moved into about [−π, π]. */
  nearHome(point: Point): Point {
    const moved = point.slice();
    for (const j of this.angles) if (Math.abs(point[j]) > PI_UP) moved[j] = principalAngle(point[j]);
    return moved;
  }

  private turnsTowards(box: PackedBox, other: PackedBox): Turns {
    return this.angles.map((j) => Math.round((middleOf(other, j) - middleOf(box, j)) / TURN));
  }

  private turnsHome(box: PackedBox): Turns {
    return this.angles.map((j) => {
      const anchor = Math.max(box[2 * j], middleOf(box, j) - LEEWAY);
      if (Math.abs(anchor) <= PI_DOWN) return 0;
      return -Math.sign(anchor) * Math.max(1, Math.round(Math.abs(anchor) / TURN));
    });
  }

  private move(part: FoundBox, turns: Turns): FoundBox {
    const { system, listener } = this;
    if (!turns.some(Boolean)) return part;
    const turned = part.claim && turnSolution(system, part.claim, turns, listener);
    if (!turned) return { box: reduceByTurns(system, part.box, turns, listener) };
    const sole = isProvedUnique(part) && this.isolate(turned);
    return foundBoxOf((sole && identifySolutions(system, sole, [turned], listener)) || turned);
  }

  private isolate(solution: ProvedSolution): ZeroClaim<"unique"> | undefined {
    const { system, listener } = this;
    const { uniqueness } = this.prover;
    const { box } = solution;
    const sole = uniqueness.bySlope(solution, box) ?? uniqueness.byJacobian(solution, box);
    if (sole || !hasWideParameters(system)) return sole;
    return proveForAllParameters(system, centreOf(box), { region: box, listener })?.sole;
  }
}

function middleOf(box: PackedBox, j: number): number {
  return midpoint(box[2 * j], box[2 * j + 1]);
}
