// Which of a branch's bounds to work on, and for how long.
import type { System } from "../../backends/system.js";
import type { Branch } from "../../proof/tolerances/branch.js";
import { Extremes } from "../../proof/tolerances/extremes.js";
import type { Linearisation } from "../../proof/tolerances/linearisation.js";
import type { ZeroClaim } from "../../proof/zeros/claims.js";
import type { Influence, PackedBox } from "../../types.js";

/** A bound is sharp enough once it is within this share of the width from a value that is reached. */
const SHARP = 2e-4;
/** With more unknowns than this, a bound that is roughly sharp gets work only during the first so many passes. */
const FEW_UNKNOWNS = 8;
const ROUGHLY_SHARP = 0.04;
const SPARE_PASSES = 150;
/** A bound that is this loose gets its corner even after the work has run out, up to a multiple of that. */
const LOOSE = 0.25;
const OVERTIME = 4;
/** Where passes are dear, a corner gets few of them. */
const DEAR_COST = 2e5;
const FEW_PASSES = 3;
const MOST_INFLUENCES = 3;
const LEAST_INFLUENCE = 0.01;

/** How far a zero moves with the parameters. The lists have the unknowns, and then the shown values if they could be followed. */
export interface Spread {
  readonly box: PackedBox;
  readonly outer: PackedBox;
  readonly inner: PackedBox;
  readonly influences: readonly Influence[][];
}

/** Spends about so much work, always on the bound that is farthest from what is reached. The first outputs are `shown` values. */
export function spreadOf(
  branch: Branch,
  work: number,
  shown: number,
): { zero: ZeroClaim<"exists">; spread: Spread } {
  const { workshop } = branch;
  const extremes = new Extremes(branch);
  const { all } = extremes;
  const { model } = branch.cells[branch.cells.length >> 1];
  const told = workshop.subject.tape.variables + shown;
  const influences = influencesOn(extremes.nodes.slice(0, told), model, branch.system);
  const isDear = model.cost > DEAR_COST;
  extremes.glimpse();
  const start = workshop.spent;
  const spare =
    workshop.subject.tape.variables > FEW_UNKNOWNS ? Math.min(SPARE_PASSES * model.cost, work / 4) : work;
  const gapOf = (k: number): number => {
    const width = all[k].bound + all[k ^ 1].bound;
    const isNoise = width <= 1e-12 * Math.abs(all[k].bound) + 1e-200;
    return isNoise ? 0 : Math.min((all[k].bound - all[k].reached) / width, 1);
  };
  const turns = all.map(() => 0);
  const gaps = all.map((_, k) => gapOf(k));
  const workLeftFor = (k: number): number => {
    const allowed =
      gaps[k] > LOOSE && turns[k] === 0 ? OVERTIME * work : gaps[k] > ROUGHLY_SHARP ? work : spare;
    return gaps[k] > SHARP ? start + allowed - workshop.spent : 0;
  };
  // One stubborn bound must not take all the work.
  const urgency = (k: number): number => (workLeftFor(k) > 0 ? gaps[k] / (1 + turns[k]) : 0);
  for (;;) {
    const k = gaps.reduce((best, _, i) => (urgency(i) > urgency(best) ? i : best), 0);
    if (!(urgency(k) > 0)) break;
    const goesOn = turns[k] === 0 || all[k].sharpen(workLeftFor(k));
    if (goesOn) all[k].visitCorner(isDear ? FEW_PASSES : undefined);
    turns[k]++;
    gaps[k] = goesOn ? gapOf(k) : 0;
  }
  const zero = extremes.claim();
  return {
    zero,
    spread: {
      box: zero.box,
      outer: extremes.outer().slice(0, 2 * told),
      inner: extremes.inner().slice(0, 2 * told),
      influences,
    },
  };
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
