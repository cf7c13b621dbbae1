import { InputError } from "../../input-error.js";
import { midpoint } from "../../arithmetic/measures.js";
import { pointBox, unpack } from "../../arithmetic/packed.js";
import { entryRows } from "../../matrix/pattern.js";
import { isBounded, isSubset } from "../../arithmetic/boxes.js";
import { readChoice, readCount } from "../../papers/nonlinear/input.js";
import { verify } from "../verify/verify.js";
import type { System } from "../../backends/system.js";
import type { Box, Enclosure, Point } from "../../types.js";
import { evaluationSeconds, searchWith } from "./cost.js";
import { denseMatrix, encloseOnRegion, naturalRange } from "./enclosures.js";
import { innerRange } from "./inner-range.js";
import { meanWidth, ratioOf, realWidth, summarise } from "./ratios.js";
import { ladder, reachAbout } from "./reach.js";
import { cube, readRegion, type Region, scaleOf } from "./region.js";
import { createTests, listTests, runTests } from "./tests.js";
import type { CompareOptions, Comparison, Side, Widths } from "./types.js";

const SEARCH_SECONDS = 1;
/** Interval operations for the inner estimate on the box, and on each cube of `widths`. */
const BOX_WORK = 4e6;
const CUBE_WORK = 2e5;
/** The radii of `widths`. Large systems take fewer. */
const CURVE = { ratio: 1.4, below: 16, above: 4 };
const SHORT_CURVE = { ratio: 4, below: 4, above: 1 };
const LARGE_ENTRIES = 20_000;

/** What slopes gain over derivatives on one box about one centre, and what they cost. */
export function compare(system: System, options: CompareOptions = {}): Comparison {
  return [...compareInStages(system, options)][0];
}

/** Yields one comparison after each stage that adds to it. The searches share the seconds that are left, if that is told. */
export function* compareInStages(
  system: System,
  options: CompareOptions,
  secondsLeft?: () => number,
): Generator<Comparison> {
  if (!system?.pattern)
    throw new InputError("compare needs a system, from a generated module or from `await load(text)`");
  const { timeout = SEARCH_SECONDS, maxBoxes, preconditioner } = options;
  if (typeof timeout !== "number" || !(timeout >= 0))
    throw new InputError(`timeout: expected a number of at least 0, but got ${timeout}`);
  readCount(maxBoxes, "maxBoxes", 0);
  readChoice(preconditioner, "preconditioner", ["centre", "midpoint"]);
  const region = readRegion(system, options);
  const comparison = compareEnclosures(system, region);
  comparison.notes = notesOn(system, region, comparison);
  yield comparison;
  if (!isSquare(system)) return;

  const scale = scaleOf(region);
  comparison.tests = runTests(createTests(system, region.centre, preconditioner), region.box);
  yield comparison;
  comparison.reach = reachAbout(system, region.centre, scale, preconditioner);
  yield comparison;
  // A third is kept for what follows the two.
  const limits = { timeout: Math.min(timeout, (secondsLeft?.() ?? Infinity) / 3), maxBoxes };
  let solutions: Box[] = [];
  for (const enclosure of timeout > 0 ? (["derivative", "slope"] as const) : []) {
    const search = searchWith(system, enclosure, limits);
    comparison[enclosure].search = search.cost;
    solutions = solutions.concat(search.solutions);
  }
  yield comparison;
  if (!listTests(comparison.reach).some(({ spans }) => spans.some(({ proves }) => proves === "zero"))) {
    const solution = nearestSolution(system, region.centre, solutions);
    if (solution) comparison.reachAtSolution = reachAbout(system, solution, scale, preconditioner);
  }
}

export function isSquare({ pattern: { rows, columns } }: System): boolean {
  return rows === columns && rows > 0;
}

