// Prints the bytes that each method of some systems allocates in a call, once V8 has optimised it.
import { load } from "../../compiler/index.js";

const UNARY = "sqrt exp log sin cos tan asin acos atan sinh cosh tanh abs".split(" ");
const SYSTEMS = {
  regular:
    "var x[0..9]\nfor i in 1..9 { 0.3*x[i]^2 - x[i]*x[i-1] + sin(x[i])/x[i-1] = 1 }\nsum(i in 0..9, x[i]/7) = 1",
  irregular: `param p in [1, 2]\nvar x, y\n${UNARY.map((name) => `${name}(x*y/5) * x = y`).join("\n")}
    atan2(x, y) + x^y + x^p + x^5 + y^-3 + min(x, y)*max(x, 1) + 0/x = 0`,
  "huge angles": "var x\nsin(1e20*x) + cos(1e300*x) + tan(1e9*x) = 0",
};

const sides = [
  [0.5, 0.5],
  [0.25, 1.5],
  [-1, 2],
  [-2, -1],
  [0, 0],
  [1, Infinity],
  [-Infinity, Infinity],
  [1e300, 1e308],
];
const figures: [string, number][] = [];

function repeat(call: (i: number) => unknown, calls: number) {
  for (let i = 0; i < calls; i++) call(i);
}

for (const [name, text] of Object.entries(SYSTEMS)) {
  const system = await load(text);
  const boxes = Array.from({ length: 64 }, (_, i) =>
    Float64Array.from(system.variables.flatMap((_, j) => sides[(j & 1 ? i >> 3 : i) & 7])),
  );
  const centre = new Float64Array(boxes[0].length).fill(0.75);
  const out = new Float64Array(2 * system.pattern.column.length);
  const methods = {
    value: (i: number) => system.value(boxes[i & 63], out),
    jacobian: (i: number) => system.jacobian(boxes[i & 63], out),
    slope: (i: number) => system.slope(centre, boxes[i & 63], out),
  };
  for (const [method, call] of Object.entries(methods)) {
    repeat(call, 30_000);
    const batches = Array.from({ length: 5 }, () => {
      const before = process.memoryUsage().heapUsed;
      repeat(call, 2000);
      return (process.memoryUsage().heapUsed - before) / 2000;
    });
    // A batch that shrank the heap met a collection, and tells nothing.
    figures.push([`${name}: ${method}`, Math.min(...batches.filter((bytes) => bytes >= 0), 1000)]);
  }
}
console.log(JSON.stringify(figures));
