import picocolors from "picocolors";
import { formatJson } from "../findings/json.js";
import { accessError } from "./files.js";
import { Exit } from "./status.js";
import { standardError, standardOutput } from "./streams.js";

export { counted } from "../../grammar/counted.js";

export type Colours = ReturnType<typeof picocolors.createColors>;

export function wantsColour(stream: { isTTY?: boolean }): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR) return FORCE_COLOR !== "0" && FORCE_COLOR !== "false";
  return stream.isTTY === true && TERM !== "dumb";
}

/** For standard output. */
export const colours: Colours = picocolors.createColors(wantsColour(standardOutput));

/** For standard error. */
export const noteColours: Colours = picocolors.createColors(wantsColour(standardError));

export const STANDARD_OUTPUT_NAME = "<stdout>";

/** Writes all of the text to standard output, or throws. */
export function writeOutput(text: string): void {
  try {
    standardOutput.write(text);
  } catch (error) {
    throw accessError(STANDARD_OUTPUT_NAME, "write", error);
  }
}

/** A result, to standard output. */
export function print(text: string): void {
  writeOutput(`${text}\n`);
}

/** Progress, advice or an error, to standard error. */
export function note(text: string): void {
  writeError(`${text}\n`);
}

export function writeError(text: string): void {
  try {
    standardError.write(text);
  } catch {
    reportLostMessage();
  }
}

/** The result can still be given, and only the status can tell that a message is lost. */
export function reportLostMessage(): void {
  process.once("exit", () => (process.exitCode ||= Exit.badInput));
}

export function printJson(result: object): void {
  print(formatJson(result));
}
