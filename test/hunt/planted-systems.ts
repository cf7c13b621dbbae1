// Random systems whose zeros are all known as rationals. Each starts as equations gᵢ(yᵢ) = 0 with known roots.
// Integer matrices of determinant 1 then mix the unknowns and the rows, which hides the zeros and keeps them.
import Fraction from "fraction.js";
import type { Draw } from "../oracle/doubles.js";

export interface Zero {
  point: Fraction[];
  /** Whether it lies in the declared box and meets the side conditions. */
  isSolution: boolean;
  failsCondition?: boolean;
}

export interface PlantedSystem {
  text: string;
  /** Every zero of the equations, once for each sampled value of the parameter. */
  worlds: Zero[][];
}

interface Row {
  text: string;
  roots: Fraction[];
  /** The two sides, if the row is their minimum. */
  sides?: [string, string];
}

export const literal = (value: Fraction) => `(${value.toFraction()})`;
export const tenTo = (exponent: number) => new Fraction(10).pow(exponent);

export function drawRational(draw: Draw): Fraction {
  return new Fraction(draw.integer(-12, 12), draw.pick([1, 2, 4, 8, 3, 7, 10]));
}

/** The same number, or one that is near it, perhaps nearer than doubles can tell. */
export function drawNear(draw: Draw, value: Fraction): Fraction {
  return value.add(tenTo(-draw.pick([1, 2, 4, 6, 8, 10, 13, 15, 17, 25])).mul(draw.pick([-1, 0, 1, 1])));
}

function drawProduct(draw: Draw, y: string, most: number): Row {
  const roots = [drawRational(draw)];
  for (let k = draw.integer(1, most); k > 1; k--)
    roots.push(draw.unit() < 0.3 ? drawNear(draw, draw.pick(roots)) : drawRational(draw));
  if (draw.unit() < 0.7) return { text: roots.map((root) => `(${y} - ${literal(root)})`).join("*"), roots };
  const expanded = roots.reduce(
    (p, root) => [...p, new Fraction(0)].map((c, k) => c.sub(root.mul(p[k - 1] ?? 0))),
    [new Fraction(1)],
  );
  return { text: expanded.map((c, k) => `${literal(c)}*${y}^${roots.length - k}`).join(" + "), roots };
}

function drawRow(draw: Draw, y: string, other: string, most: number): Row {
  const { text, roots } = drawProduct(draw, y, most);
  const mark = drawNear(draw, draw.pick(roots));
  const past = `(${y} - ${literal(mark)})`;
  const reach = draw.pick([new Fraction(0), tenTo(-draw.integer(1, 12)), drawRational(draw).abs()]);
  const beyond = roots.filter((root) => root.gte(mark));
  const positive = draw.pick([`exp(${other})`, `(2 + sin(${other}))`, `(1 + ${other}^2)`, `cosh(${y})`]);
  const odd = draw.pick(["atan", "tanh", "sinh"]);
  const offPole = roots.filter((root) => !root.equals(mark));
  const isFeasibleAtMark = roots.reduce((sign, root) => sign * mark.compare(root), 1) >= 0;
  return draw.pick<Row>([
    { text, roots },
    { text, roots },
    { text: `(${text})*${positive}`, roots },
    { text: `${odd}(${text})`, roots },
    { text: `(${text})/${past}`, roots: offPole },
    { text: `${text} + 0/${past}`, roots: offPole },
    { text: `${text} + 0*log(${past})`, roots: offPole.filter((root) => root.gt(mark)) },
    { text: `abs(${past}) - ${literal(reach)}`, roots: [mark.add(reach), mark.sub(reach)] },
    { text: `sqrt(${past}) - ${literal(reach)}`, roots: [mark.add(reach.mul(reach))] },
    {
      text: `min(${past}, ${text})`,
      roots: isFeasibleAtMark ? [mark, ...beyond] : beyond,
      sides: [past, text],
    },
  ]);
}

/** A product of shears, and its inverse. */
function drawUnimodular(draw: Draw, n: number): [number[][], number[][]] {
  const identity = () => Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => +(i === j)));
  const [matrix, inverse] = [identity(), identity()];
  for (let shears = n > 1 ? draw.integer(0, n) : 0; shears > 0; shears--) {
    const i = draw.integer(0, n - 1);
    const j = (i + draw.integer(1, n - 1)) % n;
    const factor = draw.pick([-2, -1, 1, 1, 3]);
    matrix[i] = matrix[i].map((entry, k) => entry + factor * matrix[j][k]);
    for (const row of inverse) row[j] -= factor * row[i];
  }
  return [matrix, inverse];
}

