import { up } from "../arithmetic/interval.js";
import * as Q from "../arithmetic/rational.js";
import type { Fields } from "../fields.js";
import type { Problem } from "../problem.js";

/** Fields of a result that claim something, and that no proof speaks of. */
const UNCHECKED = ["inner", "shown", "shownInner", "digits"];

export function counted(n: number, one: string, many = `${one}s`): string {
  return `${n} ${n === 1 ? one : many}`;
}

/** Whether the shortest decimal that names a double is less than it. */
const printsBelow = (x: number): boolean =>
  Number.isFinite(x) && Q.isLess(Q.parseRational(String(x))!, Q.fromDouble(x));

/** A double whose shortest decimal is at least x. */
export const printableAbove = (x: number): number => (printsBelow(x) ? up(x) : x);
export const printableBelow = (x: number): number => -printableAbove(-x);

/** For a claim that may fail whichever way its numbers are rounded. */
export function noteOnDoubles(where: string, numbers: readonly number[]): string[] {
  const isRounded = numbers.some((x) => printsBelow(x) || printsBelow(-x));
  return isRounded ? [`In ${where}, a decimal stands for the double nearest to it.`] : [];
}

export function noteOnParameters({ model }: Problem): string[] {
  const names = [...new Set(model.parameters.map(({ name }) => name.replace(/\[.*/, "")))];
  return names.length > 0 ? [`That holds for each value of ${names.join(", ")}.`] : [];
}

export function noteOnUnchecked(findings: readonly Fields[]): string[] {
  const names = UNCHECKED.filter((name) => findings.some((finding) => name in finding));
  return names.length > 0 ? [`Not checked: ${names.join(", ")}.`] : [];
}
