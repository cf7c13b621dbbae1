// The solution of the linearised equations, for all parameters of a piece and all remainders of a box.
import { UNDERFLOW, UNIT } from "../../arithmetic/constants.js";
import { nonNegativeUp, radiusUp, roundingErrorUp, setWidened } from "../../arithmetic/error-bounds.js";
import { magnitude, midpoint } from "../../arithmetic/measures.js";
import type { PackedBox } from "../../types.js";
import type { Slab } from "./piece.js";
import type { ResponseRows } from "./response-rows.js";
import type { Tangents } from "./tangents.js";

const MOST_TRIES = 6;

/**
 * Let the unknowns move by exactly row·s, for sources s. By the tangents each other node then moves by row·s ± error, and so
 * equation i misses 0 by tᵢ − aimᵢ + (row·s ± error), where tᵢ is its own source. If that last part is below a radius Tᵢ for
 * all t within T of the aim, then t ↦ t − miss maps that box into its interior. So the linearised equations are regular
 * (Rump 1983), and their one solution is among these.
 */
export class Response {
  private readonly middles: Float64Array;
  private readonly radii: Float64Array;
  private readonly magnitudes: Float64Array;
  /** For each node, bounds of |row|·|s| and of the error. */
  private readonly sizes: Float64Array;
  private readonly errors: Float64Array;
  /** The part of |row|·|s| that does not change with T, for the unknowns and then the equations. */
  private readonly steady: Float64Array;

  constructor(
    private readonly tangents: Tangents,
    readonly rows: ResponseRows,
  ) {
    [this.middles, this.radii, this.magnitudes] = [0, 0, 0].map(() => new Float64Array(rows.sources));
    [this.sizes, this.errors] = [0, 0].map(() => new Float64Array(rows.rowOf.length));
    this.steady = new Float64Array(2 * tangents.subject.tape.variables);
  }

