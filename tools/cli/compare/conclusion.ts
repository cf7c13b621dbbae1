import type { Comparison, TestOutcome, Reach } from "../../../runtime/questions/compare/types.js";
import type { Enclosure } from "../../../runtime/types.js";
import { counted } from "../output.js";
import { rounded } from "../../plots/labels.js";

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

function proofs({ tests }: Comparison): string | undefined {
  if (!tests) return undefined;
  const decisive = (enclosure: Enclosure): TestOutcome | undefined =>
    Object.values(tests[enclosure]).find(({ status }) => status !== "unknown");
  const [derivative, slope] = [decisive("derivative"), decisive("slope")];
  if (slope && !derivative)
    return `${slope.status === "none" ? "exclude" : "prove"} a zero where derivatives cannot`;
  return derivative && !slope ? "leave open a box that derivatives decide" : undefined;
}

function reaches({ reach, reachAtSolution }: Comparison): string | undefined {
  const scans = reachAtSolution ?? reach;
  if (!scans) return undefined;
  const [derivative, slope] = [farthest(scans, "derivative"), farthest(scans, "slope")];
  if (Number.isNaN(derivative + slope) || slope === 0) return undefined;
  if (derivative === 0) return "prove a zero on radii where derivatives cannot";
  const ratio = slope / derivative;
  return Math.abs(ratio - 1) < SAME ? undefined : `reach ${rounded(ratio, 2)} times as far`;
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

/** By time, since one operation of a slope may do the work of several. */
function price({ derivative, slope }: Comparison): string {
  return `, at ${rounded(slope.seconds / derivative.seconds, 2)} times the time per evaluation`;
}
