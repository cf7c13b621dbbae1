import { InvalidArgumentError, Option, type Command } from "commander";
import { plainNumeral } from "../../grammar/data/numerals.js";

/** The flags of every command that reads an equation file. */
export interface SourceFlags {
  /** Each value is the text after `=`, which the compiler reads as an exact expression. */
  set?: Record<string, string>;
  format?: "eqn" | "minibex";
  show?: string[];
}

function addSetting(text: string, earlier: SourceFlags["set"]): SourceFlags["set"] {
  const match = /^\s*([^=\s]+)\s*=\s*(\S.*)$/s.exec(text);
  if (!match) throw new InvalidArgumentError("Write name=value, as in n=100.");
  return { ...earlier, [match[1]]: match[2] };
}

export function setOption(): Option {
  return new Option("--set <name=value>", "override a constant or parameter; may be repeated").argParser(
    addSetting,
  );
}

/** Commas within brackets, as in u[1,2], part no names. */
function addNames(text: string, earlier: string[] = []): string[] {
  const names = text.split(/,(?![^[]*\])/).map((name) => name.trim());
  if (names.includes(""))
    throw new InvalidArgumentError("Write names with commas between them, as in gain,power.");
  return [...earlier, ...names];
}

export function showOption(): Option {
  return new Option(
    "--show <names>",
    "also enclose the values of these 'let's, as in gain,flow[3]",
  ).argParser(addNames);
}

const MOST_DIGITS = 10_000;

export function digitsOption(): Option {
  return new Option("--digits <n>", "give each unique solution to this many digits").argParser(
    countUpTo(MOST_DIGITS),
  );
}

export function formatOption(): Option {
  return new Option("--format <format>", "the language, where the file's name does not tell").choices([
    "eqn",
    "minibex",
  ]);
}

export function certificateOption(): Option {
  return new Option("--certificate <file>", "write the proof, for `eqnc check`");
}

export function jsonOption(): Option {
  return new Option("--json", "print the result as JSON");
}

export function fullOption(): Option {
  return new Option("--full", "print all of the text, however long");
}

export function timeoutOption(description = "end the whole command after this long"): Option {
  return new Option("--timeout <seconds>", description).argParser(nonNegativeNumber);
}

/** The flags that choose the form of a result. */
export interface OutputFlags {
  certificate?: string;
  json?: boolean;
  full?: boolean;
}

/** The flags of every search. */
export interface SearchFlags {
  timeout?: number;
  maxBoxes?: number;
  threads: number;
  resume?: string;
  checkpoint?: string;
  queue?: string;
}

const MOST_THREADS = 256;

export function threadsOption(description: string): Option {
  return new Option("--threads <n>", description).argParser(countUpTo(MOST_THREADS)).default(1);
}

/** It has no parser, whose complaints would quote the password. */
export function queueOption(description: string): Option {
  return new Option("--queue <url>", description);
}

export function withSearchOptions(command: Command): Command {
  return command
    .addOption(timeoutOption())
    .option("--max-boxes <n>", "stop after this many boxes", countUpTo(Infinity))
    .addOption(threadsOption("share the search among this many threads"))
    .option("--resume <file>", "go on from the --json output of an unfinished run")
    .option("--checkpoint <file>", "store the search there as it runs, and go on from it if it exists")
    .addOption(
      queueOption("share the search among the workers of this Redis server, as in redis://host:6379"),
    );
}

/** How a model is read, and how the answer about it is printed. */
export function withModelOptions(command: Command): Command {
  return command
    .addOption(setOption())
    .addOption(formatOption())
    .addOption(jsonOption())
    .addOption(fullOption());
}

export function nonNegativeNumber(text: string): number {
  const value = plainNumeral(text.trim());
  if (!Number.isFinite(value) || value < 0)
    throw new InvalidArgumentError("It must be a number, 0 or more, as in 0.5.");
  return value;
}

export function positiveNumber(text: string): number {
  const value = plainNumeral(text.trim());
  if (!Number.isFinite(value) || value <= 0)
    throw new InvalidArgumentError("It must be a number above 0, as in 0.01.");
  return value;
}

/** A parser of whole numbers from 1 to `most`. */
export function countUpTo(most: number): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (Number.isInteger(value) && value >= 1 && value <= most) return value;
    const range = most === Infinity ? "1 or more" : `from 1 to ${most}`;
    throw new InvalidArgumentError(`It must be a whole number, ${range}.`);
  };
}
