import picocolors from "picocolors";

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

/** A result, to standard output. */
export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

/** Progress, advice or an error, to standard error. */
export function note(text: string): void {
  process.stderr.write(`${text}\n`);
}

export function printJson(result: unknown): void {
  const spellInfinity = (_: string, value: unknown): unknown =>
    value === Infinity || value === -Infinity ? String(value) : value;
  // A replacer is slow on a million bounds. Without one an infinity comes out as null, so only then is it needed.
  const plain = JSON.stringify(result);
  process.stdout.write(plain.includes("null") ? JSON.stringify(result, spellInfinity) : plain);
  print("");
}

/** "1 box", "4,032 boxes". */
export function counted(count: number, one: string, many = `${one}s`): string {
  // toLocaleString would load the locale data, which takes longer than a small search.
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${count === 1 ? one : many}`;
}
