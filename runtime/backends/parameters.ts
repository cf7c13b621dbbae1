import { InputError } from "../input-error.js";
import { toInterval } from "../arithmetic/packed.js";
import { lengthOf } from "../program/families.js";
import type { Family } from "../program/program.js";
import type { IntervalLike, PackedBox } from "../types.js";
import type { ParameterValue } from "./system.js";

/** A copy of the packed parameters, with the named ones replaced. */
export function replaceParameters(
  families: readonly Family[],
  current: PackedBox,
  values: Readonly<Record<string, ParameterValue | undefined>> | PackedBox,
): PackedBox {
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

/** A range that is given as doubles is exact. One that has not changed may stand for the declared one, and keeps its inner range. */
export function innerAfterChange(before: PackedBox, inner: PackedBox, after: PackedBox): PackedBox {
  return after.map((bound, k) => (bound === before[k] && after[k ^ 1] === before[k ^ 1] ? inner[k] : bound));
}
