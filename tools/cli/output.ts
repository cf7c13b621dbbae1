import { writeSync } from "node:fs";
import picocolors from "picocolors";
import { accessError } from "./files.js";

export type Colours = ReturnType<typeof picocolors.createColors>;

export function wantsColour(stream: { isTTY?: boolean }): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR) return FORCE_COLOR !== "0" && FORCE_COLOR !== "false";
  return stream.isTTY === true && TERM !== "dumb";
}

/** For standard output. */
export const colours: Colours = picocolors.createColors(wantsColour(process.stdout));

/** For standard error. */
export const noteColours: Colours = picocolors.createColors(wantsColour(process.stderr));

export const STANDARD_OUTPUT_NAME = "<stdout>";

/** Writes all of the text to standard output, or throws. A pipe or a terminal tells of a failure later, by an event. */
export function writeOutput(text: string): void {
  const { stdout } = process;
  // Those two are sockets, which a file is not.
  if (stdout.readyState !== undefined) return void stdout.write(text);
  // Node's own stream for a file drops what a short write leaves.
  const bytes = Buffer.from(text);
  try {
    for (let done = 0; done < bytes.length;) done += writeSync(stdout.fd, bytes, done);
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
  process.stderr.write(`${text}\n`);
}

function toJson(value: unknown): string {
  const spellInfinity = (_: string, part: unknown): unknown =>
    part === Infinity || part === -Infinity ? String(part) : part;
  // A replacer is slow on a million bounds. Without one an infinity comes out as null, so only then is it needed.
  const plain = JSON.stringify(value);
  return plain.includes("null") ? JSON.stringify(value, spellInfinity) : plain;
}

/** Field by field, so that an infinity in one does not slow the others. */
export function printJson(result: object): void {
  const fields = Object.entries(result).filter(([, value]) => value !== undefined);
  print(`{${fields.map(([key, value]) => `${toJson(key)}:${toJson(value)}`).join()}}`);
}

/** "1 box", "4,032 boxes". */
export function counted(count: number, one: string, many = `${one}s`): string {
  // toLocaleString would load the locale data, which takes longer than a small search.
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${count === 1 ? one : many}`;
}
