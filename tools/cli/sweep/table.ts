import Papa from "papaparse";
import type { Stretch, SweepResult } from "../../../runtime/questions/sweep/types.js";

/** One row for each stretch and fold, with the bounds of the parameter and of each unknown. Numbers are the doubles themselves. */
export function renderTable({
  parameter,
  variables,
  branches,
  folds,
  undecided,
  pending,
}: SweepResult): string {
  const fields = [
    "kind",
    "number",
    ...[parameter, ...variables].flatMap((name) => [`${name} lower`, `${name} upper`]),
  ];
  const row = (kind: string, i: number, { range, box }: Stretch): (string | number)[] => [
    kind,
    i + 1,
    ...range,
    ...box.flat(),
  ];
  const data = [
    ...branches.flatMap((branch, i) => branch.map((stretch) => row("branch", i, stretch))),
    ...folds.map((fold, i) => row("fold", i, { range: fold.parameter, box: fold.box })),
    ...undecided.map((stretch, i) => row("undecided", i, stretch)),
    ...pending.map((box, i) => row("pending", i, { range: box.at(-1)!, box: box.slice(0, -1) })),
  ];
  return `${Papa.unparse([fields, ...data], { newline: "\n", escapeFormulae: true })}\n`;
}
