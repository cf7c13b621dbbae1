import type { Command } from "commander";
import { digitsOption, certificateOption, showOption, timeoutOption, withModelOptions } from "../flags.js";
import { addTableFlags } from "../table-flags.js";
import { atOption, enclosureOption, examples, lazily, methodOption, radiusOption } from "./shared.js";

export function addVerify(program: Command): void {
  const command = addTableFlags(program.command("verify"))
    .description("prove a solution near an approximate one")
    .argument("<file>", "an equation file, or - for standard input")
    .addOption(atOption().makeOptionMandatory())
    .addOption(radiusOption("decide the very box of this radius about the point"))
    .addOption(methodOption())
    .addOption(enclosureOption())
    .addOption(timeoutOption())
    .addOption(digitsOption())
    .addOption(certificateOption())
    .addOption(showOption());
  withModelOptions(command)
    .addHelpText(
      "after",
      examples(
        "verify circle.eqn --at -0.8,0.6",
        "verify circle.eqn --at 0.78,0.62 --radius 0.01",
        "verify amplifier.eqn --at 2,0.66 --show gain",
        "verify model.eqn --set n=100000 --at 0",
      ),
    )
    .action(lazily(() => import("../commands/verify.js")));
}
