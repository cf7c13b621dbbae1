// Pieces of branches. The system has one more unknown than equations, and that last one is the swept parameter λ.
import { centreOf, disjointAt, hasShrunk, hull, intersect, isSubset } from "../../arithmetic/boxes.js";
import type { System } from "../../backends/system.js";
import type { PackedBox } from "../../types.js";
import { assertNarrowed, assertReplaced, beginReduction } from "../assert-reduction.js";
import type { BoxInHand, BoxKeeper } from "../box-in-hand.js";
import type { LinearGuesses } from "../linear/guesses.js";
import { ParametricNewton, type Sheet } from "../sets/parametric-newton.js";
import type { CoveringWitness } from "../sets/sheets.js";
import { holdsFor } from "../zeros/claims.js";
import { checkConditions } from "../zeros/placement.js";

const MOST_NARROWINGS = 30;

/**
 * An arc is a box that holds exactly one solution for each of its values of λ. Every solution that is in no undecided box
 * lies in an arc that goes on to both sides, and is alone in a neighbourhood. So two arcs agree on a set of λ that is open
 * and closed, and the number of solutions can change only at the λ of undecided boxes.
 */
export class Arcs {
  /** Solves for all unknowns but λ. */
  readonly rule: ParametricNewton;
  /** The offset of λ in a box. */
  private readonly at: number;

  constructor(
    private readonly system: System,
    guesses: LinearGuesses,
  ) {
    const { rows } = system.pattern;
    this.at = 2 * rows;
    this.rule = new ParametricNewton(system, [...Array(rows).keys()], guesses);
  }

  /** Replaces the box by an arc, if a sheet over λ reaches beyond it and has only solutions. Otherwise it may narrow the box. */
  settle(box: BoxInHand, sheet: Sheet, keeper: BoxKeeper): void {
    const { system, at } = this;
    const { candidate, over } = sheet.witness;
    const reachesBeyond = box.bounds.every(
      (end, k) =>
        (k & 1 ? end < candidate[k] : end > candidate[k]) || (k >= at && candidate[k] === system.box[k]),
    );
    if (!holdsFor(sheet, system) || 2 * over[0] !== at || !reachesBeyond) return;
    const arc = sheet.box.slice();
    if (!this.hasOnlySolutions(arc)) this.trimToBounds(arc, candidate);
    const bounds = beginReduction(box);
    const witness: CoveringWitness = { rule: "covering sheet", premise: sheet };
    if (disjointAt(arc, bounds) >= 0 || !this.hasOnlySolutions(arc))
      return void assertNarrowed(box, intersect(bounds, arc), witness);
    keeper.add(arc);
    assertReplaced(box, [arc], witness);
  }

  /** The part of an arc for some of its values. */
  part(arc: PackedBox, lower: number, upper: number, narrowings = MOST_NARROWINGS): PackedBox {
    const part = arc.slice();
    part.set([lower, upper], this.at);
    for (let round = 0; round < narrowings; round++) {
      const before = part.slice();
      if (
        this.rule.apply(part, centreOf(part)) ||
        !intersect(part, this.rule.image) ||
        !hasShrunk(before, part, 0.7)
      )
        break;
    }
    return part;
  }

  /** Whether the hull of two boxes has at most one zero for this value. */
  identifies(first: PackedBox, second: PackedBox, value: number): boolean {
    const both = hull(first, second, first.slice()).fill(value, this.at);
    return this.rule.apply(both, centreOf(both)) === undefined;
  }

  private hasOnlySolutions(arc: PackedBox): boolean {
    return isSubset(arc, this.system.innerBox) && checkConditions(this.system, arc) === "met";
  }

  /** A branch often lies along a declared bound, or starts on one. Only a centre on that very bound can show it. */
  private trimToBounds(arc: PackedBox, candidate: PackedBox): void {
    const { system, rule, at } = this;
    const { innerBox, box } = system;
    const crossed = [...arc.keys()].filter(
      (k) => k < at && arc[k & ~1] <= innerBox[k] && innerBox[k] <= arc[k | 1],
    );
    if (crossed.length === 0) return;
    const pinned = (whole: PackedBox): PackedBox => {
      const face = whole.slice();
      for (const k of crossed) face.fill(innerBox[k], k & ~1, (k | 1) + 1);
      return face;
    };
    for (const end of [at, at + 1]) {
      if (arc[end] !== box[end]) continue;
      const start = centreOf(pinned(this.part(arc, arc[end], arc[end])));
      if (!rule.apply(candidate, start)) intersect(arc, rule.image);
    }
    // If as many equations vanish on a face as it fixes unknowns, each Newton step from there stays on it, and so does the zero.
    const face = pinned(candidate);
    const values = new Float64Array(at);
    if (!system.value(face, values)) return;
    const vanishing = values.filter((end, k) => k % 2 === 0 && end === 0 && values[k + 1] === 0).length;
    if (vanishing >= crossed.length && !("cause" in rule.include(candidate, centreOf(pinned(arc)))))
      intersect(arc, face);
  }
}
