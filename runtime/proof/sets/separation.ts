import { hull, intersect, isSubset, largest } from "../../arithmetic/boxes.js";
import { down, up } from "../../arithmetic/rounding.js";
import type { System } from "../../backends/system.js";
import type { PackedBox } from "../../types.js";
import { assertNarrowed, assertPeeled, assertReplaced, beginReduction } from "../assert-reduction.js";
import type { BoxInHand } from "../box-in-hand.js";
import type { Witness } from "../claim.js";
import { excludeStrictly } from "../zeros/placement.js";
import { CentredRows } from "./centred-rows.js";
import { Complements } from "./complement.js";
import type { PieceKeeper } from "./piece.js";

/** A slab is worth a box of its own from this share of its side on. */
const WORTHWHILE = 0.08;

const NARROWED: Witness = { rule: "centred conditions" };
const PEELED: Witness = { rule: "contracted complement" };

/** Takes from a box the parts in which a side condition surely fails, and those in which every statement surely holds. */
export class Separation {
  private readonly centred: CentredRows | undefined;
  private readonly complements: Complements;
  private readonly g: PackedBox;
  private readonly f: PackedBox;
  /** The conditions that are not yet known to hold on the box in hand. */
  private readonly open: number[] = [];
  /** Holds every point of the box in hand that may be no solution. */
  private readonly doubt: PackedBox;
  private readonly part: PackedBox;
  private readonly core: PackedBox;

  constructor(
    private readonly system: System,
    private readonly keeper: PieceKeeper,
  ) {
    const { conditions, pattern } = system;
    this.centred = conditions && new CentredRows(conditions);
    this.complements = new Complements(system.tape);
    this.g = new Float64Array(2 * (conditions?.pattern.rows ?? 0));
    this.f = new Float64Array(2 * pattern.rows);
    [this.doubt, this.part, this.core] = [0, 0, 0].map(() => new Float64Array(2 * pattern.columns));
  }

  /** Whether every side condition is defined and continuous on the box. Where one is not, nothing is inside. */
  isDefinedOn(box: PackedBox): boolean {
    return this.system.conditions?.value(box, this.g) ?? true;
  }

  /** False if it can do nothing, because a side condition may be undefined or jump. */
  apply(box: BoxInHand): boolean {
    if (!this.isDefinedOn(box.bounds)) return excludeStrictly(this.system, box);
    const bounds = beginReduction(box);
    let isLeft = this.listOpen();
    const centred =
      isLeft && this.open.length > 0 && this.centred!.linearise(bounds) ? this.centred : undefined;
    if (centred) for (const row of this.open) isLeft &&= centred.narrow(bounds, row, 1);
    if (assertNarrowed(box, isLeft, NARROWED) && this.equationsVanishOn(bounds)) this.peel(box, centred);
    return true;
  }

  /** False if a condition fails throughout. */
  private listOpen(): boolean {
    const { g, open } = this;
    open.length = 0;
    for (let row = 0; 2 * row < g.length; row++) {
      const isStrict = this.system.conditions!.strict[row] === 1;
      if (isStrict ? g[2 * row] >= 0 : g[2 * row] > 0) return false;
      if (!(isStrict ? g[2 * row + 1] < 0 : g[2 * row + 1] <= 0)) open.push(row);
    }
    return true;
  }

  private equationsVanishOn(box: PackedBox): boolean {
    const { f } = this;
    return f.length === 0 || (this.system.value(box, f) && largest(f) === 0);
  }

  /** All conditions are defined on the box. So outside the hull of their contracted reverses, each open one is negative. */
  private peel(box: BoxInHand, centred: CentredRows | undefined): void {
    const { doubt, part } = this;
    const bounds = beginReduction(box);
    let isInDoubt = false;
    for (const row of this.open) {
      part.set(bounds);
      if (centred && !centred.narrow(part, row, -1)) continue;
      if ((isInDoubt && isSubset(part, doubt)) || !this.complements.narrow(part, row)) continue;
      if (isInDoubt) hull(doubt, part, doubt);
      else doubt.set(part);
      isInDoubt = true;
      if (isSubset(bounds, doubt)) return;
    }
    const taken: PackedBox[] | undefined = box.listener && [];
    if (!isInDoubt) return this.take(bounds, taken) ? assertReplaced(box, taken, PEELED) : undefined;
    for (let k = 0; k < bounds.length; k++) {
      // The slab is closed, so it ends short of the doubt.
      const end = k & 1 ? up(doubt[k]) : down(doubt[k]);
      const thickness = k & 1 ? bounds[k] - end : end - bounds[k];
      const side = bounds[k | 1] - bounds[k & ~1];
      if (!(thickness > 0 && (thickness >= WORTHWHILE * side || side === Infinity) && Number.isFinite(end)))
        continue;
      part.set(bounds);
      part[k ^ 1] = end;
      if (this.take(part, taken)) bounds[k] = end;
    }
    assertPeeled(box, taken, PEELED);
  }

  /**
   * For a box on which every statement holds. Where a declared bound is no double, the box may reach just beyond it. That
   * sliver is not inside, but it holds the face of the part that is. False if no part is.
   */
  private take(box: PackedBox, taken: PackedBox[] | undefined): boolean {
    const { core, keeper } = this;
    core.set(box);
    if (!intersect(core, this.system.innerBox)) return false;
    taken?.push(box.slice());
    keeper.addPiece("inside", core);
    for (let k = 0; k < box.length; k++) {
      if (core[k] === box[k]) continue;
      const other = core[k ^ 1];
      [core[k], core[k ^ 1]] = [box[k], core[k]];
      keeper.addPiece("exists", core);
      core[k ^ 1] = other;
    }
    return true;
  }
}
