// The kernel for long sums of products. It neither stores nor rounds a product, and has no branch on its signs, which
// the processor could not foresee. Its table has the row (result, plain terms, products) for each sum, then
// (coefficient, term, 0) for each plain term, and (coefficient, factor, factor) for each product.
import { UNIT } from "../arithmetic/constants.js";
import { add, mul } from "../arithmetic/intervals.js";
import { copy, negate } from "../arithmetic/slots.js";
import type { ProgramGraph } from "../program/graph.js";
import { unpackTable, type PackedTable } from "../program/tables.js";
import { offsetOf, type OwnKernel, type Unrolled } from "./link.js";
import type { Places } from "./places.js";

const WIDTH = 3;
/** The error is shared by both bounds, so it may be large beside one. It is kept only below this share of each. */
const NEGLIGIBLE = 1e-9;

/** Whether the kernel computes this term from its factors. */
export function isProduct(graph: ProgramGraph, term: number): boolean {
  return graph.isLive(term) && graph.kindOf(term) === "mul";
}

/**
 * For 2x = m ± r, the range of 2x·y is m·y ± r|y|, whose extremes are at y's ends; and 2·min(p, q) = p + q − |p − q|. So
 * 4x·y runs from s − R − |d − e| to s + R + |d + e|, where
 *
 *     s = m·(y₁ + y₀),   d = m·(y₁ − y₀),   R = r·(|y₁| + |y₀|),   e = r·(|y₁| − |y₀|).
 *
 * A coefficient scales m, and its size scales r. With u = 2⁻⁵³, each of the four is then off by 6u of its size: 2u from the
 * coefficient, and four roundings. |d| + |e| is the greater of |d ∓ e|. So with k terms and their additions, all but s costs
 * at most (k + 6)u of the spread. Each partial sum of s adds u of its size, and the last steps 3u. A coefficient is below 10⁹¹,
 * so an error of moderate size has slack for any underflow; and overflow or an empty operand leaves it ∞ or NaN. Such a sum
 * is done again step by step.
 */
function enclose(w: Float64Array, table: Int32Array, from: number, to: number): boolean {
  for (let row = WIDTH * from; row < WIDTH * to;) {
    const head = row;
    const firstProduct = head + WIDTH + WIDTH * table[head + 1];
    const end = firstProduct + WIDTH * table[head + 2];
    let middle = 0;
    let radius = 0;
    let below = 0;
    let above = 0;
    let size = 0;
    for (row += WIDTH; row < firstProduct; row += WIDTH) {
      const coefficient = 2 * w[table[row]];
      const term = table[row + 1];
      const s = coefficient * (w[term] + w[term + 1]);
      middle += s;
      radius += Math.abs(coefficient) * (w[term + 1] - w[term]);
      size += Math.abs(middle) + 4 * Math.abs(s);
    }
    for (; row < end; row += WIDTH) {
      const coefficient = w[table[row]];
      const x = table[row + 1];
      const y = table[row + 2];
      const m = w[x] + w[x + 1];
      const r = w[x + 1] - w[x];
      const y0 = w[y];
      const y1 = w[y + 1];
      const magnitude = Math.abs(coefficient);
      const s = coefficient * (m * (y1 + y0));
      const d = coefficient * (m * (y1 - y0));
      const e = magnitude * (r * (Math.abs(y1) - Math.abs(y0)));
      middle += s;
      radius += magnitude * (r * (Math.abs(y1) + Math.abs(y0)));
      below += Math.abs(d - e);
      above += Math.abs(d + e);
      size += Math.abs(middle) + 6 * Math.abs(s);
    }
    const spread = radius + below + above;
    const error = (size + 3 * Math.abs(middle) + ((end - head) / WIDTH + 10) * spread) * UNIT;
    const lower = middle - radius - below - error;
    const upper = middle + radius + above + error;
    w[table[head]] = lower / 4;
    w[table[head] + 1] = upper / 4;
    const isSharp = error < NEGLIGIBLE * Math.abs(lower) && error < NEGLIGIBLE * Math.abs(upper);
    if (!(isSharp && error > 1e-200 && error < 1e280)) encloseStepwise(w, table, head, firstProduct, end);
  }
  return true;
}

/** Each term passes through the scratch space at `w[0]`. */
function encloseStepwise(
  w: Float64Array,
  table: Int32Array,
  head: number,
  firstProduct: number,
  end: number,
): void {
  const out = table[head];
  for (let row = head + WIDTH; row < end; row += WIDTH) {
    const coefficient = table[row];
    if (row < firstProduct) copy(w, 0, w, table[row + 1]);
    else mul(w, 0, table[row + 1], table[row + 2]);
    if (w[coefficient] !== w[coefficient + 1] || Math.abs(w[coefficient]) !== 1) mul(w, 0, coefficient, 0);
    else if (w[coefficient] < 0) negate(w, 0, w, 0);
    if (row === head + WIDTH) copy(w, out, w, 0);
    else add(w, out, out, 0);
  }
}

function approximate(w: Float64Array, table: Int32Array, from: number, to: number): void {
  for (let row = WIDTH * from; row < WIDTH * to;) {
    const head = row;
    const firstProduct = head + WIDTH + WIDTH * table[head + 1];
    const end = firstProduct + WIDTH * table[head + 2];
    let sum = 0;
    for (row += WIDTH; row < firstProduct; row += WIDTH) sum += w[table[row]] * w[table[row + 1]];
    for (; row < end; row += WIDTH) sum += w[table[row]] * (w[table[row + 1]] * w[table[row + 2]]);
    w[table[head]] = sum;
  }
}

function unroll(graph: ProgramGraph, places: Places, sums: Int32Array): Unrolled {
  const rowStart = [0];
  for (const sum of sums)
    rowStart.push(rowStart.at(-1)! + graph.sizeOf(sum) * (1 + graph.operandsOf(sum).length / 2));
  const table = new Int32Array(WIDTH * rowStart.at(-1)!);
  let next = 0;
  for (const sum of sums) {
    const [loop, operands] = [graph.loopOf(sum), graph.operandsOf(sum)];
    const plain: number[][] = [];
    const products: number[][] = [];
    for (let k = 0; k < operands.length; k += 2) {
      const term = operands[k + 1];
      if (isProduct(graph, term)) products.push([operands[k], ...graph.operandsOf(term)]);
      else plain.push([operands[k], term]);
    }
    for (let turn = 0; turn < graph.loops.size[loop]; turn++) {
      table.set([offsetOf(places.of(sum, loop, turn)), plain.length, products.length], WIDTH * next++);
      for (const row of [...plain, ...products])
        table.set(
          row.map((operand) => offsetOf(places.of(operand, loop, turn))),
          WIDTH * next++,
        );
    }
  }
  return [{ enclose, approximate, table }, rowStart];
}

/** The kernel for these sums. A module that has some brings it, so that other bundles lack its code. */
export function productSums(sums: PackedTable): OwnKernel {
  return (graph, places) => unroll(graph, places, unpackTable(sums));
}
