import { pack, unpack } from "../../arithmetic/packed.js";
import { disjointAt, hull } from "../../arithmetic/boxes.js";
import { createProver, type Prover } from "./prover.js";
import type { System } from "../../backends/system.js";
import type { Box, Solution } from "../../types.js";
import { examineUndecided } from "./examine.js";
import { overlapGroups } from "./order.js";
import { Outskirts } from "../resolution/outskirts.js";
import { CLOUD, FINE, Resolution } from "../resolution/resolution.js";

/** Among more undecided neighbours than this, only those that touch are joined. */
const MOST_CLOUD_PARTS = 2000;

interface Packed extends Omit<Solution, "box"> {
  box: Float64Array;
}

/** Makes each solution one box, and puts them in order. A proved box is apart from all others. */
export function mergeSolutions(
  system: System,
  found: readonly Solution[],
  isLate = (): boolean => false,
): Solution[] {
  const merger = new Merger(system);
  let merged = overlapGroups(found).flatMap((group) => merger.merge(group, false));
  if (merged.every(({ status }) => status === "unique")) return overlapGroups(merged).flat();
  // A cloud that has grown reaches farther.
  for (let count = Infinity; merged.length < count && !isLate();) {
    count = merged.length;
    const reaches = merged.map((solution) => ({ solution, box: reachOf(solution) }));
    merged = overlapGroups(reaches).flatMap((group) =>
      merger.merge(
        group.map(({ solution }) => solution),
        true,
      ),
    );
  }
  return overlapGroups(examineUndecided(system, merged, isLate)).flat();
}

/** Holds every box that is near enough to be part of the same cloud. */
function reachOf({ status, box }: Solution): Box {
  if (status === "unique") return box;
  return box.map(([lower, upper]) => {
    const margin = (end: number): number => {
      const scale = Math.max(1, Math.abs(end));
      return Math.min(2 * (upper - lower) + 4 * FINE * scale, CLOUD * scale);
    };
    return [lower - margin(lower), upper + margin(upper)];
  });
}

class Merger {
  private prover: Prover | undefined;
  private readonly resolution: Resolution;
  private readonly outskirts: Outskirts;

  constructor(private readonly system: System) {
    this.resolution = new Resolution(system);
    this.outskirts = new Outskirts(system);
  }

  merge(group: Solution[], acrossGaps: boolean): Solution[] {
    if (group.length === 1) return group;
    const packed = (solution: Solution): Packed => ({ ...solution, box: pack(solution.box) });
    const sure = overlapGroups(group.filter(({ status }) => status === "unique")).flatMap((same) =>
      same.reduce((kept: Packed[], solution) => this.add(kept, packed(solution), overlap), []),
    );
    const proved = sure.filter(({ status }) => status === "unique");
    const parts = group.filter(({ status }) => status !== "unique").map(packed);
    for (const solution of sure) if (solution.status !== "unique") parts.push(solution);

    const touch = (a: Packed, b: Packed): boolean =>
      overlap(a, b) &&
      !(a.status === "unknown" && b.status === "unknown" && this.outskirts.areApart(a.box, b.box));
    // The parts of a cloud are joined across small gaps, unless that would swallow a proved solution.
    const areNear = (a: Packed, b: Packed): boolean => {
      if (overlap(a, b)) return touch(a, b);
      if (!this.resolution.areNear(a.box, b.box, 2) || this.outskirts.areApart(a.box, b.box)) return false;
      const both = hull(a.box, b.box, a.box.slice());
      return !proved.some(({ box }) => disjointAt(box, both) < 0);
    };
    const joins = acrossGaps && parts.length <= MOST_CLOUD_PARTS ? areNear : touch;
    const clouds = parts.reduce((kept: Packed[], part) => this.add(kept, part, joins), []);
    const all = clouds.reduce((kept, cloud) => this.add(kept, cloud, touch), proved);
    return all.map(({ status, box, boundary }) => ({ status, box: unpack(box), boundary }));
  }

  private add(kept: Packed[], solution: Packed, joins: (a: Packed, b: Packed) => boolean): Packed[] {
    for (let i = kept.length - 1; i >= 0; i--) {
      if (!joins(kept[i], solution)) continue;
      solution = this.join(kept.splice(i, 1)[0], solution);
      i = kept.length;
    }
    kept.push(solution);
    return kept;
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
}

function overlap(a: Packed, b: Packed): boolean {
  return disjointAt(a.box, b.box) < 0;
}
