// Judges `solve` on polynomials in one unknown, against exact counts of their roots.
import { load } from "eqnc";
import { solve, type SolveResult } from "eqnc/runtime";
import Fraction from "fraction.js";
import { Draw, exactFraction } from "../oracle/doubles.js";
import { multiply, rootCounter, type End, type Polynomial } from "../oracle/sturm.js";
import { drawNear, drawRational, literal } from "./planted-systems.js";
import { Tally, WAYS } from "./tally.js";

type Range = [End, End];

const withRoots = (roots: Fraction[]) => roots.map(({ s, n, d }) => [d, -s * n]).reduce(multiply);

function chebyshev(degree: number): Polynomial {
  let [before, p] = [[1n], [1n, 0n]];
  while (p.length <= degree) [before, p] = [p, [...p, 0n].map((c, k) => 2n * c - (before[k - 2] ?? 0n))];
  return p;
}

function drawPolynomial(draw: Draw, anchor: Fraction): Polynomial {
  const degree = draw.integer(3, 12);
  const several = <T>(length: number, make: (k: number) => T) => Array.from({ length }, (_, k) => make(k));
  const dense = (length: number) => several(length, (k) => BigInt(draw.integer(k ? -20 : 1, 20)));
  const cluster = (length: number) => withRoots(several(length, () => drawNear(draw, anchor)));
  const a = BigInt(draw.integer(3, 100));
  const p = draw.pick([
    () => dense(degree + 1),
    () => multiply(dense(degree - 1), cluster(draw.integer(1, 3))),
    () => withRoots([anchor, ...several(degree - 1, () => drawRational(draw))]),
    () => multiply(multiply([1n, 0n, -a], [1n, 0n, -a]), dense(3)),
    // Wilkinson's, and Mignotte's xⁿ − 2(ax − 1)², with two roots very close to 1/a.
    () => withRoots(several(degree, (k) => new Fraction(k + 1))),
    () => [1n, ...several(degree - 3, () => 0n), -2n * a * a, 4n * a, -2n],
    () => chebyshev(degree),
  ])();
  if (draw.unit() < 0.7) return p;
  // A nudge splits a multiple root, or takes it off the real line.
  const scale = 10n ** BigInt(draw.integer(1, 30));
  return p.map((c, k) => c * scale + (k === p.length - 1 ? draw.pick([-1n, 1n]) : 0n));
}

const toEnd = (x: number): End => (Number.isFinite(x) ? exactFraction(x) : x);
const rank = (end: End) => (typeof end === "number" ? Math.sign(end) : 0);
const compare = (a: End, b: End) => (rank(a) || rank(b) ? rank(a) - rank(b) : (a as Fraction).compare(b));
const meet = (a: Range, b: Range): Range => [
  compare(a[0], b[0]) > 0 ? a[0] : b[0],
  compare(a[1], b[1]) < 0 ? a[1] : b[1],
];

function union(ranges: Range[]): Range[] {
  const joined: Range[] = [];
  for (const [lower, upper] of ranges.toSorted((a, b) => compare(a[0], b[0]))) {
    const last = joined.at(-1);
    if (!last || compare(last[1], lower) < 0) joined.push([lower, upper]);
    else if (compare(last[1], upper) < 0) last[1] = upper;
  }
  return joined;
}

function judge({ solutions, pending }: SolveResult, declared: Range, count: (range: Range) => number) {
  const toRange = ([side]: number[][]) => side.map(toEnd) as Range;
  const total = (ranges: Range[]) => ranges.reduce((sum, range) => sum + count(meet(range, declared)), 0);
  const reported = solutions.map(({ box }) => toRange(box));
  const complaints = solutions.flatMap(({ status, box, boundary }, k) => {
    const held = count(boundary ? reported[k] : meet(reported[k], declared));
    return { unique: held === 1, exists: held > 0, unknown: true }[status]
      ? []
      : [`${status} ${box} holds ${held}`];
  });
  if (total(reported) > total(union(reported))) complaints.push("a root is doubled");
  if (total(union([...reported, ...pending.map(toRange)])) < count(declared))
    complaints.push("a root is lost");
  return complaints;
}

/** Polynomial k depends on `seed + k` alone. */
export async function huntPolynomials(polynomials: number, seed: number): Promise<Tally> {
  const tally = new Tally();
  for (let k = 0; k < polynomials; k++) {
    const draw = new Draw(seed + k);
    const anchor = drawRational(draw);
    const p = drawPolynomial(draw, anchor);
    const declared = draw.pick<Range>([
      [-Infinity, Infinity],
      [new Fraction(-16), new Fraction(16)],
      [new Fraction(0), new Fraction(1)],
      [drawNear(draw, anchor), anchor.add(20)],
      [-Infinity, drawNear(draw, anchor)],
    ]);
    const formula = draw.pick([
      p.map((c, i) => `(${c})*x^${p.length - 1 - i}`).join(" + "),
      p.map(String).reduce((sum, c) => `(${sum})*x + (${c})`),
    ]);
    const ends = declared.map((end) => (typeof end === "number" ? (end < 0 ? "-inf" : "inf") : literal(end)));
    const text = `# seed ${seed + k}\nvar x in [${ends.join(", ")}]\n${formula} = 0`;
    const counter = rootCounter(p);
    const count = ([lower, upper]: Range) => (compare(lower, upper) > 0 ? 0 : counter(lower, upper));
    const system = await load(text);
    tally.count("polynomials");
    tally.count("roots", count(declared));
    for (const way of WAYS) {
      const result = solve(system, { ...way, maxBoxes: 1000 });
      tally.count("searches");
      tally.count("searches finished", +result.finished);
      for (const { status } of result.solutions) tally.count(`solve ${status}`);
      tally.complain(judge(result, declared, count), `solve ${JSON.stringify(way)}\n${text}`);
    }
  }
  return tally;
}
