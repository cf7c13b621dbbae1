// The tables of a comparison, as text that the terminal and the page both set.
import { formatDown, formatInterval, formatUp } from "../../../compiler/service/decimal.js";
import { ratioOf, realWidth } from "../../../runtime/questions/compare/ratios.js";
import { listTests } from "../../../runtime/questions/compare/tests.js";
import type {
  Comparison,
  TestOutcome,
  PerTest,
  Ratio,
  RatioSummary,
  Reach,
  TestScan,
  SearchCost,
  Side,
  ProvedSpan,
} from "../../../runtime/questions/compare/types.js";
import type { Interval } from "../../../runtime/types.js";
import { counted } from "../../../grammar/counted.js";
import { ENCLOSURES, equationName, formatPoint, OPERATORS, rounded } from "../labels.js";
import type { Table } from "../table.js";
import type { Report, Sweep } from "./report.js";

const MOST_ROWS = 9;
const SUMMARY_ROWS = 5;
const MOST_IMAGE_ROWS = 3;
const DIGITS = 5;
const NOTHING = "–";

/** Outward, with enough digits to show the width. */
function shown(interval: Interval | null): string {
  const width = interval ? realWidth(interval) : 0;
  const shared = interval && width > 0 ? Math.log10(Math.max(-interval[0], interval[1]) / width) : 0;
  return formatInterval(interval, Math.min(17, Math.max(DIGITS, Math.ceil(shared || 0) + 2)));
}

/** Inward, since f is known to reach no further. */
function shownInward(interval: Interval | null): string {
  if (!interval) return NOTHING;
  return `[${inward(interval[0], interval[1]).join(", ")}]`;
}

function inward(lower: number, upper: number): [string, string] {
  for (let digits = DIGITS; digits < 17; digits++) {
    const bounds: [string, string] = [formatUp(lower, digits), formatDown(upper, digits)];
    if (Number(bounds[0]) < Number(bounds[1])) return bounds;
  }
  return [String(lower), String(upper)];
}

function shownRatio(ratio: Ratio): string {
  return ratio === null ? NOTHING : ratio < 100 ? ratio.toFixed(2) : rounded(ratio);
}

/** The positions of all the intervals if they are few, and otherwise of the widest. */
function widest(intervals: readonly Interval[]): number[] {
  const positions = [...intervals.keys()];
  if (intervals.length <= MOST_ROWS) return positions;
  const widths = intervals.map(realWidth);
  return positions.sort((a, b) => widths[b] - widths[a] || a - b).slice(0, SUMMARY_ROWS);
}

function summary({ mean, narrower, equal, wider }: RatioSummary, total: number, items: string): string[] {
  if (total <= MOST_ROWS) return [];
  const lines = [
    `These are the ${SUMMARY_ROWS} widest of ${counted(total, items, items)}; --json has them all.`,
  ];
  if (mean === null) return lines;
  const counts = `narrower in ${narrower}, as wide in ${equal} and wider in ${wider}`;
  return [...lines, `The mean ratio is ${shownRatio(mean)}; slopes are ${counts}.`];
}

function boxTable({ variables, box, centre }: Comparison): Table {
  const rows = widest(box).map((i) => [variables[i], shown(box[i]), rounded(centre[i], 10)]);
  const remarks =
    rows.length < box.length
      ? [`These are the ${rows.length} widest of ${counted(box.length, "side")}.`]
      : [];
  return { title: "Box", head: ["", "interval", "centre"], rows, remarks };
}

function matrixTable({ entries, variables, ratios }: Comparison): Table {
  const rows = widest(entries.map(({ derivative }) => derivative)).map((k) => {
    const { row, column, derivative, slope, ratio } = entries[k];
    return [
      `${equationName(row)} by ${variables[column]}`,
      shown(derivative),
      shown(slope),
      shownRatio(ratio),
    ];
  });
  const remarks = summary(ratios.matrix, entries.length, "entries");
  return { title: "Matrix", head: ["", ...ENCLOSURES, "width ratio"], rows, remarks };
}

