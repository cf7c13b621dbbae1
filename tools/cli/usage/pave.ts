import type { Command } from "commander";
import { countUpTo, positiveNumber, withModelOptions, withSearchOptions } from "../flags.js";
import { examples, lazily } from "./shared.js";

export function addPave(program: Command): void {
  const command = program
    .command("pave")
    .description("cover a region, curve or surface of solutions with boxes")
    .argument("<file>", "an equation file, or - for standard input")
    .option(
      "--eps <width>",
      "cut undecided boxes to this width (default: 1/100 of the widest range)",
      positiveNumber,
    )
    .option("--eps-max <width>", "cut proved curves and surfaces to about this width", positiveNumber)
    .option("--html <file>", "draw the set in any two unknowns, on a page that can be zoomed")
    .option("--max-stored <n>", "stop once this run has stored so many boxes", countUpTo(Infinity));
  withSearchOptions(command);
  withModelOptions(command)
    .addHelpText(
      "after",
      examples(
        "pave workspace.eqn --html workspace.html",
        "pave workspace.eqn --eps 0.01 --json > coarse.json",
        "pave workspace.eqn --eps 0.001 --resume coarse.json",
      ),
    )
    .action(lazily(() => import("../commands/pave.js")));
}
