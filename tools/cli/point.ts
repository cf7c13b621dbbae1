import { existsSync } from "node:fs";
import { InputError } from "../../runtime/input-error.js";
import type { TableOptions } from "../../grammar/data/types.js";
import { displayName, readBytes } from "./files.js";
import { counted } from "./output.js";

const NUMERAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** The entries of `1,2`, `1 2`, `[1, 2]` or `(1; 2)`. Between semicolons, a comma is a decimal mark. */
function entriesOf(list: string): string[] {
  const bare = list
    .replaceAll("−", "-")
    .replace(/^\s*[[(](.*)[\])]\s*$/s, "$1")
    .trim();
  return bare.includes(";")
    ? bare.split(/\s*;\s*/).map((entry) => entry.replace(",", "."))
    : bare.split(/\s*,\s*|\s+/);
}

async function readNumbers(at: string, size: number, options: TableOptions): Promise<number[]> {
  const entries = entriesOf(at);
  const fault = entries.findIndex((entry) => !NUMERAL.test(entry) || !Number.isFinite(Number(entry)));
  if (fault < 0) return entries.map(Number);
  if (at === "-" || existsSync(at)) {
    const { readPoint } = await import("../../grammar/data/read.js");
    const bytes = await readBytes(at);
    const numbers = readPoint(bytes, displayName(at), options);
    // In the row "n/a, 2", the first cell passes for a label, and 2 would then stand for every unknown.
    if (numbers.length > 1 || size === 1) return numbers;
    return readPoint(bytes, displayName(at), { ...options, rowLabels: options.rowLabels ?? false });
  }
  if (entries.some((entry) => NUMERAL.test(entry)))
    throw new InputError(`--at: entry ${fault + 1}, "${entries[fault]}", is not a finite number`);
  throw new InputError(`--at: "${at}" is neither a list of numbers, such as 1,2.5, nor a file that exists`);
}

/** The point that `--at` gives: a list, a file, or one number for all `size` components. */
export async function readAt(at: string, size: number, options: TableOptions): Promise<number[]> {
  const numbers = await readNumbers(at, size, options);
  if (numbers.length === 1) return new Array<number>(size).fill(numbers[0]);
  if (numbers.length === size) return numbers;
  throw new InputError(
    `--at: found ${counted(numbers.length, "number")} for ${counted(size, "unknown")}; give one for each, or one for all`,
  );
}
