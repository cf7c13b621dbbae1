// How the nodes of linearised equations move with their sources: the wide parameters, the remainders, and one for each equation.
import type { LinearGuesses } from "../linear/guesses.js";
import type { Tangents } from "./tangents.js";

/** So many columns go through the tape at once. */
const BLOCK = 64;

/** Rows with one entry for each source. */
export interface ResponseRows {
  readonly sources: number;
  /** For each node its row in `entries`, or −1. The unknowns come first. */
  readonly rowOf: Int32Array;
  readonly count: number;
  /** After the nodes' rows comes that of each equation, less 1 for its own source. Those are all but 0. */
  readonly entries: Float64Array;
}

/** A node needs a row if it mixes several terms and its range matters. That of a function of one term follows from the term's. */
export function chooseRows({ subject, centre, nodes, start, terms, curvedAt }: Tangents): Int32Array {
  const matters = new Uint8Array(centre.length / 2);
  const rowOf = new Int32Array(matters.length).fill(-1);
  let count = 0;
  for (; count < subject.tape.variables; count++) rowOf[count] = count;
  for (const output of subject.outputs) matters[output] = 2;
  for (let step = nodes.length - 1; step >= 0; step--) {
    const node = nodes[step];
    const mixes = start[step + 1] - start[step] > 1;
    if (matters[node] === 2 || (matters[node] && mixes)) rowOf[node] = count++;
    if (curvedAt[step] >= 0 || (matters[node] && !mixes))
      for (let t = start[step]; t < start[step + 1]; t++) matters[terms[t]] ||= 1;
  }
  return rowOf;
}

/** The unknowns' rows are a guess. Each other row is the rounded sum of rate·row over its terms, and 1 for its own remainder. */
export function responseRows(
  tangents: Tangents,
  rowOf: Int32Array,
  guesses: LinearGuesses,
): ResponseRows | undefined {
  const { subject, wide, curved, curvedAt, nodes, start, terms, rates } = tangents;
  const { variables: n, equations } = subject.tape;
  const sources = wide.length + curved.length + n;
  const count = rowOf.reduce((most, row) => Math.max(most, row + 1), 0);
  const entries = new Float64Array((count + n) * sources);
  if (!guessUnknowns(tangents, guesses, sources, entries)) return undefined;
  const stride = Math.min(BLOCK, sources);
  const block = new Float64Array(rowOf.length * stride);
  for (let first = 0; first < sources; first += stride) {
    const width = Math.min(stride, sources - first);
    for (let j = 0; j < n; j++) move(entries, j * sources + first, block, j * stride, width);
    wide.forEach((j, source) => {
      for (let c = 0; c < width; c++) block[(n + j) * stride + c] = first + c === source ? 1 : 0;
    });
    for (let step = 0; step < nodes.length; step++) {
      const out = nodes[step] * stride;
      const own = curvedAt[step] < 0 ? -1 : wide.length + curvedAt[step] - first;
      for (let c = 0; c < width; c++) block[out + c] = 0;
      if (own >= 0 && own < width) block[out + own] = 1;
      for (let t = start[step]; t < start[step + 1]; t++)
        addMultiple(block, terms[t] * stride, rates[t], block, out, width);
      if (rowOf[nodes[step]] >= 0) move(block, out, entries, rowOf[nodes[step]] * sources + first, width);
    }
    equations.forEach((node, i) => move(block, node * stride, entries, (count + i) * sources + first, width));
  }
  for (let i = 0; i < n; i++) entries[(count + i) * sources + sources - n + i] -= 1;
  return { sources, rowOf, count, entries };
}

/** The equations read J·δx + B·s = t, for the parameters and remainders s. So δx ≈ −J⁻¹B·s + J⁻¹t. */
function guessUnknowns(
  tangents: Tangents,
  guesses: LinearGuesses,
  sources: number,
  out: Float64Array,
): boolean {
  const { subject, centre, wide, curvedAt, nodes, start, terms, rates } = tangents;
  const { variables: n, equations } = subject.tape;
  const inverse = new Float64Array(n * n);
  const adjoint = new Float64Array(centre.length / 2);
  const [rows, columns, weights]: number[][] = [[], [], []];
  const note = (i: number, source: number, weight: number): void => {
    rows.push(i);
    columns.push(source);
    weights.push(weight);
  };
  for (let i = 0; i < n; i++) {
    adjoint.fill(0)[equations[i]] = 1;
    for (let step = nodes.length - 1; step >= 0; step--) {
      const weight = adjoint[nodes[step]];
      if (weight === 0) continue;
      if (curvedAt[step] >= 0) note(i, wide.length + curvedAt[step], weight);
      for (let t = start[step]; t < start[step + 1]; t++) adjoint[terms[t]] += weight * rates[t];
    }
    move(adjoint, 0, inverse, i * n, n);
    wide.forEach((j, source) => adjoint[n + j] !== 0 && note(i, source, adjoint[n + j]));
  }
  if (!guesses.createInverter(n)(inverse, inverse)) return false;
  for (let j = 0; j < n; j++) {
    for (let k = 0; k < rows.length; k++)
      out[j * sources + columns[k]] -= inverse[j * n + rows[k]] * weights[k];
    move(inverse, j * n, out, (j + 1) * sources - n, n);
  }
  return true;
}

function move(from: Float64Array, at: number, to: Float64Array, out: number, count: number): void {
  for (let c = 0; c < count; c++) to[out + c] = from[at + c];
}

function addMultiple(
  from: Float64Array,
  at: number,
  factor: number,
  to: Float64Array,
  out: number,
  count: number,
): void {
  for (let c = 0; c < count; c++) to[out + c] += factor * from[at + c];
}
