import type { Command } from "commander";
import {
  countUpTo,
  certificateOption,
  nonNegativeNumber,
  showOption,
  withModelOptions,
  withSearchOptions,
} from "../flags.js";
import { examples, lazily } from "./shared.js";

export function addMinimize(program: Command): void {
  const command = program
    .command("minimize")
    .aliases(["maximize", "minimise", "maximise"])
    .description("find and prove the global optimum; the file gives the direction")
    .argument("<file>", "an equation file with an objective, or - for standard input")
    .option(
      "--rel <share>",
      "enclose the optimum to this share of its size (default: 1e-6)",
      nonNegativeNumber,
    )
    .option("--abs <width>", "or to this width (default: 1e-9)", nonNegativeNumber)
    .option("--slack <size>", "let the two sides of each equation differ by this much", nonNegativeNumber)
    .option("--max-stored <n>", "stop once this run has stored so many boxes", countUpTo(Infinity));
  withSearchOptions(command).addOption(certificateOption()).addOption(showOption());
  withModelOptions(command)
    .addHelpText(
      "after",
      examples(
        "minimize fit.eqn",
        "minimize design.eqn --rel 1e-3 --timeout 60 --json > run.json",
        "minimize design.eqn --resume run.json --threads 4",
      ),
    )
    .action(lazily(() => import("../commands/minimize.js")));
}
