import { DataError } from "../../grammar/data/types.js";
import { CompileError, formatWarning, type Diagnostic } from "../../grammar/diagnostics.js";
import { InputError } from "../../runtime/input-error.js";
import { note, noteColours } from "./output.js";
import { Exit } from "./status.js";
import { TimeUp } from "./time-limit.js";

/** Makes each `file:line:column:` and each row of carets stand out. */
function highlight(message: string): string {
  return message
    .replace(/^\S.*?:\d+:\d+:/gm, (place) => noteColours.bold(place))
    .replace(/^ +\^+$/gm, (carets) => noteColours.red(carets));
}

/** Prints each warning once, however often its file is compiled. */
export function warningPrinter(): (warning: Diagnostic) => void {
  const printed = new Set<string>();
  return (warning) => {
    const text = formatWarning(warning);
    if (!printed.has(text)) note(highlight(text));
    printed.add(text);
  };
}

/** Prints an error without its stack, and gives the exit status that goes with it. */
export function reportError(error: unknown): Exit {
  if (error instanceof CompileError || error instanceof DataError || error instanceof InputError) {
    note(highlight(error.message));
    return Exit.badInput;
  }
  if (error instanceof TimeUp) {
    note(error.message);
    return Exit.undecided;
  }
  if (process.env.EQNC_DEBUG) console.error(error);
  else note(`eqnc failed: ${error instanceof Error ? error.message : error}\nEQNC_DEBUG=1 shows where.`);
  return Exit.failure;
}
