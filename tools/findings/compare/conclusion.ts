import type { Comparison, TestOutcome, Reach } from "../../../runtime/questions/compare/types.js";
import type { Enclosure } from "../../../runtime/types.js";
import { counted } from "../../../grammar/counted.js";
import { rounded } from "../labels.js";

/** Ratios this close to 1 are called the same. */
const SAME = 0.005;

/** One sentence: what slopes gain here, and what they cost. */
export function conclude(comparison: Comparison): string {
  const clauses = [widths(comparison), proofs(comparison) ?? reaches(comparison), searches(comparison)];
  const said = clauses.filter((clause) => clause !== undefined);
  const list = said.length > 1 ? `${said.slice(0, -1).join(", ")} and ${said.at(-1)}` : said[0];
  return `Slopes ${list}${price(comparison)}.`;
}

function widths({ defined, entries, ratios }: Comparison): string {
  const { mean, narrower, wider } = ratios.matrix;
  if (!defined) return "enclose nothing on this box (nor do derivatives)";
  const unbounded = entries.filter(({ derivative }) => !derivative.every(Number.isFinite));
  if (unbounded.some(({ ratio }) => ratio === 0))
    return "have bounded entries where derivatives have unbounded ones";
  if (mean === null && wider > 0) return "are wider than derivatives here";
  if (mean === null)
    return unbounded.length ? "are unbounded here (as are derivatives)" : "equal derivatives here";
  if (Math.abs(mean - 1) < SAME && narrower + wider === 0) return "are as wide as derivatives here";
  return `are ${mean.toFixed(2)} times as wide as derivatives ${unbounded.length ? "where both are bounded" : "here"}`;
}

/** Kantorovich's test is one of the derivatives', though slopes have none like it. */
function whereDerivatives(byKantorovich: boolean): string {
  return `where derivatives ${byKantorovich ? "need Kantorovich's test" : "cannot"}`;
}

function proofs({ tests }: Comparison): string | undefined {
  if (!tests) return undefined;
  const decisive = (enclosure: Enclosure): TestOutcome | undefined =>
    Object.values(tests[enclosure]).find(({ status }) => status !== "unknown");
  const [derivative, slope] = [decisive("derivative"), decisive("slope")];
  if (slope && !derivative) {
    const byKantorovich = (tests.kantorovich?.status ?? "unknown") !== "unknown";
    return `${slope.status === "none" ? "exclude" : "prove"} a zero ${whereDerivatives(byKantorovich)}`;
  }
  if (slope) return undefined;
  if (derivative) return "leave open a box that derivatives decide";
  return (tests.kantorovich?.status ?? "unknown") === "unknown"
    ? undefined
    : "leave open a box that Kantorovich's test decides";
}

function reaches({ reach, reachAtSolution }: Comparison): string | undefined {
  const scans = reachAtSolution ?? reach;
  if (!scans) return undefined;
  const [derivative, slope] = [farthest(scans, "derivative"), farthest(scans, "slope")];
  if (Number.isNaN(derivative + slope) || slope === 0) return undefined;
  const kantorovich = Math.max(
    0,
    ...(scans.kantorovich?.spans ?? []).map(({ to, proves }) => (proves === "zero" ? to : 0)),
  );
  if (derivative === 0) return `prove a zero on radii ${whereDerivatives(kantorovich > 0)}`;
  const ratio = slope / derivative;
  if (Math.abs(ratio - 1) < SAME) return undefined;
  return `reach ${rounded(ratio, 2)} times as far${kantorovich > slope ? " (Kantorovich's test reaches farther)" : ""}`;
}

/** The greatest radius on which an operator proves a zero: 0 if none does, and NaN if no edge was found. */
function farthest(reach: Reach, enclosure: Enclosure): number {
  const proving = Object.values(reach[enclosure]).flatMap(({ spans }) =>
    spans.filter(({ proves }) => proves === "zero"),
  );
  if (proving.length === 0 && Object.values(reach[enclosure]).every(({ complete }) => !complete)) return NaN;
  return Math.max(0, ...proving.map(({ to, open }) => (open ? NaN : to)));
}

function searches({
  derivative: { search: first },
  slope: { search: second },
}: Comparison): string | undefined {
  if (!first || !second || !(first.finished || second.finished)) return undefined;
  if (!first.finished) return "finish a search that derivatives do not within the limit";
  if (!second.finished) return "do not finish a search that derivatives do within the limit";
  if (first.boxes === second.boxes) return "search as many boxes";
  return `search ${counted(second.boxes, "box", "boxes")} instead of ${first.boxes.toLocaleString("en-US")}`;
}

/** By count and not by time, so that every run concludes the same. */
function price({ derivative, slope }: Comparison): string {
  if (slope.operations === derivative.operations) return ", with as many operations per evaluation";
  return `, with ${counted(slope.operations, "operation")} per evaluation instead of ${derivative.operations.toLocaleString("en-US")}`;
}
