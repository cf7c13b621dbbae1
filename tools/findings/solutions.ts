import { counted } from "../../grammar/counted.js";
import type { SolveResult } from "../../runtime/questions/solve/types.js";
import type { Doubt } from "../../runtime/types.js";
import { stoppedBy } from "./stops.js";

/** What to try for an undecided box. */
const REMEDIES = {
  pole: "A solution may hide beside a pole: multiply the equation by the divisor, or keep that from 0 by a range or a side condition.",
  domain:
    "A solution may lie at the edge of a domain: give the argument an unknown of its own, or keep it from the edge.",
  jump: "A solution may lie at a jump: solve on each side of it, with ranges or side conditions.",
  kink: "A solution may lie at a kink: solve with each branch in turn.",
  steep:
    "A solution may lie where a root is 0: give the root an unknown of its own, as in u^3 = g for cbrt(g).",
  stationary:
    "An equation may touch 0 without crossing it: if it has a repeated factor, write it as a power of that.",
  singular:
    "Undecided boxes mark a multiple solution or a curve of them: see whether an equation follows from the others.",
  segment: "To single out one solution, break the tie in the data, or give a guess to `eqnc verify`.",
  overflow: "Terms are beyond the doubles: take logarithms, change the units, or narrow the ranges.",
  underflow:
    "Terms are too small for the doubles: divide by what they share, take logarithms, or narrow the ranges.",
  unbounded: "An unbounded range may hold solutions without end: give each unknown finite bounds.",
  "side condition": "Leave that side condition out, and see how near the solution comes to it.",
  parameters: "Narrow the parameters' ranges, or look for a fold with `eqnc sweep`.",
  "extra equations":
    "If you know that some equations follow from the others, leave them out; the rest can then be proved.",
  "fewer equations": undefined,
  "no point proved": "`eqnc pave` covers the whole set of solutions.",
} satisfies Record<Doubt, string | undefined>;

export function concludeSolving({ solutions, finished, stopped }: SolveResult): string {
  const [unique, exists, unknown] = ["unique", "exists", "unknown"].map(
    (wanted) => solutions.filter(({ status }) => status === wanted).length,
  );
  const claims = [];
  const marked = solutions.filter(({ status, boundary }) => status === "unique" && boundary).length;
  if (marked > 0)
    claims.push(
      `${unique - marked} to ${counted(unique, "solution")} (${marked} may lie just outside the declared box or a side condition)`,
    );
  else if (unique > 0) claims.push(`${counted(unique, "solution")} proved`);
  if (exists > 0) claims.push(`${counted(exists, "box", "boxes")} proved to hold at least one solution`);
  if (unknown > 0) claims.push(`${counted(unknown, "box", "boxes")} undecided`);
  const found = claims.join(", ");
  if (!finished) return `${stoppedBy(stopped)}: ${found || "no solution found"} so far.`;
  return found
    ? `${found}; the rest of the declared box holds none.`
    : "No solution: the declared box is proved to hold none.";
}

export function remediesFor(result: SolveResult): string[] {
  const causes = new Set(
    result.solutions.map(({ status, cause }) => (status === "unknown" ? cause : undefined)),
  );
  if (!result.pending.every((box) => box.flat().every(Number.isFinite))) causes.add("unbounded");
  return [...causes].flatMap((cause) => (cause && REMEDIES[cause]) || []);
}
