// Equations that were never compiled: some nodes of a tape, differentiated as it is walked.
import { add, mul } from "../arithmetic/intervals.js";
import { midpoint } from "../arithmetic/measures.js";
import { pointBox } from "../arithmetic/packed.js";
import { copy, isEmpty, setWhole } from "../arithmetic/slots.js";
import { midpoints } from "../matrix/pattern.js";
import { startsOf } from "../program/tables.js";
import type { PackedBox } from "../types.js";
import { deriveTape } from "./derive-tape.js";
import { TightEvaluator } from "./residual.js";
import { IntervalSemantics, PlainSemantics } from "./semantics.js";
import { CENTRE, createSlopeSpace, RANGE, SLOPE, writeStepSlopes } from "./step-slopes.js";
import type { Equations } from "./system.js";
import { SUM_CODE, type Tape } from "./tape.js";
import { walkTape } from "./walk.js";

/** The slopes of every node by the unknowns that it depends on, by the chain rule. */
class Gradients {
  readonly columns: readonly number[][];
  /** Node i has the intervals of `w` from offset `first[i]` on. Two more at its end are scratch space. */
  readonly first: Int32Array;
  readonly w: PackedBox;
  /** For each operand in turn, and each of its columns, the offset that it adds to. */
  private readonly targets: Int32Array;
  private readonly space = createSlopeSpace();

  constructor(private readonly tape: Tape) {
    const { variables, leaves, codes, start, operands } = tape;
    const columns = Array.from({ length: leaves }, (_, node) => (node < variables ? [node] : []));
    for (let k = 0; k < codes.length; k++) {
      const own = new Set(
        Array.from(operands.subarray(start[k], start[k + 1])).flatMap((node) => columns[node]),
      );
      columns.push([...own].sort((a, b) => a - b));
    }
    this.columns = columns;
    this.first = startsOf(Int32Array.from(columns, ({ length }) => 2 * length));
    this.w = new Float64Array(this.first[columns.length] + 4).fill(1, 0, 2 * variables);
    const offsetOf = new Int32Array(variables);
    const targets: number[] = [];
    for (let k = 0; k < codes.length; k++) {
      columns[leaves + k].forEach((j, place) => (offsetOf[j] = this.first[leaves + k] + 2 * place));
      for (let at = start[k]; at < start[k + 1]; at++)
        for (const j of columns[operands[at]]) targets.push(offsetOf[j]);
    }
    this.targets = Int32Array.from(targets);
  }

  /** From the nodes' ranges over a box and over a centre. */
  enclose(ranges: PackedBox, centres: PackedBox): void {
    const { w, first, targets, space } = this;
    const { variables, leaves, codes, start, operands, operations } = this.tape;
    const [factor, product] = [w.length - 4, w.length - 2];
    w.fill(0, 2 * variables);
    for (let k = 0, target = 0; k < codes.length; k++) {
      if (first[leaves + k] === first[leaves + k + 1]) continue;
      const isSum = codes[k] === SUM_CODE;
      for (let at = start[k]; at < start[k + 1] && !isSum; at++) {
        copy(space, RANGE + 2 * (at - start[k]), ranges, 2 * operands[at]);
        copy(space, CENTRE + 2 * (at - start[k]), centres, 2 * operands[at]);
      }
      if (!isSum) writeStepSlopes(operations[codes[k]], space);
      for (let at = isSum ? start[k] + 1 : start[k]; at < start[k + 1]; at += isSum ? 2 : 1) {
        if (isSum) copy(w, factor, ranges, 2 * operands[at - 1]);
        else copy(w, factor, space, SLOPE + 2 * (at - start[k]));
        for (let from = first[operands[at]]; from < first[operands[at] + 1]; from += 2, target++) {
          mul(w, product, factor, from);
          add(w, targets[target], targets[target], product);
        }
      }
    }
  }
}

export function equationsOnTape(whole: Tape, roots: Int32Array): Equations {
  const tape = deriveTape(whole, { zero: roots });
  const { variables, equations } = tape;
  const gradients = new Gradients(tape);
  const [overBox, overCentre] = [0, 0].map(() => {
    const semantics = new IntervalSemantics(new Float64Array(2 * gradients.columns.length + 2));
    semantics.w.set(tape.inputs, 2 * variables);
    return semantics;
  });
  const plain = new PlainSemantics(
    Float64Array.from(gradients.columns, (_, i) => midpoint(overBox.w[2 * i], overBox.w[2 * i + 1])),
  );
  const rows = Array.from(equations, (node) => gradients.columns[node]);
  const column = Int32Array.from(rows.flat());
  const [atPoint, entries] = [new Float64Array(2 * variables), new Float64Array(2 * column.length)];
  let tight: TightEvaluator | undefined;

  const walk = (semantics: IntervalSemantics, box: PackedBox): boolean => {
    let isProper = true;
    for (let k = 0; k < 2 * variables; k += 2) {
      copy(semantics.w, k, box, k);
      isProper &&= box[k + 1] - box[k] >= 0;
    }
    return walkTape(tape, semantics) && isProper;
  };
  const value = (x: PackedBox, out: PackedBox): boolean => {
    const isDefined = walk(overBox, x);
    equations.forEach((node, i) => copy(out, 2 * i, overBox.w, 2 * node));
    return isDefined;
  };
  const slope = (z: PackedBox, x: PackedBox, out: PackedBox): boolean => {
    const isDefined = walk(overBox, x);
    const isCentred = z === x || walk(overCentre, z);
    const { w, first } = gradients;
    gradients.enclose(overBox.w, (z === x ? overBox : overCentre).w);
    for (let i = 0, at = 0; i < equations.length; i++) {
      for (let from = first[equations[i]]; from < first[equations[i] + 1]; from += 2, at += 2) {
        if (isEmpty(w, from)) setWhole(out, at);
        else copy(out, at, w, from);
      }
    }
    return isDefined && isCentred;
  };
  return {
    pattern: {
      rows: rows.length,
      columns: variables,
      rowStart: startsOf(Int32Array.from(rows, ({ length }) => length)),
      column,
    },
    value,
    slope,
    jacobian: (x, out) => slope(x, x, out),
    residual(point, out, rules) {
      const isDefined = value(pointBox(point, atPoint), out);
      return (
        (point.every(Number.isFinite) &&
          (tight ??= new TightEvaluator(tape, equations)).narrow(point, out, rules)) ||
        isDefined
      );
    },
    approximate(point, out) {
      plain.values.set(point);
      walkTape(tape, plain);
      equations.forEach((node, i) => (out[i] = plain.values[node]));
    },
    approximateJacobian(point, out) {
      slope(pointBox(point, atPoint), atPoint, entries);
      midpoints(entries, out);
    },
  };
}