function compareEnclosures(system: System, region: Region): Comparison {
  const { pattern, operations } = system;
  const enclosed = {
    derivative: encloseOnRegion(system, region, "derivative"),
    slope: encloseOnRegion(system, region, "slope"),
  };
  const { derivative, slope } = enclosed;
  const seconds = evaluationSeconds(system, region);
  const side = (enclosure: Enclosure): Side => ({
    matrix: denseMatrix(pattern, enclosed[enclosure].entries),
    range: enclosed[enclosure].range,
    operations: enclosure === "slope" ? operations.slope : operations.jacobian,
    seconds: seconds[enclosure],
  });
  const entries = Array.from(entryRows(pattern), (row, k) => ({
    row,
    column: pattern.column[k],
    derivative: derivative.entries[k],
    slope: slope.entries[k],
    ratio: ratioOf(slope.entries[k], derivative.entries[k]),
  }));
  return {
    version: 1,
    variables: [...system.variables],
    box: unpack(region.box),
    centre: Array.from(region.centre),
    defined: derivative.defined && slope.defined,
    derivative: side("derivative"),
    slope: side("slope"),
    entries,
    natural: naturalRange(system, region.box),
    inner: innerRange(system, region, BOX_WORK),
    ratios: {
      matrix: summarise(entries.map(({ ratio }) => ratio)),
      range: summarise(slope.range.map((range, i) => ratioOf(range, derivative.range[i]))),
    },
    widths: ladder(scaleOf(region), entries.length > LARGE_ENTRIES ? SHORT_CURVE : CURVE)
      .sort((a, b) => a - b)
      .map((radius) => widthsAt(system, region.centre, radius)),
    notes: [],
  };
}

function widthsAt(system: System, centre: Point, radius: number): Widths {
  const region = { box: cube(centre, radius), centre };
  const derivative = encloseOnRegion(system, region, "derivative");
  const slope = encloseOnRegion(system, region, "slope");
  return {
    radius,
    matrix: { derivative: meanWidth(derivative.entries), slope: meanWidth(slope.entries) },
    range: {
      derivative: meanWidth(derivative.range),
      slope: meanWidth(slope.range),
      natural: meanWidth(naturalRange(system, region.box)),
      inner: meanWidth(innerRange(system, region, CUBE_WORK)),
    },
  };
}

/** The middle of the nearest box that the searches proved, or else of one that `verify` finds from the centre. */
function nearestSolution(system: System, centre: Point, proved: Box[]): Point | undefined {
  const boxes = proved.length
    ? proved
    : [verify(system, centre)].flatMap(({ status, box }) =>
        box && (status === "unique" || status === "exists") ? [box] : [],
      );
  const distance = (point: Point): number =>
    point.reduce((most, x, i) => Math.max(most, Math.abs(x - centre[i])), 0);
  return boxes
    .map((box) => Float64Array.from(box, ([lower, upper]) => midpoint(lower, upper)))
    .sort((a, b) => distance(a) - distance(b))[0];
}

function notesOn(system: System, { box, centre }: Region, { defined, slope }: Comparison): string[] {
  const { rows, columns } = system.pattern;
  const definedAtCentre = system.residual(centre, new Float64Array(2 * rows));
  const notes: [applies: boolean, text: string][] = [
    [
      !definedAtCentre,
      "The equations may be undefined at the centre, so nothing can be built on it. Choose another centre.",
    ],
    [
      definedAtCentre && !defined,
      "The equations may be undefined or discontinuous in the box, so only the natural range holds there. A smaller box may avoid that.",
    ],
    [
      !isSubset(pointBox(centre), box),
      "The centre lies outside the box, so both matrices cover the least box that holds the two.",
    ],
    [
      !isBounded(box),
      "The box is unbounded, so widths may be infinite, and the inner estimate comes from a bounded part.",
    ],
    [
      columns > 0 && unpack(box).every((side) => realWidth(side) === 0),
      "The box is a single point, where a slope about that point is the derivative.",
    ],
    [
      unpack(system.parameters).some((value) => realWidth(value) > 0),
      "Enclosures and proofs hold for every value of the interval parameters, whose width no centre removes.",
    ],
    [
      !isSquare(system),
      `Tests, reach and search need as many equations as unknowns; here they number ${rows} and ${columns}.`,
    ],
    [
      isSquare(system) && system.conditions !== undefined,
      "The tests speak of zeros of the equations. Only the search applies the side conditions.",
    ],
    [
      isSquare(system) && !system.derivative,
      "Kantorovich's test is left out, as the system was compiled without second derivatives.",
    ],
    [slope.matrix === null, "The dense matrices are left out for their size; `entries` has their non-zeros."],
  ];
  return notes.filter(([applies]) => applies).map(([, text]) => text);
}
