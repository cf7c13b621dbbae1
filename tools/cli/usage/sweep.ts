import type { Command } from "commander";
import { withModelOptions, withSearchOptions } from "../flags.js";
import { examples, lazily } from "./shared.js";

export function addSweep(program: Command): void {
  const command = program
    .command("sweep")
    .description("find every branch and fold as one parameter varies")
    .argument("<file>", "an equation file, or - for standard input")
    .requiredOption(
      "--param <name=range>",
      'the parameter, as in "a=[0, 0.2]"; a name alone takes its declared range',
    )
    .option("--html <file>", "draw the bifurcation diagram")
    .option("--csv <file>", "write the branches and folds as a table");
  withSearchOptions(command);
  withModelOptions(command)
    .addHelpText(
      "after",
      examples(
        'sweep reactor.eqn --param "damkoehler=[0, 0.1]"',
        'sweep reactor.eqn --param "damkoehler=[0, 0.1]" --html reactor.html --csv reactor.csv',
      ),
    )
    .action(lazily(() => import("../commands/sweep.js")));
}
