import { Option } from "commander";
import { nonNegativeNumber } from "../flags.js";
import { colours } from "../output.js";
import type { Exit } from "../status.js";

/** A command's code is loaded only when it runs, so that each starts quickly. */
export function lazily<Argument, Flags>(
  load: () => Promise<{ run(argument: Argument, flags: Flags): Promise<Exit> }>,
): (argument: Argument, flags: Flags) => Promise<void> {
  return async (argument, flags) => {
    process.exitCode = await (await load()).run(argument, flags);
  };
}

export function examples(...lines: string[]): string {
  return `\n${colours.bold("Examples:")}\n${lines.map((line) => `  eqnc ${line}`).join("\n")}`;
}

export function methodOption(): Option {
  return new Option("--method <method>", "the operator")
    .choices(["auto", "newton", "krawczyk", "kn"])
    .default("auto");
}

export function enclosureOption(): Option {
  return new Option("--enclosure <kind>", "what the operator is built on").choices(["derivative", "slope"]);
}

export function atOption(): Option {
  return new Option("--at <point>", "numbers with commas between, one number for all, or a file of numbers");
}

export function radiusOption(description: string): Option {
  return new Option("--radius <r>", description).argParser(nonNegativeNumber);
}