  /**
   * Takes the wide parameters' distances from the centre, and the remainders. For the `differences` of two zeros, the
   * constant terms cancel. False unless the linearised equations are proved regular.
   */
  load(moves: PackedBox, remainders: PackedBox, differences = false): boolean {
    const { middles, radii, magnitudes, steady, errors, tangents } = this;
    const { variables: n, equations } = tangents.subject.tape;
    const { sources, count } = this.rows;
    const [m, own] = [moves.length / 2, sources - n];
    for (let s = 0; s < m; s++) magnitudes[s] = magnitude(moves[2 * s], moves[2 * s + 1]);
    for (let s = m, k = 0; s < own; s++, k += 2) {
      middles[s] = midpoint(remainders[k], remainders[k + 1]);
      radii[s] = radiusUp(remainders[k], remainders[k + 1], middles[s]);
      magnitudes[s] = Math.abs(middles[s]) + radii[s];
    }
    for (let i = 0; i < n; i++) {
      middles[own + i] = differences ? 0 : -tangents.centre[2 * equations[i]];
      radii[own + i] = 0;
      steady[i] = this.size(i, 0, own);
      steady[n + i] = this.size(count + i, 0, own);
    }
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      for (let s = own; s < sources; s++) magnitudes[s] = Math.abs(middles[s]) + radii[s];
      this.boundErrors(differences);
      let isInside = true;
      for (let i = 0; i < n; i++) {
        const miss = nonNegativeUp(
          steady[n + i] + this.size(count + i, own, sources) + errors[equations[i]],
          sources + 6,
        );
        // The other radii stay, and so do the magnitudes until the next try.
        if (miss < radii[own + i]) continue;
        radii[own + i] = 2 * miss;
        isInside = false;
      }
      if (isInside) return true;
    }
    return false;
  }

  /** Adds to `out[at]`, which must hold what the parameters do to a node that has a row, what all else does. */
  complete(node: number, out: PackedBox, at: number): void {
    const { middles, radii } = this;
    const { sources, entries, rowOf } = this.rows;
    const row = rowOf[node] * sources;
    // Two sums of each kind, so that an addition need not wait for the last one.
    let middle = 0;
    let radius = 0;
    let otherMiddle = 0;
    let otherRadius = 0;
    let s = this.tangents.wide.length;
    for (; s + 1 < sources; s += 2) {
      const even = entries[row + s];
      const odd = entries[row + s + 1];
      middle += even * middles[s];
      radius += Math.abs(even) * radii[s];
      otherMiddle += odd * middles[s + 1];
      otherRadius += Math.abs(odd) * radii[s + 1];
    }
    middle += s < sources ? otherMiddle + entries[row + s] * middles[s] : otherMiddle;
    radius += s < sources ? otherRadius + Math.abs(entries[row + s]) * radii[s] : otherRadius;
    const size = this.sizes[node] + magnitude(out[at], out[at + 1]);
    const margin = nonNegativeUp(
      radius + this.errors[node] + roundingErrorUp(size, sources + 2),
      sources + 4,
    );
    setWidened(out, at / 2, out[at] + middle, out[at + 1] + middle, margin);
  }

  /** Writes what the parameters do to a node, over their moves and within a slab of those. */
  byParameters(node: number, moves: PackedBox, slab: Slab | undefined, out: PackedBox, at: number): void {
    const row = this.rowOf(node);
    out[at] = -greatest(row, -1, moves, slab);
    out[at + 1] = greatest(row, 1, moves, slab);
  }

  /** About the derivatives of a node by the wide parameters, or zeros if it has no row. */
  rowOf(node: number): Float64Array {
    const { sources, entries, rowOf } = this.rows;
    if (rowOf[node] < 0) return new Float64Array(this.tangents.wide.length);
    return entries.subarray(rowOf[node] * sources, rowOf[node] * sources + this.tangents.wide.length);
  }

  private size(row: number, from: number, to: number): number {
    const { magnitudes } = this;
    const { sources, entries } = this.rows;
    let size = 0;
    for (let s = from, k = row * sources + from; s < to; s++, k++)
      size += Math.abs(entries[k]) * magnitudes[s];
    return size;
  }

  /** A step inherits its terms' errors, and adds its slacks, its offset, and the rounding and underflow of its row. */
  private boundErrors(differences: boolean): void {
    const { sizes, errors, magnitudes, tangents } = this;
    const { wide, nodes, start, terms, rates, slacks, offsets, curvedAt } = tangents;
    const { sources } = this.rows;
    const n = tangents.subject.tape.variables;
    const underflow = UNDERFLOW * magnitudes.reduce((sum, size) => sum + size, 0);
    for (let j = 0; j < n; j++)
      sizes[j] = nonNegativeUp(this.steady[j] + this.size(j, sources - n, sources), sources + 4);
    wide.forEach((j, s) => (sizes[n + j] = magnitudes[s]));
    for (let step = 0; step < nodes.length; step++) {
      const isCurved = curvedAt[step] >= 0;
      const length = start[step + 1] - start[step];
      let size = isCurved ? magnitudes[wide.length + curvedAt[step]] : 0;
      let error = isCurved || differences ? underflow : underflow + offsets[step];
      for (let t = start[step]; t < start[step + 1]; t++) {
        const rate = Math.abs(rates[t]);
        size += rate * sizes[terms[t]];
        error += (rate + slacks[t]) * errors[terms[t]] + slacks[t] * sizes[terms[t]];
      }
      sizes[nodes[step]] = size = nonNegativeUp(size + underflow, 2 * length + 6);
      errors[nodes[step]] = nonNegativeUp(error + (length + 1) * UNIT * size, 2 * length + 6);
    }
  }
}

/** Bounds sign·row·δ from above. For any λ it is (sign·row − λ·direction)·δ + λ·(direction·δ). */
function greatest(row: Float64Array, sign: number, moves: PackedBox, slab: Slab | undefined): number {
  const multiplier = slab ? bestMultiplier(row, sign, moves, slab) : 0;
  let sum = slab ? multiplier * (multiplier < 0 ? slab.lower : slab.upper) : 0;
  let size = Math.abs(sum);
  for (let s = 0; s < row.length; s++) {
    const shift = slab ? multiplier * slab.direction[s] : 0;
    const rate = sign * row[s] - shift;
    sum += rate * moves[2 * s + (rate < 0 ? 0 : 1)];
    size += (Math.abs(row[s]) + Math.abs(shift) + UNDERFLOW) * magnitude(moves[2 * s], moves[2 * s + 1]);
  }
  return sum + roundingErrorUp(size, row.length + 5);
}

/** The bound is convex and piecewise linear in λ. This passes its kinks in order until it rises. */
function bestMultiplier(
  row: Float64Array,
  sign: number,
  moves: PackedBox,
  { direction, lower, upper }: Slab,
): number {
  const kinks = [[0, upper - lower]];
  let rise = lower;
  direction.forEach((weight, s) => {
    if (weight === 0) return;
    rise -= weight * moves[2 * s + (weight < 0 ? 0 : 1)];
    kinks.push([(sign * row[s]) / weight, Math.abs(weight) * (moves[2 * s + 1] - moves[2 * s])]);
  });
  const [multiplier] = kinks.sort((a, b) => a[0] - b[0]).find(([, bend]) => (rise += bend) >= 0) ?? [0];
  return Number.isFinite(multiplier) ? multiplier : 0;
}
