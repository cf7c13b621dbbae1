// Prints the bytes that each packed operation allocates in a call, once V8 has optimised it.
import * as elementary from "../../../runtime/operations/elementary/index.js";
import * as reverses from "../../../runtime/operations/elementary/reverse/index.js";
import * as slopes from "../../../runtime/operations/elementary/slopes/index.js";
import * as arithmetic from "../../../runtime/arithmetic/intervals.js";
import { Draw } from "../../oracle/doubles.js";

type Packed = (w: Float64Array, ...rest: number[]) => unknown;

const draw = new Draw(11);
const samples = Array.from({ length: 64 }, () => {
  const lowers = Array.from({ length: 5 }, () => 3 * draw.unit() - 1.2);
  return new Float64Array(lowers.flatMap((lower, i) => [lower, i === 2 ? lower : lower + 2 * draw.unit()]));
});
const w = new Float64Array(10);

/** The last argument is an offset for some operations, and an exponent for others. */
function repeat(operation: Packed, calls: number) {
  for (let i = 0; i < calls; i++) {
    w.set(samples[i & 63]);
    operation(w, 0, 2, 4, 6);
  }
}

function bytesPerCall(operation: Packed) {
  repeat(operation, 40_000);
  const batches = Array.from({ length: 5 }, () => {
    const before = process.memoryUsage().heapUsed;
    repeat(operation, 2000);
    return (process.memoryUsage().heapUsed - before) / 2000;
  });
  // A batch that shrank the heap met a collection, and tells nothing.
  return Math.min(...batches.filter((bytes) => bytes >= 0), 1000);
}

const operations = Object.entries({ ...arithmetic, ...elementary, ...slopes, ...reverses });
const figures = operations.flatMap(([name, operation]) =>
  typeof operation === "function" ? [[name, bytesPerCall(operation)]] : [],
);
console.log(JSON.stringify(figures));
