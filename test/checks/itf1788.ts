// npx tsx test/checks/itf1788.ts FOLDER
// The ITF1788 vectors: the elementary ones through generated code, and the reverse ones against the reverse operations.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { load } from "../../compiler/index.js";
import { evaluate } from "../../runtime/questions/evaluate.js";
import type { System } from "../../runtime/backends/system.js";
import { ulpsBetween } from "../oracle/doubles.js";
import { UNARY, narrow, run } from "../oracle/operations.js";

type Bounds = number[] | null;

interface Vector {
  text: string;
  name: string;
  operands: Bounds[];
  /** The exponent of pown. */
  n?: number;
  results: Bounds[];
}

const folder = process.argv[2];
if (!folder) {
  console.error("usage: itf1788.ts FOLDER");
  process.exit(2);
}

/** A decimal stands for the nearest double, as in the C++ tests that the vectors come from. */
function readNumber(text: string): number {
  const hex = /^([-+]?)0x([\da-f]*)\.?([\da-f]*)p([-+]?\d+)$/i.exec(text);
  if (!hex) return Number(text.replace("infinity", "Infinity"));
  const exponent = Number(hex[4]) - 4 * hex[3].length;
  let value = Number(BigInt(`0x${hex[2]}${hex[3]}`));
  for (let i = 0; i < Math.abs(exponent); i++) value *= exponent < 0 ? 0.5 : 2;
  return hex[1] === "-" ? -value : value;
}

function readIntervals(text: string): Bounds[] {
  return [...text.matchAll(/\[(.*?)\]/g)].map(([, inside]) => {
    if (inside.trim() === "empty") return null;
    if (inside.trim() === "entire") return [-Infinity, Infinity];
    const bounds = inside.split(",").map((bound) => readNumber(bound.trim()));
    if (bounds.some(Number.isNaN)) throw new Error(`cannot read [${inside}]`);
    return [bounds[0], bounds.at(-1)!];
  });
}

/** The vectors without decorations. */
function readVectors(file: string): Vector[] {
  const source = readFileSync(join(folder, file), "utf8").replace(/\/\*[^]*?\*\/|\/\/.*/g, "");
  return [...source.matchAll(/^\s*(\w+) (\[.*)=(.*);/gm)]
    .filter(([text]) => !/\]_|nai/.test(text))
    .map(([text, name, left, right]) => {
      const n = /\]\s*(-?\d+)\s*$/.exec(left)?.[1];
      return {
        text: text.trim(),
        name,
        operands: readIntervals(left),
        n: n ? Number(n) : undefined,
        results: readIntervals(right),
      };
    });
}

const FORMULAS: Record<string, string> = {
  ...Object.fromEntries(UNARY.map((name) => [name, `${name}(x)`])),
  ...Object.fromEntries(["min", "max", "atan2"].map((name) => [name, `${name}(x, y)`])),
  pos: "x",
  neg: "-x",
  recip: "1/x",
  add: "x + y",
  sub: "x - y",
  mul: "x * y",
  div: "x / y",
  pow: "x^y",
  fma: "x*y + z",
};

const systems = new Map<string, System>();

async function throughGeneratedCode({ name, operands, n }: Vector): Promise<Bounds[] | undefined> {
  const formula = name === "pown" ? `x^(${n})` : FORMULAS[name];
  if (!formula) return;
  const text = `var ${["x", "y", "z"].slice(0, operands.length)}\n${formula} = 0`;
  if (!systems.has(text)) systems.set(text, await load(text));
  return evaluate(systems.get(text)!, operands).value;
}

function throughReverse({ name, operands, n }: Vector): Bounds[] {
  const [first, second, third] = operands.map((operand) => operand ?? [NaN, NaN]);
  const whole = [-Infinity, Infinity];
  if (name === "mulRevToPair") {
    const pieces = run("divideToPair", [second, first]);
    return [pieces.result, pieces.second].map((piece) => (piece[0] <= piece[1] ? piece : null));
  }
  const left = name.startsWith("mul")
    ? narrow("mul", second, [third ?? whole, first])
    : narrow(name.replace(/Rev.*/, ""), first, [second ?? whole], n);
  return [left && left[0]];
}

const holds = (ours: Bounds, theirs: Bounds) =>
  !theirs || (!!ours && ours[0] <= theirs[0] && ours[1] >= theirs[1]);
const isNear = (ours: Bounds, theirs: Bounds) =>
  ours && theirs ? ours.every((bound, i) => ulpsBetween(bound, theirs[i]) <= 16) : ours === theirs;

let [passed, failed] = [0, 0];

async function check(file: string, compute: (vector: Vector) => Promise<Bounds[] | undefined> | Bounds[]) {
  let [count, near] = [0, 0];
  for (const vector of readVectors(file)) {
    const ours = await compute(vector);
    if (!ours) continue;
    count++;
    if (ours.every((bounds, i) => isNear(bounds, vector.results[i]))) near++;
    else if (process.argv.includes("--wide")) console.log(`wide: ${vector.text} got ${ours.join("; ")}`);
    if (ours.every((bounds, i) => holds(bounds, vector.results[i]))) {
      passed++;
    } else {
      failed++;
      console.log(`UNSOUND: ${vector.text} got ${ours.join("; ")}`);
    }
  }
  console.log(`${file}: ${count} vectors, ${near} within 16 ulps (${((100 * near) / count).toFixed(1)}%)`);
  return near / count;
}

if (!((await check("libieeep1788_elem.itl", throughGeneratedCode)) >= 0.95)) failed++;
await check("libieeep1788_rev.itl", throughReverse);
await check("libieeep1788_mul_rev.itl", throughReverse);
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
