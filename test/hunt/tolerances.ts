// Judges `verify` and `solve` with interval parameters, by Newton's method in integers with 200 bits after the point.
import { load } from "eqnc";
import { solve, verify, type Box, type Readings } from "eqnc/runtime";
import { Draw } from "../oracle/doubles.js";
import { Tally } from "./tally.js";

const BITS = 200n;
const ONE = 1n << BITS;
/** Far above the error of a solution here, and far below an ulp. */
const NOISE = ONE >> 120n;
const times = (a: bigint, b: bigint) => (a * b) >> BITS;
const over = (a: bigint, b: bigint) => (a << BITS) / b;
const size = (a: bigint) => (a < 0n ? -a : a);
const fixed = (x: number) => BigInt(Math.trunc(x * 2 ** 200));
const hundredths = (n: number) => (BigInt(n) * ONE) / 100n;

/** The sum of uᵏ/k! over the k with a sign. */
function series(u: bigint, signs: number[]): bigint {
  let sum = 0n;
  for (let k = 0, term = ONE; k < 400 && size(term) > 1n; term = times(term, u) / BigInt(++k))
    sum += BigInt(signs[k % signs.length]) * term;
  return sum;
}

interface Formula {
  text: string;
  at(x: bigint[], p: bigint[]): bigint;
}

const FUNCTIONS: [(a: string, b: string) => string, (a: bigint, b: bigint) => bigint][] = [
  [(a, b) => `${a}*${b}`, times],
  [(a, b) => `${a}*${b}`, times],
  [(a, b) => `(${a} - ${b})`, (a, b) => a - b],
  [(a, b) => `(${a} + ${b})^3`, (a, b) => times(a + b, times(a + b, a + b))],
  [(a, b) => `${a}/(1 + (${b})^2)`, (a, b) => over(a, ONE + times(b, b))],
  [(a, b) => `sin(${a} - ${b})`, (a, b) => series(a - b, [0, 1, 0, -1])],
  [(a) => `cos(${a})`, (a) => series(a, [1, 0, -1, 0])],
  [(a) => `exp(${a})`, (a) => series(a, [1])],
  [(a, b) => `abs(${a} - ${b})`, (a, b) => size(a - b)],
  [(a, b) => `max(${a}, ${b})`, (a, b) => (a > b ? a : b)],
  [(a, b) => `min(${a}, ${b})`, (a, b) => (a < b ? a : b)],
];

function drawModel(draw: Draw) {
  const [n, m] = [draw.integer(1, 3), draw.pick([1, 2, 3, 7])];
  const spread = draw.pick([1, 5, 15, 30]);
  const ranges = Array.from({ length: m }, () => draw.integer(-80, 80)).map((p) => [
    p - draw.integer(1, spread),
    p + spread,
  ]);
  const start = Array.from({ length: n }, () => draw.integer(-80, 80));
  const formula = (depth: number): Formula => {
    const [j, k] = [draw.integer(0, n - 1), draw.integer(0, m - 1)];
    if (depth === 0)
      return draw.pick<Formula>([
        { text: `x${j}`, at: (x) => x[j] },
        { text: `p${k}`, at: (_, p) => p[k] },
      ]);
    const [[write, compute], a, b] = [
      draw.pick(FUNCTIONS),
      formula(depth - 1),
      formula(draw.integer(0, depth - 1)),
    ];
    return { text: `(${write(a.text, b.text)})`, at: (x, p) => compute(a.at(x, p), b.at(x, p)) };
  };
  const middle = ranges.map(([lower, upper]) => hundredths(lower + upper) / 2n);
  const rows = start.map((_, i): Formula => {
    const terms = [{ text: `x${i}`, at: (x) => x[i] }, ...[0, 1, 1, 2].map(formula)];
    const weights = terms.map((_, k) => (k === 0 ? draw.pick([100, 300]) : draw.integer(-100, 100)));
    const total = (x: bigint[], p: bigint[]) =>
      terms.reduce((sum, term, k) => sum + times(hundredths(weights[k]), term.at(x, p)), 0n);
    const right = Number((100n * total(start.map(hundredths), middle)) >> BITS);
    return {
      text: `${terms.map(({ text }, k) => `${weights[k] / 100}*${text}`).join(" + ")} = ${right / 100}`,
      at: (x, p) => total(x, p) - hundredths(right),
    };
  });
  const shown = formula(2);
  const text = [
    ...ranges.map(([lower, upper], k) => `param p${k} in [${lower / 100}, ${upper / 100}]`),
    ...start.map((_, j) => `var x${j} in [-2, 2]`),
    ...rows.map((row) => row.text),
    `let value = ${shown.text}`,
  ].join("\n");
  return { text, ranges, rows, shown, at: start.map((x) => x / 100) };
}

type Model = ReturnType<typeof drawModel>;

function newton({ rows }: Model, start: bigint[], p: bigint[]): bigint[] | undefined {
  let x = start;
  for (let round = 0; round < 30 && x.every((entry) => size(entry) < 3n * ONE); round++) {
    const matrix = rows.map((row) => {
      const value = row.at(x, p);
      return [...x.map((_, j) => (row.at(x.with(j, x[j] + (ONE >> 90n)), p) - value) << 90n), value];
    });
    if (matrix.every((row) => size(row.at(-1)!) < NOISE >> 30n)) return x;
    for (let j = 0; j < x.length; j++) {
      const pivot = matrix.slice(j).reduce((best, row) => (size(row[j]) > size(best[j]) ? row : best));
      if (size(pivot[j]) < ONE >> 20n) return undefined;
      [matrix[matrix.indexOf(pivot)], matrix[j]] = [matrix[j], pivot.map((entry) => over(entry, pivot[j]))];
      matrix.forEach(
        (row, i) => i !== j && (matrix[i] = row.map((entry, k) => entry - times(row[j], matrix[j][k]))),
      );
    }
    x = x.map((entry, j) => entry - matrix[j].at(-1)!);
  }
  return undefined;
}

