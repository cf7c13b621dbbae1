import { pointBox } from "../../arithmetic/packed.js";
import { addDown, addUp, mulDown, mulUp, subDown, subUp } from "../../arithmetic/rounding.js";
import type { Pattern } from "../../types.js";
import type { MixedProblem } from "../../strategy/complementarity/problem.js";

/** fᵢ = 0: the row is an ordinary equation, or xᵢ is above its bound. */
export const EQUATION = 0;
/** fᵢ > 0, so that xᵢ is at its bound. */
export const BOUND = 1;
/** Neither is known. */
export const OPEN = 2;

/**
 * The problem for the step δ from a base point: δᵢ = 0 in the `BOUND` rows, (r + Jδ)ᵢ = 0 in the `EQUATION` rows,
 * and δᵢ ≥ roomᵢ ⊥ (r + Jδ)ᵢ ≥ 0 in the `OPEN` rows. All is packed, and room ≤ 0.
 */
export interface Linearised {
  readonly pattern: Pattern;
  readonly jacobian: Float64Array;
  readonly roles: Uint8Array;
  readonly residual: Float64Array;
  readonly room: Float64Array;
}

/** Proves that each member has exactly one solution, whatever its r and room, and encloses δ; or says why not. */
export type StepEncloser = (problem: Linearised) => Float64Array | string;

const MAX_ROUNDS = 24;

/**
 * A box near the point that holds exactly one solution, or the reason why none was proved.
 *
 * Over a region, f(x) = f(base) + J(x − base) with J in the Jacobian enclosure. If the steps of all these
 * linearised problems stay in the region, the problem with fixed roles has a solution there (Brouwer), and only
 * one, as two would solve one linearised problem. It solves the whole problem if the signs confirm the roles.
 */
export function encloseSolution(
  problem: MixedProblem,
  point: Float64Array,
  encloseStep: StepEncloser,
): Float64Array | string {
  const { pattern, lower } = problem;
  const z = point.map((value, i) => Math.max(value, lower[2 * i]));
  const roles = guessRoles(problem, z);
  if (roles === null) return "the equations are undefined at the approximate solution";
  const base = pointBox(z);
  const room = new Float64Array(base.length);
  const region = pointBox(z);
  roles.forEach((role, i) => {
    const margin = role === BOUND ? 0 : 1e-12 * Math.abs(z[i]);
    if (role === BOUND || z[i] <= lower[2 * i + 1]) {
      z[i] = lower[2 * i];
      base[2 * i] = lower[2 * i];
      base[2 * i + 1] = lower[2 * i + 1];
    } else {
      room[2 * i] = subDown(lower[2 * i], z[i]);
      room[2 * i + 1] = subUp(lower[2 * i + 1], z[i]);
    }
    region[2 * i] = Math.max(lower[2 * i], base[2 * i] - margin);
    region[2 * i + 1] = base[2 * i + 1] + margin;
  });
  const atZ = problem.residual(z)?.slice();

  for (let round = 0; round < MAX_ROUNDS; round++) {
    const jacobian = problem.jacobian(region);
    if (!atZ || !jacobian) return "the equations may be undefined near the approximate solution";
    const residual = rangeOver(pattern, jacobian, atZ, z, base);
    const step = encloseStep({ pattern, jacobian, roles, residual, room });
    if (typeof step === "string") return step;
    const box = base.map((end, k) => (k & 1 ? addUp(end, step[k]) : addDown(end, step[k])));
    if (!box.every(Number.isFinite)) return "the solution's enclosure overflows";
    const range = rangeOver(pattern, jacobian, atZ, z, box);

    let proved = true;
    for (let i = 0; i < roles.length; i++) {
      const confirmed = roles[i] === BOUND ? range[2 * i] > 0 : box[2 * i] > lower[2 * i + 1];
      if (!confirmed && roles[i] !== OPEN) {
        roles[i] = OPEN;
        proved = false;
      }
      box[2 * i] = Math.max(box[2 * i], lower[2 * i]);
      if (problem.isLinear || (box[2 * i] >= region[2 * i] && box[2 * i + 1] <= region[2 * i + 1])) continue;
      proved = false;
    }
    if (proved) return box;
    roles.forEach((role, i) => role !== BOUND && inflate(region, box, lower, i));
  }
  return "the enclosure of the solution does not contract";
}

function inflate(region: Float64Array, box: Float64Array, lower: Float64Array, i: number): void {
  const [from, to] = [box[2 * i], box[2 * i + 1]];
  const margin = 0.25 * (to - from) + 1e-15 * Math.abs(to) + 1e-300;
  region[2 * i] = Math.min(region[2 * i], Math.max(lower[2 * i], from - margin));
  region[2 * i + 1] = Math.max(region[2 * i + 1], to + margin);
}

function guessRoles(problem: MixedProblem, z: Float64Array): Uint8Array | null {
  const { lower } = problem;
  const f = problem.residual(z);
  return (
    f &&
    new Uint8Array(z.length).map((_, i) => {
      if (z[i] > lower[2 * i + 1]) return EQUATION;
      return f[2 * i] > 0 ? BOUND : OPEN;
    })
  );
}

/** f(z) + J(box − z), which holds f over the box. Exact results stay exact. */
export function rangeOver(
  { rows, rowStart, column }: Pattern,
  jacobian: Float64Array,
  atZ: Float64Array,
  z: Float64Array,
  box: Float64Array,
): Float64Array {
  const offset = box.map((end, k) => (k & 1 ? subUp(end, z[k >> 1]) : subDown(end, z[k >> 1])));
  const range = atZ.slice();
  if (offset.every((end) => end === 0)) return range;
  for (let i = 0; i < rows; i++) {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      const from = offset[2 * column[k]];
      const to = offset[2 * column[k] + 1];
      if (from === 0 && to === 0) continue;
      const low = jacobian[2 * k];
      const high = jacobian[2 * k + 1];
      let least = mulDown(low, low > 0 ? from : to);
      let most = mulUp(low, low > 0 ? to : from);
      if (high !== low) {
        least = Math.min(least, mulDown(high, high > 0 ? from : to));
        most = Math.max(most, mulUp(high, high > 0 ? to : from));
      }
      range[2 * i] = addDown(range[2 * i], least);
      range[2 * i + 1] = addUp(range[2 * i + 1], most);
    }
  }
  return range;
}

/** Whether the finite box is proved to hold no two solutions: their difference would be a step for r = 0. */
export function holdsAtMostOne(problem: MixedProblem, box: Float64Array, encloseStep: StepEncloser): boolean {
  const { pattern, lower } = problem;
  const region = box.map((end, k) => Math.max(end, lower[k & ~1]));
  const z = new Float64Array(pattern.rows).map((_, i) => region[2 * i]);
  const atZ = problem.residual(z);
  const jacobian = problem.jacobian(region);
  if (!atZ || !jacobian) return false;
  const range = rangeOver(pattern, jacobian, atZ, z, region);
  const roles = new Uint8Array(z.length).map((_, i) =>
    z[i] > lower[2 * i + 1] ? EQUATION : range[2 * i] > 0 ? BOUND : OPEN,
  );
  const zero = new Float64Array(box.length);
  return typeof encloseStep({ pattern, jacobian, roles, residual: zero, room: zero }) !== "string";
}
