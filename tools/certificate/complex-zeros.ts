import type { Model } from "../../checker/model/model.js";
import { boxOfOneZero, inComplexUnknowns } from "../../checker/rules/bezout.js";

/** Of a zero's size. Far below the distance between two, and far above the error of a polished one. */
const RADII = [1e-9, 1e-11, 1e-7, 1e-13];

/** The entry `complex` for the homotopy's zeros. With `isCareful`, it tries each radius. */
export function complexZeros(model: Model, numbers: Float64Array, isCareful: boolean): number[][] {
  const length = 2 * model.unknowns.length;
  const parts = isCareful ? inComplexUnknowns(model)?.parts : undefined;
  return Array.from({ length: numbers.length / length }, (_, i) => {
    const centre = Array.from(numbers.subarray(length * i, length * (i + 1)));
    const size = centre.reduce((most, x) => Math.max(most, Math.abs(x)), 1);
    const radii = RADII.map((share) => share * size);
    return [...centre, radii.find((radius) => parts && boxOfOneZero(parts, centre, radius)) ?? radii[0]];
  });
}
