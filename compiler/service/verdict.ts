import type { MinimizeResult } from "../../runtime/questions/minimize/types.js";
import type { PaveResult } from "../../runtime/questions/pave/types.js";
import type { SolveResult } from "../../runtime/questions/solve/types.js";
import { counted } from "../../grammar/counted.js";
import { formatInterval } from "./decimal.js";

export type Answer = SolveResult | PaveResult | MinimizeResult;

const NONE = "no solution, proved";

/** One line, such as "2 solutions, proved". It ends in ", proved" only if nothing is left open. */
export function verdictOf(result: Answer): string {
  if ("solutions" in result) return ofSolutions(result);
  return "volume" in result ? ofPaving(result) : ofOptimum(result);
}

function ofSolutions({ solutions, finished }: SolveResult): string {
  const proved = solutions.filter(({ status }) => status !== "unknown");
  const inside = proved.filter(({ boundary }) => !boundary);
  const unique = inside.filter(({ status }) => status === "unique").length;
  if (finished && unique === solutions.length)
    return unique ? `${counted(unique, "solution")}, proved` : NONE;
  const parts: [number, (count: number) => string][] = [
    [unique, (count) => `${counted(count, "solution")} proved`],
    [inside.length - unique, (count) => `${counted(count, "box", "boxes")} with at least one solution`],
    [
      proved.length - inside.length,
      (count) => `${counted(count, "solution")} near the boundary, perhaps outside`,
    ],
    [solutions.length - proved.length, (count) => `${counted(count, "box", "boxes")} undecided`],
  ];
  const found = parts.flatMap(([count, tell]) => (count > 0 ? tell(count) : [])).join(", ");
  return finished ? found : `stopped early: ${found || "no solution found"}`;
}

function ofPaving({ boxes, variables, volume, finished }: PaveResult): string {
  if (finished && boxes.length === 0) return NONE;
  const measure = ["length", "area"][variables.length - 1] ?? "volume";
  const dimension = boxes.find(({ over }) => over?.length)?.over?.length;
  let found = "no solution found";
  if (volume[0] > 0)
    found = `a set with ${measure} in ${formatInterval(volume, 4)}${finished ? ", proved" : ""}`;
  else if (dimension) {
    const shape = ["a curve", "a surface"][dimension - 1] ?? `${dimension} dimensions`;
    found = `${shape} of solutions, ${finished && boxes.every(({ over }) => over) ? "proved" : "proved in part"}`;
  } else if (boxes.some(({ status }) => status !== "unknown")) found = "at least one solution";
  else if (finished) found = `${counted(boxes.length, "box", "boxes")} undecided`;
  return finished ? found : `stopped early: ${found}`;
}

function ofOptimum({ status, sense, optimum, best, finished, slack }: MinimizeResult): string {
  if (status === "infeasible") return "infeasible, proved";
  const relaxed = slack > 0 ? ` with slack ${slack}` : "";
  const range = `${sense === "minimize" ? "minimum" : "maximum"} in ${formatInterval(optimum, 8)}${relaxed}`;
  if (status === "optimal") return `${range}, proved`;
  return `${finished ? "undecided" : "stopped early"}: ${best ? range : "no feasible point is proved"}`;
}
