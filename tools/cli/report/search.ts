import type { Iterate, SolveResult, Stop } from "../../../runtime/questions/solve/types.js";
import type { Box, Solution } from "../../../runtime/types.js";
import { colours, counted } from "../output.js";
import { formatBox, formatWidth } from "./box.js";
import { formatStatus } from "./verdict.js";

/** Every proved solution is listed, but undecided boxes may come by the thousand. */
const MOST_UNKNOWN = 20;

const STOPS = {
  timeout: "at the time limit",
  "box limit": "at the box limit",
  "solution limit": "at the limit of solutions for one run",
  "too many undecided": "because too many boxes stay undecided",
  cancelled: "on request",
} satisfies Record<Stop, string>;

function formatSolution({ status, box, boundary, reason }: Solution, index: number, names: string[]): string {
  const title = `${status === "unknown" ? "Box" : "Solution"} ${index + 1}`;
  const lines = [`${title}: ${formatStatus(status)} ${colours.dim(`(width ${formatWidth(box)})`)}`];
  if (boundary) lines.push("  boundary: it may lie just outside the declared box or a side condition");
  if (reason) lines.push(`  reason: ${reason}`);
  return [...lines, formatBox(names, box)].join("\n");
}

/** Sums up boxes by the one box that holds them all. */
function formatHull(title: string, boxes: Box[], names: string[]): string {
  const hull = boxes.reduce((hull, box) =>
    hull.map(([lower, upper], i) => [Math.min(lower, box[i][0]), Math.max(upper, box[i][1])]),
  );
  return `${title}: ${counted(boxes.length, "box", "boxes")} within\n${formatBox(names, hull)}`;
}

function formatSummary({ solutions, finished, stopped, stats }: SolveResult): string {
  const [unique, exists, unknown] = ["unique", "exists", "unknown"].map(
    (wanted) => solutions.filter(({ status }) => status === wanted).length,
  );
  const claims = [];
  if (unique > 0) claims.push(`${counted(unique, "solution")} proved`);
  if (exists > 0) claims.push(`${counted(exists, "box", "boxes")} proved to hold at least one solution`);
  if (unknown > 0) claims.push(`${counted(unknown, "box", "boxes")} undecided`);
  const found = claims.join(", ");
  let summary = `${found}; the rest of the declared box holds none.`;
  if (!finished)
    summary = `Stopped ${stopped ? STOPS[stopped] : "early"}: ${found || "no solution found"} so far.`;
  else if (!found) summary = "No solution: the declared box is proved to hold none.";
  const seconds = stats.seconds.toFixed(stats.seconds < 10 ? 3 : 1);
  return `${colours.bold(summary)} ${colours.dim(`(${counted(stats.boxes, "box", "boxes")}, ${seconds} s)`)}`;
}

export function formatResult(result: SolveResult): string {
  const { solutions, pending, variables } = result;
  const unlisted = new Set(solutions.filter(({ status }) => status === "unknown").slice(MOST_UNKNOWN));
  const blocks = solutions
    .filter((solution) => !unlisted.has(solution))
    .map((solution, index) => formatSolution(solution, index, variables));
  if (unlisted.size > 0)
    blocks.push(
      formatHull(
        "Also undecided",
        Array.from(unlisted, ({ box }) => box),
        variables,
      ),
    );
  if (pending.length > 0) blocks.push(formatHull(colours.yellow("Still pending"), pending, variables));
  return [...blocks, formatSummary(result)].join("\n\n");
}

/** What to try after a search that left something undecided. */
export function adviceOn(
  result: SolveResult,
  flags: { json?: boolean; method: string; threads: number },
): string[] {
  const advice: string[] = [];
  if (!result.finished && result.stopped !== "too many undecided") {
    advice.push(
      `To go on, save ${flags.json ? "this output" : "the output of --json"} and pass it to --resume.`,
    );
    if (flags.threads === 1) advice.push("--threads N shares the work, and narrower ranges shorten it.");
  }
  const unknown = result.solutions.filter(({ status }) => status === "unknown").map(({ box }) => box);
  const isBounded = (box: Box): boolean => box.flat().every(Number.isFinite);
  if (!result.pending.every(isBounded) || !unknown.every(isBounded))
    advice.push("An unbounded range may hold solutions without end: give each unknown finite bounds.");
  if (result.stopped === "too many undecided" || unknown.some(isBounded))
    advice.push(
      "Undecided boxes mark a multiple solution or a curve of them: see whether an equation follows from the others.",
    );
  if (advice.length > 0 && flags.method !== "auto")
    advice.push("--method auto usually decides more, and sooner.");
  return advice;
}

export function formatIterate({ box, step, before, after }: Iterate, names: readonly string[]): string {
  const start = step === 1 ? `box ${box}\n${formatBox(names, before)}\n` : "";
  const outcome = after ? `width ${formatWidth(after)}\n${formatBox(names, after)}` : "empty";
  return `${start}box ${box}, step ${step}: ${outcome}`;
}
