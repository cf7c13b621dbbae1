import { type Command, Option } from "commander";
import { countUpTo, formatOption, jsonOption, setOption, timeoutOption } from "../flags.js";
import { addTableFlags } from "../table-flags.js";
import { atOption, examples, lazily, radiusOption } from "./shared.js";

export function addCompare(program: Command): void {
  addTableFlags(program.command("compare"))
    .description("show what slopes gain over derivatives, and what they cost")
    .argument("<file>", "an equation file, or - for standard input")
    .addOption(atOption())
    .addOption(radiusOption("compare on the box of this radius about the point, not the declared box"))
    .addOption(
      new Option("--preconditioner <at>", "Krawczyk's C inverts f′ at the centre, or each matrix's midpoint")
        .choices(["centre", "midpoint"])
        .default("centre"),
    )
    .option("--sweep <name=from..to>", "find the values of a constant or parameter at which each test passes")
    .addOption(
      timeoutOption("end the whole command after this long; 0 skips the searches, and sets no limit"),
    )
    .option("--max-boxes <n>", "for each of the two searches", countUpTo(Infinity))
    .option("--html <file>", "also write a page with plots")
    .addOption(setOption())
    .addOption(formatOption())
    .addOption(jsonOption())
    .addHelpText(
      "after",
      examples(
        "compare circle.eqn",
        "compare circle.eqn --at 0.8,0.6 --radius 0.3 --html circle.html",
        "compare neumaier-shen.eqn --sweep a=0..1",
      ),
    )
    .action(lazily(() => import("../commands/compare.js")));
}
