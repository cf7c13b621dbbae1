// Which of a branch's bounds to work on, and for how long.
import type { System } from "../../backends/system.js";
import type { Branch } from "../../proof/tolerances/branch.js";
import { Extremes } from "../../proof/tolerances/extremes.js";
import type { Linearisation } from "../../proof/tolerances/linearisation.js";
import type { ZeroClaim } from "../../proof/zeros/claims.js";
import type { Influence, PackedBox } from "../../types.js";

/** A bound is sharp enough once it is within this share of the width from a value that is reached. */
const SHARP = 2e-4;
/** Where passes are dear, that share is larger, and a corner gets few of them. */
const DEAR_COST = 2e5;
const ROUGHLY_SHARP = 0.04;
const FEW_PASSES = 2;
const MOST_INFLUENCES = 3;
const LEAST_INFLUENCE = 0.01;

/** How far a zero moves with the parameters. The lists have the unknowns, and then the shown values if they could be followed. */
export interface Spread {
  readonly box: PackedBox;
  readonly outer: PackedBox;
  readonly inner: PackedBox;
  readonly influences: readonly Influence[][];
}

/** Spends about so much work, always on the bound that is farthest from what is reached. */
export function spreadOf(branch: Branch, work: number): { zero: ZeroClaim<"exists">; spread: Spread } {
  const { workshop } = branch;
  const extremes = new Extremes(branch);
  const { all } = extremes;
  const { model } = branch.cells[branch.cells.length >> 1];
  const influences = influencesOn(extremes.nodes, model, branch.system);
  const isDear = model.cost > DEAR_COST;
  extremes.glimpse();
  const limit = workshop.spent + work;
  const gapOf = (k: number): number => {
    const gap = Math.min((all[k].bound - all[k].reached) / (all[k].bound + all[k ^ 1].bound), 1);
    const isNoise = all[k].bound + all[k ^ 1].bound <= 1e-12 * Math.abs(all[k].bound) + 1e-200;
    return gap > (isDear ? ROUGHLY_SHARP : SHARP) && !isNoise ? gap : 0;
  };
  const turns = all.map(() => 0);
  const urgencies = all.map((_, k) => gapOf(k));
  while (workshop.spent < limit) {
    const k = urgencies.reduce((best, urgency, i) => (urgency > urgencies[best] ? i : best), 0);
    if (!(urgencies[k] > 0)) break;
    const goesOn = turns[k]++ === 0 || all[k].sharpen(limit - workshop.spent);
    if (goesOn) all[k].visitCorner(isDear ? FEW_PASSES : undefined);
    // One stubborn bound must not take all the work.
    urgencies[k] = goesOn ? gapOf(k) / (1 + turns[k]) : 0;
  }
  const zero = extremes.claim();
  return { zero, spread: { box: zero.box, outer: extremes.outer(), inner: extremes.inner(), influences } };
}

/** By the tangents, over the whole ranges. */
export function influencesOn(
  nodes: readonly number[],
  { response, tangents }: Linearisation,
  system: System,
): Influence[][] {
  const { parameters, parameterNames } = system;
  return nodes.map((node) => {
    const row = response.rowOf(node);
    const effects = tangents.wide.map((j, s) =>
      node === tangents.subject.tape.variables + j
        ? 1
        : Math.abs(row[s]) * (parameters[2 * j + 1] - parameters[2 * j]),
    );
    const total = effects.reduce((sum, effect) => sum + effect, 0);
    return [...effects.keys()]
      .filter((s) => effects[s] / total >= LEAST_INFLUENCE)
      .sort((a, b) => effects[b] - effects[a])
      .slice(0, MOST_INFLUENCES)
      .map((s) => ({ parameter: parameterNames[tangents.wide[s]], share: effects[s] / total }));
  });
}
