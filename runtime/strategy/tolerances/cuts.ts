// Where to cut parameters' ranges that are too wide for one proof.
import type { Linearisation } from "../../proof/tolerances/linearisation.js";
import type { Cut, Piece } from "../../proof/tolerances/piece.js";

/** So many cuts in a row without a proof mean that the zero is singular for some value, or that cuts do not help. */
const MOST_CUTS = 24;
const MOST_SLAB_CUTS = 7;
/** Up to so many parameters are cut one by one, and so is one that has this share of the worst direction. */
const FEW = 4;
const LEADING_SHARE = 1 / 3;
const POWER_STEPS = 8;

export function chooseCut(
  { box, slab }: Piece,
  model: Linearisation,
  depth: number,
  firstSlabDepth: number,
): Cut | undefined {
  const { wide } = model.tangents;
  if (slab) return depth < firstSlabDepth + MOST_SLAB_CUTS ? slab.direction : undefined;
  if (depth >= MOST_CUTS || wide.length === 0) return undefined;
  const widths = wide.map((j) => box[2 * j + 1] - box[2 * j]);
  const worst = worstDirection(model, widths);
  const sizes = worst.map(Math.abs);
  const total = sizes.reduce((sum, size) => sum + size);
  // Tangents are blind to a parameter at whose middle the zero stands still, so a few take turns now and then.
  if (!(total > 0) || (wide.length <= FEW && depth % 2 === 1)) return wide[(depth >> 1) % wide.length];
  const leader = sizes.reduce((best, size, s) => (size > sizes[best] ? s : best), 0);
  if (wide.length <= FEW || sizes[leader] >= LEADING_SHARE * total) return wide[leader];
  const direction = new Float64Array(box.length / 2);
  wide.forEach((j, s) => (direction[j] = worst[s] / widths[s]));
  return direction;
}

/** The first principal component of the curved steps' arguments, each scaled to the same range, in units of the widths. */
function worstDirection({ tangents, response }: Linearisation, widths: readonly number[]): Float64Array {
  const { nodes, start, terms, curvedAt, wide, subject } = tangents;
  const { rowOf } = response.rows;
  const uses = new Float64Array(rowOf.length);
  for (let step = nodes.length - 1; step >= 0; step--) {
    const passed = Number(curvedAt[step] >= 0) + (rowOf[nodes[step]] < 0 ? uses[nodes[step]] : 0);
    for (let t = start[step]; t < start[step + 1]; t++) uses[terms[t]] += passed;
  }
  const rows: Float64Array[] = [];
  uses.forEach((count, node) => {
    if (count === 0 || rowOf[node] < 0) return;
    const row = response.rowOf(node).map((rate, s) => rate * widths[s]);
    const scale = Math.sqrt(count / dot(row, row));
    if (scale < Infinity) rows.push(row.map((rate) => rate * scale));
  });
  let direction = Float64Array.from(widths, (_, s) => 1 + 1 / (s + 2));
  for (let step = 0; step < POWER_STEPS; step++) {
    const next = direction.map((weight, s) => weight * uses[subject.tape.variables + wide[s]]);
    for (const row of rows) {
      const along = dot(row, direction);
      for (let s = 0; s < next.length; s++) next[s] += along * row[s];
    }
    const length = Math.sqrt(dot(next, next));
    direction = next.map((weight) => weight / length);
  }
  return direction;
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let s = 0; s < a.length; s++) sum += a[s] * b[s];
  return sum;
}
