// Judges `sweep` on products of ellipses, parabolas and lines, whose folds are rational and whose zeros Sturm's theorem counts.
import { load } from "eqnc";
import { sweep, type SweepResult } from "eqnc/runtime";
import Fraction from "fraction.js";
import { Draw, exactFraction, holdsFraction } from "../oracle/doubles.js";
import { multiply, rootCounter, type Polynomial } from "../oracle/sturm.js";
import { Tally } from "./tally.js";

/** A curve in x and the parameter a. */
interface Factor {
  text: string;
  /** Its coefficients as a polynomial in x, the constant first. */
  at(a: Fraction): Fraction[];
  folds: { a: Fraction; x: Fraction }[];
}

const written = (x: Fraction) => `(${x.toFraction()})`;
const ONE = new Fraction(1);

function drawFactor(draw: Draw): Factor {
  const ratio = () => new Fraction(draw.integer(-15, 15), draw.pick([8, 10, 12]));
  const [x, a, slope, radius] = [ratio(), ratio(), ratio(), ratio().abs().add(1, 100)];
  const [X, A] = [`(x - ${written(x)})`, `(a - ${written(a)})`];
  const square = (rest: Fraction) => [x.mul(x).add(rest), x.mul(-2), ONE];
  const line: Factor = {
    text: `(${X} - ${written(slope)}*${A})`,
    at: (p) => [x.add(slope.mul(p.sub(a))).neg(), ONE],
    folds: [],
  };
  const sign = draw.pick([1, -1]);
  return draw.pick([
    line,
    { text: `(${X}^2 + ${sign}*${A})`, at: (p) => square(p.sub(a).mul(sign)), folds: [{ a, x }] },
    {
      text: `(${X}^2 + ${A}^2 - ${written(radius)}^2)`,
      at: (p) => square(p.sub(a).pow(2).sub(radius.pow(2))),
      folds: [
        { a: a.sub(radius), x },
        { a: a.add(radius), x },
      ],
    },
  ]);
}

function inIntegers(coefficients: Fraction[]): Polynomial {
  const bottom = coefficients.reduce((product, { d }) => product * d, 1n);
  return coefficients.map(({ s, n, d }) => (s * n * bottom) / d).reverse();
}

function judge(
  { spans, folds, branches, undecided }: SweepResult,
  factors: Factor[],
  ends: Fraction[],
  draw: Draw,
  tally: Tally,
): string[] {
  const complaints: string[] = [];
  const counterAt = (a: Fraction) =>
    rootCounter(factors.map((factor) => inIntegers(factor.at(a))).reduce(multiply));
  const samples = ([lower, upper]: number[]) => [lower, upper, lower / 2 + upper / 2].map(exactFraction);
  if (
    spans[0].range[0] !== -2 ||
    spans.at(-1)!.range[1] !== 2 ||
    spans.some(({ range }, i) => i > 0 && range[0] !== spans[i - 1].range[1])
  )
    complaints.push("the spans do not tile the range");
  const planted = factors.flatMap((factor) => factor.folds);
  for (const { range, count } of spans) {
    tally.count(count === null ? "no count" : "count");
    const values = [...samples(range), ...planted.map(({ a }) => a).filter((a) => holdsFraction(range, a))];
    for (const a of count === null ? [] : values)
      if (counterAt(a)(ends[0], ends[1]) !== count) complaints.push(`not ${count} at ${a}`);
  }
  const isAt = (fold: (typeof folds)[0], { a, x }: (typeof planted)[0]) =>
    holdsFraction(fold.parameter, a) && holdsFraction(fold.box[0], x);
  tally.count("fold", folds.length);
  for (const fold of folds)
    if (!planted.some((point) => isAt(fold, point))) complaints.push(`no fold at ${fold.parameter}`);
  for (const point of planted) {
    const proofs = folds.filter((fold) => isAt(fold, point)).length;
    const isInside = point.a.abs().lt(2) && ends[0].lt(point.x) && point.x.lt(ends[1]);
    if (proofs > 1) complaints.push(`the fold at ${point.a} is doubled`);
    if (proofs === 0 && isInside) tally.count("fold not proved, as where another curve crosses it");
  }
  const stretches = branches.flat();
  for (let k = 0; k < Math.min(10, stretches.length); k++) {
    const { range, box } = draw.pick(stretches);
    const [lower, upper] = box[0].map(exactFraction);
    tally.count("stretch");
    if (samples(range).some((a) => counterAt(a)(lower, upper) !== 1))
      complaints.push(`not one solution in ${box[0]} for ${range}`);
  }
  for (let k = 0; k < 5; k++) {
    const a = draw.integer(-2000, 2000) / 1000;
    const boxes = [...stretches, ...undecided]
      .filter(({ range }) => range[0] <= a && a <= range[1])
      .map(({ box }) => box[0]);
    const cover: number[][] = [];
    for (const [lower, upper] of boxes.sort((p, q) => p[0] - q[0])) {
      if (cover.length > 0 && lower <= cover.at(-1)![1]) cover.at(-1)![1] = Math.max(cover.at(-1)![1], upper);
      else cover.push([lower, upper]);
    }
    const count = counterAt(exactFraction(a));
    const covered = cover.reduce(
      (sum, [lower, upper]) => sum + count(exactFraction(lower), exactFraction(upper)),
      0,
    );
    if (covered < count(ends[0], ends[1])) complaints.push(`a solution is lost at ${a}`);
  }
  return complaints;
}

export async function huntSweeps(count: number, firstSeed: number): Promise<Tally> {
  const tally = new Tally();
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const draw = new Draw(seed);
    const factors = Array.from({ length: draw.integer(1, 3) }, () => drawFactor(draw));
    const ends = [draw.pick([-30, -11, -5, 0]), draw.pick([3, 10, 30])].map((end) => new Fraction(end, 10));
    const product = factors.map(({ text }) => text).join("*");
    // The second unknown follows from the first, and is mixed into its equation.
    const equations = draw.pick([
      `${product} = 0`,
      `var y in [-20, 20]\ny = x^2 + a\n${product} + (y - x^2 - a)/4 = 0`,
    ]);
    const text = `param a in [-2, 2]\nvar x in [${ends.map(written)}]\n${equations}`;
    const result = sweep(await load(text), { parameter: "a", maxBoxes: 5000 });
    if (result.finished) tally.complain(judge(result, factors, ends, draw, tally), `seed ${seed}\n${text}`);
    else tally.count("unfinished");
  }
  return tally;
}
