import type { Command } from "commander";
import { countUpTo, formatOption, fullOption, jsonOption, setOption, timeoutOption } from "../flags.js";
import { enclosureOption, examples, lazily, methodOption } from "./shared.js";

const MOST_THREADS = 256;

export function addSolve(program: Command): void {
  program
    .command("solve")
    .description("find and prove every solution in the declared box")
    .argument("<file>", "an equation file, or - for standard input")
    .addOption(methodOption())
    .addOption(enclosureOption())
    .addOption(timeoutOption())
    .option("--max-boxes <n>", "stop after this many boxes", countUpTo(Infinity))
    .option("--threads <n>", "share the search among this many threads", countUpTo(MOST_THREADS), 1)
    .option("--resume <file>", "go on from the --json output of an unfinished run")
    .option("--trace", "print each iterate to standard error, on one thread")
    .addOption(setOption())
    .addOption(formatOption())
    .addOption(jsonOption())
    .addOption(fullOption())
    .addHelpText(
      "after",
      examples(
        "solve circle.eqn",
        "solve model.eqn --set n=100 --timeout 60 --json > run.json",
        "solve model.eqn --set n=100 --resume run.json --threads 4",
      ),
    )
    .hook("preAction", async () => (await import("../search/warm-up.js")).shortenOptimiserQueue())
    .action(lazily(() => import("../commands/solve.js")));
}