function rangeTable({ derivative, slope, natural, inner, ratios }: Comparison): Table {
  const rows = widest(derivative.range).map((i) => [
    equationName(i),
    shown(derivative.range[i]),
    shown(slope.range[i]),
    shownRatio(ratioOf(slope.range[i], derivative.range[i])),
    shown(natural[i]),
    shownInward(inner[i]),
  ]);
  const remarks = [
    ...summary(ratios.range, natural.length, "ranges"),
    "The inner estimate comes from sample points: the true range is at least as wide.",
  ];
  return {
    title: "Range",
    head: ["", "mean value", "slope", "ratio", "natural", "inner estimate"],
    rows,
    remarks,
  };
}

/** The status, with the gist of the reason where nothing is proved. */
function verdict({ status, image, reason = "" }: TestOutcome): string {
  if (status !== "unknown") return status;
  const [kind, detail = kind] = reason.split(": ");
  if (kind !== "no convergence") return `unknown: ${kind}`;
  return `unknown: ${image ? "not inside" : detail.replace("the ball of radius γ is not inside the box", "γ too large")}`;
}

/** The greatest ratio of a side's widths. There is none if a side of the box is unbounded, or if all are points. */
function shownGrowth(image: Interval[], box: Interval[]): string {
  const ratios = image.flatMap((side, i) => ratioOf(side, box[i]) ?? []);
  if (ratios.length === 0 || box.some((side) => realWidth(side) === Infinity)) return NOTHING;
  return rounded(ratios.reduce((most, ratio) => Math.max(most, ratio)));
}

function testTable({ variables, box }: Comparison, tests: PerTest<TestOutcome>): Table {
  const imageRows = (outcomes: TestOutcome[]): string[][] => {
    if (outcomes.every(({ image }) => !image)) return [];
    const row = (label: string, cell: (image: Interval[]) => string): string[] => [
      `  ${label}`,
      ...outcomes.map(({ image }) => (image ? cell(image) : NOTHING)),
    ];
    if (variables.length <= MOST_IMAGE_ROWS)
      return variables.map((name, i) => row(name, (image) => shown(image[i])));
    return [row("image ÷ box", (image) => shownGrowth(image, box))];
  };
  const block = (label: string, outcomes: TestOutcome[]): string[][] => [
    [label, ...outcomes.map(verdict)],
    ...imageRows(outcomes),
  ];
  const rows = OPERATORS.flatMap(([name, label]) =>
    block(label, [tests.derivative[name], tests.slope[name]]),
  );
  if (tests.kantorovich) rows.push(...block("Kantorovich", [tests.kantorovich]));
  const remarks = Object.values(tests.slope).some(({ status }) => status === "exists")
    ? ["Slopes about a point prove that a zero exists, never that it is the only one."]
    : [];
  return { title: "One step", head: ["", ...ENCLOSURES], rows, remarks };
}

/** A row for each test and each thing that some test proves. */
function spanTable(
  title: string,
  scans: PerTest<TestScan>,
  format: (span: ProvedSpan) => string,
  remark: string,
): Table {
  const all = listTests(scans);
  const rowsFor = (claim: ProvedSpan["proves"], verb: string): string[][] => {
    const matching = ({ spans }: TestScan): ProvedSpan[] => spans.filter(({ proves }) => proves === claim);
    if (all.every((scan) => matching(scan).length === 0)) return [];
    const cell = (scan: TestScan): string =>
      (matching(scan).map(format).join(", ") || NOTHING) + (scan.complete ? "" : " *");
    const rows = OPERATORS.map(([name, label]) => [
      `${label} ${verb}`,
      ...ENCLOSURES.map((enclosure) => cell(scans[enclosure][name])),
    ]);
    return scans.kantorovich && claim === "zero"
      ? [...rows, [`Kantorovich ${verb}`, cell(scans.kantorovich)]]
      : rows;
  };
  const rows = [...rowsFor("zero", "proves"), ...rowsFor("no zero", "excludes")];
  const remarks = [rows.length ? remark : "No test decides any of the boxes tried."];
  if (all.some(({ complete }) => !complete))
    remarks.push("* The scan was cut short, so it may have missed some.");
  return { title, head: ["", ...ENCLOSURES], rows, remarks };
}