const dot = (weights: (number | Fraction)[], point: Fraction[]) =>
  point.reduce((sum, x, j) => sum.add(x.mul(weights[j])), new Fraction(0));
const combination = (weights: number[], term: (j: number) => string) =>
  weights.flatMap((weight, j) => (weight ? [`(${weight})*${term(j)}`] : [])).join(" + ");

/** A range that has the anchor well inside, in its very middle, or on or beside an end. Null is unbounded. */
function drawRange(draw: Draw, anchor: Fraction): [Fraction | null, Fraction | null] {
  const reach = draw.pick([1, 2, 16, 50]);
  return draw.pick<[Fraction | null, Fraction | null]>([
    [new Fraction(-64), new Fraction(64)],
    [anchor.sub(reach), anchor.add(reach)],
    [anchor.sub(reach), anchor.add(3 * reach)],
    [drawNear(draw, anchor), anchor.add(reach)],
    [anchor.sub(reach), drawNear(draw, anchor)],
    draw.unit() < 0.3 ? [draw.pick([null, anchor]), null] : [anchor, anchor.add(reach)],
  ]);
}

export function drawPlantedSystem(draw: Draw): PlantedSystem {
  const n = draw.pick([1, 1, 2, 2, 2, 3, 3, 4]);
  const drawScales = (largest: number) => {
    const most = draw.pick([0, 0, 8, largest]);
    return Array.from({ length: n }, () => tenTo(draw.integer(-most, most)));
  };
  const [scales, rowScales] = [drawScales(30), drawScales(150)];
  const [[mixing, unmixing], [rowMixing]] = [drawUnimodular(draw, n), drawUnimodular(draw, n)];
  const rows = scales.map((_, i) => drawRow(draw, `y${i}`, `y${draw.integer(0, n - 1)}`, n > 2 ? 2 : 5 - n));
  const shift = draw.unit() < 0.15 ? tenTo(-draw.integer(2, 12)) : undefined;
  // Until they are returned, the zeros are in units of `scales`.
  const zerosFor = (p: Fraction) =>
    rows
      .map(({ roots }) => roots.filter((root, k) => roots.findIndex((other) => other.equals(root)) === k))
      .reduce<Fraction[][]>((ys, roots) => ys.flatMap((y) => roots.map((root) => [...y, root])), [[]])
      .map((y) => unmixing.map((weights) => dot(weights, y.with(0, y[0].add(p)))));
  const worlds = (shift ? [new Fraction(0), shift.div(3), shift] : [new Fraction(0)]).map(zerosFor);
  const anchor = draw.pick(worlds[0]) ?? scales.map(() => drawRational(draw));
  const ranges = anchor.map((x) => drawRange(draw, x));
  const normal = draw.unit() < 0.25 ? draw.pick(mixing).map((weight) => -weight) : undefined;
  const level = normal && drawNear(draw, dot(normal, anchor));

  const x = (j: number) => `x${j}/${literal(scales[j])}`;
  const bound = (end: Fraction | null, j: number, none: string) => (end ? literal(end.mul(scales[j])) : none);
  const equation = (weights: number[], i: number) => {
    const { sides } = rows[i];
    if (sides && weights.every((weight, j) => weight === +(i === j)))
      return `${sides[0]} >= 0 perp ${sides[1]} >= 0`;
    return `${literal(rowScales[i])}*(${combination(weights, (j) => `(${rows[j].text})`)}) = 0`;
  };
  const lines = [
    ...(shift ? [`param p in [0, ${literal(shift)}]`] : []),
    ...ranges.map(
      ([lower, upper], j) => `var x${j} in [${bound(lower, j, "-inf")}, ${bound(upper, j, "inf")}]`,
    ),
    ...mixing.map((weights, i) => `let y${i} = ${combination(weights, x)}${shift && i === 0 ? " - p" : ""}`),
    ...rowMixing.map(equation),
    ...(normal ? [`${combination(normal, x)} <= ${literal(level!)}`] : []),
  ];
  const failsCondition = (point: Fraction[]) => Boolean(normal && dot(normal, point).gt(level!));
  const isSolution = (point: Fraction[]) =>
    ranges.every(([lower, upper], j) => !lower?.gt(point[j]) && !upper?.lt(point[j])) &&
    !failsCondition(point);
  return {
    text: lines.join("\n"),
    worlds: worlds.map((points) =>
      points.map((point) => ({
        point: point.map((u, j) => u.mul(scales[j])),
        isSolution: isSolution(point),
        failsCondition: failsCondition(point),
      })),
    ),
  };
}