const holds = ([lower, upper]: number[], value: bigint) =>
  fixed(lower) - NOISE <= value && value <= fixed(upper) + NOISE;
const isIn = (box: Box, x: bigint[]) => box.every((side, j) => holds(side, x[j]));

/** Every corner, and points on edges and inside. */
function drawValues({ ranges }: Model, draw: Draw): bigint[][] {
  const at = (share: (k: number) => number) =>
    ranges.map(([lower, upper], k) => hundredths(64 * lower + share(k) * (upper - lower)) / 64n);
  const corners = Array.from({ length: 1 << ranges.length }, (_, bits) => at((k) => 64 * ((bits >> k) & 1)));
  return [
    ...corners,
    ...Array.from({ length: 30 }, () =>
      at(() => draw.pick([0, 64, draw.integer(0, 64), draw.integer(0, 64)])),
    ),
  ];
}

/** The unknowns and then the shown value, for some values of the parameters. */
interface Sample {
  p: bigint[];
  readings: bigint[];
}

/** Raises sign·value j by ever smaller steps in one parameter at a time. */
function climb(model: Model, best: Sample, j: number, sign: bigint): bigint {
  for (let halvings = 0n, hasRisen = false; halvings < 10n; halvings += hasRisen ? 0n : 1n) {
    hasRisen = false;
    for (const [k, range] of model.ranges.entries()) {
      const [lower, upper] = range.map(hundredths);
      for (const way of [-1n, 1n]) {
        const moved = best.p[k] + way * ((upper - lower) >> halvings);
        const p = best.p.with(k, moved < lower ? lower : moved > upper ? upper : moved);
        const x = newton(model, best.readings.slice(0, -1), p);
        const readings = x && [...x, model.shown.at(x, p)];
        if (readings && sign * (readings[j] - best.readings[j]) > ONE >> 20n)
          [best, hasRisen] = [{ p, readings }, true];
      }
    }
  }
  return best.readings[j];
}

function judge(
  model: Model,
  claim: Readings & { status: string; box: Box },
  draw: Draw,
  tally: Tally,
): string[] {
  const { box, status, inner = [], shown, shownInner } = claim;
  const complaints: string[] = [];
  const seen: Sample[] = [];
  const starts = [0.5, 0.05, 0.95, 0.3, 0.7].map((share) =>
    box.map(([lower, upper]) => fixed(lower + share * (upper - lower))),
  );
  const values = drawValues(model, draw);
  for (const [i, p] of values.entries()) {
    const find = (start: bigint[]) =>
      [newton(model, start, p) ?? []].filter((x) => x.length > 0 && isIn(box, x));
    let found = starts.slice(0, i % 8 === 0 ? 3 : 1).flatMap(find);
    if (found.length === 0) found = starts.flatMap(find);
    tally.count("solutions checked", found.length);
    const place = `for ${p.map((value) => Number(value) / 2 ** 200)}`;
    if (found.length === 0) complaints.push(`no solution in the box ${place}`);
    if (
      status === "unique" &&
      found.some((x) => x.some((entry, j) => size(entry - found[0][j]) > ONE >> 60n))
    )
      complaints.push(`two solutions ${place}`);
    const readings = found.map((x) => [...x, model.shown.at(x, p)]);
    if (found.length > 0 && !readings.some((all) => holds(shown!.value!, all.at(-1)!)))
      complaints.push(`shown is wrong ${place}`);
    seen.push(...readings.map((all) => ({ p, readings: all })));
  }
  [...inner, shownInner?.value].forEach((range, j) => {
    range?.forEach((end, side) => {
      const sign = side ? 1n : -1n;
      const sorted = seen.toSorted((a, b) => Number(sign * (b.readings[j] - a.readings[j])));
      const reaches = (value: bigint, slack: number) => sign * (value - fixed(end)) >= -NOISE - fixed(slack);
      const isSeen = sorted.length === 0 || reaches(sorted[0].readings[j], 0);
      tally.count(isSeen ? "inner" : "inner, beyond the samples");
      // An extreme that lies inside the ranges must be climbed to, which may stall on a ridge.
      const slack = 0.01 * (range[1] - range[0]);
      if (!isSeen && !sorted.slice(0, 12).some((start) => reaches(climb(model, start, j, sign), slack)))
        complaints.push(`value ${j} never reaches ${end}`);
    });
  });
  return complaints.slice(0, 3);
}

export async function huntTolerances(count: number, firstSeed: number): Promise<Tally> {
  const tally = new Tally();
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const draw = new Draw(seed);
    const model = drawModel(draw);
    const system = await load(model.text, { show: ["value"] });
    const claims = [{ ...verify(system, model.at), by: "verify" }];
    if (seed % 3 === 0)
      claims.push(
        ...solve(system, { maxBoxes: 500 }).solutions.map((one) => ({ ...claims[0], ...one, by: "solve" })),
      );
    for (const claim of claims) {
      tally.count(`${claim.by} ${claim.status}`);
      const isSmall = claim.box.flat().every((end) => Math.abs(end) < 2.5);
      if (claim.status !== "unknown" && isSmall)
        tally.complain(judge(model, claim, draw, tally), `seed ${seed}, ${claim.by}\n${model.text}`);
    }
  }
  return tally;
}