function reachTable(reach: Reach, atSolution: boolean): Table {
  const format = ({ from, to, open }: ProvedSpan): string => {
    const [least, greatest] = inward(from, to);
    if (from === to) return `at ${least}`;
    return `${from < 1e-9 * to ? formatUp(from, 1) : least} to ${open ? `${formatDown(to, 1)} or more` : greatest}`;
  };
  const about = `${atSolution ? "the solution near" : "the centre"} ${formatPoint(reach.centre)}`;
  const title = atSolution ? "Reach at a solution" : "Reach";
  return spanTable(title, reach, format, `Radii about ${about} on which a test proves or excludes a zero.`);
}

function sweepTable(sweep: Sweep): Table {
  const length = sweep.to - sweep.from;
  const digits = DIGITS + Math.max(0, Math.floor(Math.log10(Math.max(-sweep.from, sweep.to) / length)));
  // An edge is not resolved more finely than this, so a smaller number would be noise.
  const edge = (value: number): string =>
    rounded(Math.abs(value) < 1e-8 * length ? 0 : value, Math.min(17, digits));
  const format = ({ from, to }: ProvedSpan): string =>
    from === to ? `at ${edge(from)}` : `${edge(from)} to ${edge(to)}`;
  const remark = `Values of ${sweep.name} in [${sweep.from}, ${sweep.to}], rounded to nearest, for which a test proves or excludes a zero.`;
  return spanTable(`Sweep of ${sweep.name}`, sweep, format, remark);
}

function shownTime(seconds: number): string {
  const [unit, size] =
    seconds < 1e-6 ? ["ns", 1e-9] : seconds < 1e-3 ? ["µs", 1e-6] : seconds < 1 ? ["ms", 1e-3] : ["s", 1];
  return `${rounded(seconds / size, 2)} ${unit}`;
}

function searchResult({ finished, stopped, decided, proved, unknown }: SearchCost): string {
  if (!finished) return `${stopped} at ${Math.floor(Math.min(999, 1000 * decided)) / 10}%`;
  return `${proved} proved${unknown ? `, ${unknown} unknown` : ""}`;
}

function costTable({ derivative, slope }: Comparison): Table {
  const row = <Of>(
    label: string,
    pair: Of[],
    measure: (of: Of) => number,
    format: (x: number) => string,
  ): string[] => {
    const [first, second] = pair.map(measure);
    return [label, format(first), format(second), shownRatio(first > 0 ? second / first : null)];
  };
  const sides: Side[] = [derivative, slope];
  const rows = [
    row("operations", sides, (side) => side.operations, String),
    row("one evaluation", sides, (side) => side.seconds, shownTime),
  ];
  const remarks: string[] = [];
  if (derivative.search && slope.search) {
    const searches = [derivative.search, slope.search];
    // The counts of unfinished searches measure only the limit, and a ratio of their times mostly measures warm-up.
    const columns = searches.every(({ finished }) => finished) ? 4 : 3;
    rows.push(
      row("boxes searched", searches, (search) => search.boxes, String).slice(0, columns),
      row("search time", searches, (search) => search.seconds, shownTime).slice(0, 3),
      ["solutions", ...searches.map(searchResult)],
    );
    remarks.push(`The search covers the declared box, with --method ${slope.search.method}.`);
  }
  return { title: "Cost", head: ["", ...ENCLOSURES, "ratio"], rows, remarks };
}

export function tablesOf({ comparison, sweep }: Report): Table[] {
  const { defined, tests, reach, reachAtSolution } = comparison;
  const tables = [
    boxTable(comparison),
    defined && matrixTable(comparison),
    rangeTable(comparison),
    defined && tests && testTable(comparison, tests),
    reach && reachTable(reach, false),
    reachAtSolution && reachTable(reachAtSolution, true),
    sweep && sweepTable(sweep),
    costTable(comparison),
  ];
  return tables.filter((table) => typeof table === "object");
}
