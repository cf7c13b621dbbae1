import { pack, unpackAt } from "../../arithmetic/packed.js";
import { meet } from "../../arithmetic/slots.js";
import type { System } from "../../backends/system.js";
import { hasWideParameters } from "../../proof/zeros/parameters.js";
import type { Spread } from "../../strategy/tolerances/spread.js";
import type { Interval, PackedBox, Readings, Solution } from "../../types.js";

/**
 * What there is to tell of the solutions in a box. A spread is that of one of them, and narrows the shown values if it is
 * the one that they are to speak of.
 */
export function readingsOf(system: System, box: PackedBox, spread?: Spread, speaksOfIt = true): Readings {
  const { shown } = system;
  const readings: Readings = {};
  const n = box.length / 2;
  const isWide = hasWideParameters(system);
  const innerAt = (i: number): Interval | null => (spread ? unpackAt(spread.inner, 2 * i) : null);
  if (isWide) readings.inner = system.variables.map((_, j) => innerAt(j));
  if (spread?.influences.length) {
    const names = [...system.variables, ...(shown?.names ?? [])];
    readings.influences = Object.fromEntries(spread.influences.map((list, i) => [names[i], list]));
  }
  if (!shown) return readings;
  const values = new Float64Array(2 * shown.names.length);
  shown.value(box, values);
  for (let k = 0; spread && speaksOfIt && 2 * n + k < spread.outer.length; k += 2)
    meet(values, k, spread.outer, 2 * n + k);
  readings.shown = Object.fromEntries(shown.names.map((name, i) => [name, unpackAt(values, 2 * i)]));
  if (isWide) readings.shownInner = Object.fromEntries(shown.names.map((name, i) => [name, innerAt(n + i)]));
  return readings;
}

export function withReadings(system: System, solution: Solution): Solution {
  return { ...solution, ...readingsOf(system, pack(solution.box)) };
}
