import { pack, unpack } from "../interval/packed.js";
import { centreOf, disjointAt, hull, isBounded, isSubset } from "../nonlinear/boxes.js";
import { createProver, type Prover } from "../nonlinear/prover.js";
import { exactZeroNear, MIRANDA_ORDER_LIMIT, unbracketed } from "../nonlinear/singular.js";
import type { System } from "../system/system.js";
import { placeOf } from "./certifier.js";
import { overlapGroups } from "./order.js";
import { hasWideParameters } from "./parameters.js";
import { FINE, Resolution } from "./resolution.js";
import type { Solution } from "./types.js";

/** Undecided boxes farther apart than this share are never one cloud. */
const CLOUD = 1e-2;
const MOST_CLOUD_PARTS = 2000;
const MOST_GROWTH_STEPS = 12;

interface Packed extends Omit<Solution, "box"> {
  box: Float64Array;
}

/** Makes each solution one box, apart from all others, and puts them in order. */
export function mergeSolutions(system: System, found: readonly Solution[]): Solution[] {
  const merger = new Merger(system);
  const isCertain = found.every(({ status }) => status === "unique");
  const merged = overlapGroups(found, isCertain ? 0 : CLOUD).flatMap((group) => {
    if (group.length === 1 && group[0].status === "unique") return group;
    const parts = group.length > MOST_CLOUD_PARTS ? overlapGroups(group) : [group];
    return parts.flatMap((part) => merger.merge(part));
  });
  return overlapGroups(merged).flat();
}

class Merger {
  private prover: Prover | undefined;
  private readonly resolution: Resolution;

  constructor(private readonly system: System) {
    this.resolution = new Resolution(system);
  }

  merge(group: readonly Solution[]): Solution[] {
    const kept: Packed[] = [];
    for (const solution of group) this.add(kept, { ...solution, box: pack(solution.box) }, overlap);
    // The parts of a cloud are joined across small gaps, unless that would swallow a proved solution.
    const proved = kept.filter(({ status }) => status === "unique");
    const joins = (a: Packed, b: Packed): boolean =>
      overlap(a, b) ||
      (this.resolution.areNear(a.box, b.box, 2) &&
        !proved.some(({ box }) => disjointAt(box, hull(a.box, b.box, a.box.slice())) < 0));
    const clouds: Packed[] = [];
    for (const solution of kept) if (solution.status !== "unique") this.add(clouds, solution, joins);
    const all: Packed[] = [];
    for (const solution of [...proved, ...clouds]) this.add(all, solution, overlap);
    for (const solution of all) if (solution.status !== "unique") this.examine(solution, all);
    return all.map(({ box, ...rest }) => ({ ...rest, box: unpack(box) })).map(inFieldOrder);
  }

  private add(kept: Packed[], solution: Packed, joins: (a: Packed, b: Packed) => boolean): void {
    for (let i = kept.length - 1; i >= 0; i--) {
      if (!joins(kept[i], solution)) continue;
      solution = this.join(kept.splice(i, 1)[0], solution);
      i = kept.length;
    }
    kept.push(solution);
  }

  /** Two proved boxes hold the same solution only if their hull is proved to hold no second one. */
  private join(a: Packed, b: Packed): Packed {
    const box = hull(a.box, b.box, a.box.slice());
    const proved = [a, b].filter(({ status }) => status !== "unknown");
    if (!proved.length) return { status: "unknown", box, boundary: false };
    const boundary = proved.every((solution) => solution.boundary);
    this.prover ??= createProver(this.system);
    const alone = proved.find(
      ({ box: zero, status }) => status === "unique" && this.prover!.provesAlone(zero, box),
    );
    if (!alone) return { status: "exists", box, boundary };
    const common = alone.box.map((_, k) =>
      (k % 2 ? Math.min : Math.max)(...proved.map((zero) => zero.box[k])),
    );
    return { status: "unique", box: common, boundary };
  }

  /** Tries for existence in an undecided box, and says why no more is known. */
  private examine(solution: Packed, all: readonly Packed[]): void {
    solution.reason = this.reasonFor(solution.box);
    if (solution.status !== "unknown" || !isBounded(solution.box)) return;
    const isClear = (box: Float64Array): boolean =>
      all.every((other) => other === solution || disjointAt(other.box, box) >= 0);
    const zero = this.findZero(solution.box, isClear);
    const place = zero && placeOf(this.system, zero);
    if (!zero || place === "outside") return;
    hull(solution.box, zero, solution.box);
    solution.status = "exists";
    solution.boundary = place === "boundary";
  }

  /** An exact zero in the box; or else the box, perhaps grown a little, if it passes Miranda's test. */
  private findZero(box: Float64Array, isClear: (box: Float64Array) => boolean): Float64Array | undefined {
    const exact = exactZeroNear(this.system, centreOf(box));
    if (exact && isSubset(exact, box)) return exact;
    const grown = box.slice();
    for (
      let step = 0;
      step < MOST_GROWTH_STEPS && box.length <= 2 * MIRANDA_ORDER_LIMIT && isClear(grown);
      step++
    ) {
      const missing = unbracketed(this.system, grown);
      if (!missing?.length) return missing ? grown : undefined;
      for (const j of missing) {
        if (this.resolution.share(grown, j) > Math.max(FINE, 4 * this.resolution.share(box, j)))
          return undefined;
        const margin = 2 * (grown[2 * j + 1] - grown[2 * j]) + 1e-15 * Math.abs(grown[2 * j]) + 1e-100;
        grown[2 * j] -= margin;
        grown[2 * j + 1] += margin;
      }
    }
    return undefined;
  }

  private reasonFor(box: Float64Array): string {
    const value = new Float64Array(2 * this.system.pattern.rows);
    const defined = this.system.value(box, value);
    if (!isBounded(box)) return "the box is unbounded, and the equations' signs out there could not be told";
    if (!defined)
      return "the equations may be undefined or discontinuous here, as at a pole or a domain's edge";
    if (!isBounded(value)) return "the equations overflow here";
    if (hasWideParameters(this.system))
      return "the number of solutions here may depend on the parameters' values";
    return "the Jacobian may be singular here, as at a multiple zero or a kink";
  }
}

function overlap(a: Packed, b: Packed): boolean {
  return disjointAt(a.box, b.box) < 0;
}

function inFieldOrder({ status, box, boundary, reason }: Solution): Solution {
  return status === "unique" ? { status, box, boundary } : { status, box, boundary, reason };
}
