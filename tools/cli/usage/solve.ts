import { Option, type Command } from "commander";
import {
  digitsOption,
  certificateOption,
  showOption,
  withModelOptions,
  withSearchOptions,
} from "../flags.js";
import { enclosureOption, examples, lazily, methodOption } from "./shared.js";

export function addSolve(program: Command): void {
  const command = program
    .command("solve")
    .description("find and prove every solution in the declared box")
    .argument("<file>", "an equation file, or - for standard input")
    .addOption(methodOption())
    .addOption(enclosureOption());
  withSearchOptions(command)
    .addOption(
      new Option("--trace", "print each iterate to standard error, on one thread").conflicts("queue"),
    )
    .addOption(digitsOption())
    .addOption(certificateOption())
    .addOption(showOption());
  withModelOptions(command)
    .addHelpText(
      "after",
      examples(
        "solve circle.eqn",
        "solve circle.eqn --digits 100",
        "solve model.eqn --set n=100 --timeout 60 --json > run.json",
        "solve model.eqn --set n=100 --resume run.json --threads 4",
        "solve model.eqn --checkpoint run.json --queue redis://localhost:6379",
      ),
    )
    .action(lazily(() => import("../commands/solve.js")));
}
