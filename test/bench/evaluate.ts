// The generated enclosures: against npm's interval-arithmetic, against each other, and as the system grows.
import { compile, load } from "eqnc";
import type { System } from "eqnc/runtime";
import * as library from "interval-arithmetic";
import { Draw } from "../oracle/doubles.js";
import { printTable, secondsPerCallOfEach } from "./measure.js";

const { add, mul, sub, Interval } = (
  (library as { default?: unknown }).default ? { ...library.default, ...library } : library
) as typeof library;
const BOXES = 64;
const [ONE, TWO] = [1, 2].map((x) => new Interval(x, x));

const KATSURA = `const n = 8
var u[0..n] in [-1, 1]
let v[i in -2*n..2*n] = if i > n or i < -n then 0 else if i < 0 then u[-i] else u[i]
for m in 0..n-1 { sum(i in -n..n, v[i] * v[m - i]) = u[m] }
sum(i in -n..n, v[i]) = 1`;

const BANDED = `const n = 100
var x[1..n] in [-1, 1]
let y[i in 0..n+1] = if i == 0 or i == n + 1 then 0 else x[i]
for i in 1..n { (3 - 2*y[i]) * y[i] - y[i-1] - 2*y[i+1] + 1 = 0 }`;

/** Katsura's residuals as written above, less the products with zero. */
function katsuraAsWritten(u) {
  const n = u.length - 1;
  const rows = [];
  for (let m = 0; m < n; m++) {
    let sum = mul(u[n - m], u[n]);
    for (let i = m - n + 1; i <= n; i++) sum = add(sum, mul(u[Math.abs(i)], u[Math.abs(m - i)]));
    rows.push(sub(sum, u[m]));
  }
  let sum = u[n];
  for (let i = 1 - n; i <= n; i++) sum = add(sum, u[Math.abs(i)]);
  return [...rows, sub(sum, new Interval(1, 1))];
}

/** The same with the fewest operations. Each product is written once in a row, and the sum of those that occur twice is doubled. */
function katsuraCollected(u) {
  const n = u.length - 1;
  const rows = [];
  for (let m = 0; m < n; m++) {
    let sum = mul(u[n - m], u[n]);
    for (let i = m - n + 1; 2 * i < m; i++) sum = add(sum, mul(u[Math.abs(i)], u[m - i]));
    sum = mul(TWO, sum);
    if (m % 2 === 0) sum = add(sum, mul(u[m / 2], u[m / 2]));
    rows.push(sub(sum, u[m]));
  }
  let sum = u[1];
  for (let i = 2; i <= n; i++) sum = add(sum, u[i]);
  return [...rows, sub(add(u[0], mul(TWO, sum)), ONE)];
}

/** Sides that are positive, negative or about zero, at random. */
function mixedBoxes(n: number, count: number): Float64Array[] {
  const draw = new Draw(n);
  const side = () => [2 * draw.unit() - 1, 2 * draw.unit() - 1].sort((a, b) => a - b);
  return Array.from({ length: count }, () => Float64Array.from(Array.from({ length: n }, side).flat()));
}

/** `rivals` evaluate the same boxes as lists of the library's intervals. */
function timeEnclosures(system: System, batch: number, count: number, rivals = []) {
  const n = system.variables.length;
  const boxes = mixedBoxes(n, count);
  const centres = boxes.map((box) => box.map((_, k) => (box[k & ~1] + box[k | 1]) / 2));
  const lists = boxes.map((box) =>
    Array.from({ length: n }, (_, i) => new Interval(box[2 * i], box[2 * i + 1])),
  );
  const out = new Float64Array(2 * (system.pattern.column.length + system.pattern.rows));
  const [value, jacobian, slope, ...theirs] = secondsPerCallOfEach(
    [
      () => boxes.forEach((box) => system.value(box, out)),
      () => boxes.forEach((box) => system.jacobian(box, out)),
      () => boxes.forEach((box, i) => system.slope(centres[i], box, out)),
      ...rivals.map((residuals) => () => lists.forEach(residuals)),
    ],
    batch,
  ).map((seconds) => seconds / count);
  return { value, jacobian, slope, theirs };
}

export default async function ({ quick }: { quick: boolean }): Promise<void> {
  const batch = quick ? 0.005 : 0.1;
  const katsura = [];
  for (const n of [8, 40]) {
    const system = await load(KATSURA, { set: { n } });
    const { value, jacobian, slope, theirs } = timeEnclosures(system, batch, BOXES, [
      katsuraAsWritten,
      katsuraCollected,
    ]);
    katsura.push({
      unknowns: n + 1,
      "value, µs": 1e6 * value,
      "interval-arithmetic ÷ value": theirs[0] / value,
      "with like terms collected": theirs[1] / value,
      "slope ÷ dearer of jacobian and value": slope / Math.max(jacobian, value),
    });
  }
  printTable("Katsura's system on boxes of mixed signs", katsura);

  const banded = [];
  for (const n of [100, 10_000]) {
    // As many rows in all at each size, so that the processor cannot learn the smaller one's signs.
    const { value, jacobian, slope } = timeEnclosures(await load(BANDED, { set: { n } }), batch, 40_000 / n);
    banded.push({
      rows: n,
      "value, ns a row": (1e9 * value) / n,
      "jacobian, ns a row": (1e9 * jacobian) / n,
      "slope, ns a row": (1e9 * slope) / n,
      "module, bytes": compile(BANDED, { set: { n } }).code.length,
    });
  }
  printTable("Broyden's tridiagonal system", banded);
}
