import { InputError } from "../input-error.js";
import { ROLES, type PartName } from "../program/program.js";
import type { PackedBox, Pattern, Point } from "../types.js";
import type { Evaluator, Routine } from "./backend.js";
import type { TightEvaluator } from "./residual.js";
import type { Enclosures, Equations } from "./system.js";

export function bindEnclosures(evaluator: Evaluator, part: PartName, pattern: Pattern): Enclosures {
  return enclosuresOf(
    evaluator.inputs,
    pattern,
    evaluator.routine(part, "value"),
    evaluator.routine(part, "jacobian"),
  );
}

function enclosuresOf(inputs: PackedBox, pattern: Pattern, value: Routine, jacobian: Routine): Enclosures {
  return {
    pattern,
    value: (x, out) => enclose(value, loadBox(inputs, 0, x), out),
    jacobian: (x, out) => encloseMatrix(jacobian, loadBox(inputs, 0, x), out),
  };
}

export function bindEquations(
  evaluator: Evaluator,
  part: PartName,
  pattern: Pattern,
  createTight: () => TightEvaluator,
): Equations {
  const { inputs } = evaluator;
  const [value, jacobian, slope] = ROLES.map((role) => evaluator.routine(part, role));
  let tight: TightEvaluator | undefined;
  return {
    ...enclosuresOf(inputs, pattern, value, jacobian),
    slope: (z, x, out) =>
      encloseMatrix(slope, loadBox(inputs, inputs.length / 2, z) && loadBox(inputs, 0, x), out),
    residual: (point, out, rules) => {
      // Both evaluations enclose f, and either can show that it is defined.
      const valid = loadPoint(inputs, point);
      const defined = enclose(value, valid, out);
      return (valid && (tight ??= createTight()).narrow(point, out, rules)) || defined;
    },
    approximate: (point, out) => value.approximate(point, out),
    approximateJacobian: (point, out) => jacobian.approximate(point, out),
  };
}

/** False if the box is empty. */
function loadBox(inputs: PackedBox, offset: number, box: PackedBox): boolean {
  const length = inputs.length >> 1;
  if (!(box.length >= length)) throw tooShort("a box", box, length);
  let valid = true;
  for (let i = 0; i < length; i += 2) {
    const lower = (inputs[offset + i] = box[i]);
    const upper = (inputs[offset + i + 1] = box[i + 1]);
    // False for NaN, for reversed bounds, and for a point at infinity.
    if (!(upper - lower >= 0)) valid = false;
  }
  return valid;
}

function loadPoint(inputs: PackedBox, point: Point): boolean {
  const length = inputs.length >> 2;
  if (!(point.length >= length)) throw tooShort("a point", point, length);
  let valid = true;
  for (let i = 0; i < length; i++) {
    inputs[2 * i] = inputs[2 * i + 1] = point[i];
    if (!Number.isFinite(point[i])) valid = false;
  }
  return valid;
}

/** Encloses the outputs over what was loaded, or gives empty ones if that was not valid. */
function enclose(routine: Routine, valid: boolean, out: Float64Array): boolean {
  if (!(out.length >= 2 * routine.outputs)) throw tooShort("the output", out, 2 * routine.outputs);
  if (valid) return routine.enclose(out);
  out.fill(NaN, 0, 2 * routine.outputs);
  return false;
}

/** A formula for a derivative can be undefined where its function is defined, as for √x on [0, 0]. Then nothing is known. */
function encloseMatrix(routine: Routine, valid: boolean, out: Float64Array): boolean {
  const defined = enclose(routine, valid, out);
  for (let i = 0; i < 2 * routine.outputs; i += 2) {
    if (Number.isNaN(out[i])) {
      out[i] = -Infinity;
      out[i + 1] = Infinity;
    }
  }
  return defined;
}

function tooShort(what: string, array: Float64Array, needed: number): InputError {
  return new InputError(`${what} needs ${needed} numbers, but has ${array.length}`);
}
