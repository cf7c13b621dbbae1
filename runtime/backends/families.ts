import { InputError } from "../input-error.js";
import { toInterval } from "../arithmetic/packed.js";
import type { IntervalLike } from "../types.js";
import type { Family, ParameterValue } from "./system.js";

function lengthOf([first, last]: readonly [number, number]): number {
  return Math.max(0, last - first + 1);
}

/** Such as `x`, `u[1,1]`, `u[1,2]`. */
export function memberNames(families: readonly Family[]): string[] {
  return families.flatMap(({ name, ranges }) => {
    let prefixes = [name];
    ranges.forEach((range, depth) => {
      const indices = Array.from({ length: lengthOf(range) }, (_, i) => (depth ? "," : "[") + (range[0] + i));
      prefixes = prefixes.flatMap((prefix) => indices.map((index) => prefix + index));
    });
    return ranges.length ? prefixes.map((prefix) => `${prefix}]`) : prefixes;
  });
}

/** The members under their families' names, as nested arrays. */
export function nestMembers<Member>(
  families: readonly Family[],
  members: readonly Member[],
): Record<string, unknown> {
  let next = 0;
  const nest = (ranges: Family["ranges"]): unknown =>
    ranges.length
      ? Array.from({ length: lengthOf(ranges[0]) }, () => nest(ranges.slice(1)))
      : members[next++];
  return Object.fromEntries(families.map(({ name, ranges }) => [name, nest(ranges)]));
}

/** A copy of the packed parameters, with the named ones replaced. */
export function replaceParameters(
  families: readonly Family[],
  current: Float64Array,
  values: Readonly<Record<string, ParameterValue | undefined>> | Float64Array,
): Float64Array {
  if (values instanceof Float64Array) {
    if (values.length !== current.length)
      throw new InputError(`with: packed parameters need ${current.length} numbers`);
    for (let k = 0; k < values.length; k += 2)
      toInterval([values[k], values[k + 1]], `with: parameter ${k / 2 + 1}`);
    return values.slice();
  }
  if (typeof values !== "object" || values === null)
    throw new InputError("with: give an object of parameter values");
  const names = families.map(({ name }) => name);
  const stranger = Object.keys(values).find((name) => !names.includes(name));
  if (stranger !== undefined) {
    const known = names.length ? `its parameters are ${names.join(", ")}` : "it has none";
    throw new InputError(`with: the system has no parameter "${stranger}"; ${known}`);
  }
  const result = current.slice();
  let offset = 0;
  const fill = (value: ParameterValue, ranges: Family["ranges"], place: string): void => {
    if (!ranges.length) {
      result.set(toInterval(value as IntervalLike, place), offset);
      offset += 2;
    } else if (Array.isArray(value) && value.length === lengthOf(ranges[0])) {
      for (let i = 0; i < value.length; i++) fill(value[i], ranges.slice(1), `${place}[${ranges[0][0] + i}]`);
    } else {
      throw new InputError(`${place} must be an array of ${lengthOf(ranges[0])} values`);
    }
  };
  for (const { name, ranges } of families) {
    const value = Object.hasOwn(values, name) ? values[name] : undefined;
    if (value !== undefined) fill(value, ranges, `with: ${name}`);
    else offset += ranges.reduce((size, range) => size * lengthOf(range), 2);
  }
  return result;
}
