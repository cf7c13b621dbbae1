import { type Command, InvalidArgumentError, Option } from "commander";
import { DELIMITERS, type DecimalMark, type Delimiter } from "../../grammar/data/types.js";

/** Adds the flags that fill in `TableOptions`. */
export function addTableFlags(command: Command): Command {
  const options = [
    new Option("--delimiter <name>", "what separates cells: comma, semicolon, tab, bar or space").argParser(
      (text) => named<Delimiter>(text, DELIMITERS),
    ),
    new Option("--decimal <mark>", "the decimal mark: point or comma").argParser((text) =>
      named<DecimalMark>(text, { point: ".", comma: "," }),
    ),
    new Option("--skip-rows <count>", "rows to pass over at the top").argParser(rowCount),
    new Option("--header", "the first row names the columns"),
    new Option("--no-header", "the first row is data"),
    new Option("--row-labels", "the first column names the rows"),
    new Option("--no-row-labels", "the first column is data"),
  ];
  for (const option of options) command.addOption(option.helpGroup("Tables (detected unless given):"));
  return command;
}

/** A character may be given by its name or as itself. */
function named<Name extends string>(text: string, characters: Record<Name, string>): Name {
  const names = Object.keys(characters) as Name[];
  const given = text.replace("\\t", "\t").toLowerCase();
  const name = names.find((name) => name === given || characters[name] === given);
  if (name === undefined) throw new InvalidArgumentError(`Choose one of ${names.join(", ")}.`);
  return name;
}

function rowCount(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("Give a whole number.");
  return Number(text);
}
