// Each node of a tape as its tangent at a centre, plus a remainder.
import { radiusUp } from "../../arithmetic/error-bounds.js";
import { add, mul, sub } from "../../arithmetic/intervals.js";
import { midpoint } from "../../arithmetic/measures.js";
import { copy, join, meet, setEmpty } from "../../arithmetic/slots.js";
import { IntervalSemantics } from "../../backends/semantics.js";
import {
  CENTRE,
  createSlopeSpace,
  RANGE,
  SLOPE,
  SPARE,
  writeStepSlopes,
} from "../../backends/step-slopes.js";
import { SUM_CODE, type Tape } from "../../backends/tape.js";
import { walkTape } from "../../backends/walk.js";
import type { Operation } from "../../operations/operation.js";
import type { PackedBox, Point } from "../../types.js";
import { isWideRange } from "../zeros/parameters.js";

/** Square equations, and the other nodes whose values at their zeros are wanted. */
export interface Subject {
  readonly tape: Tape;
  readonly outputs: Int32Array;
  /** The steps that those need, ascending. */
  readonly steps: Int32Array;
}

export function subjectOf(tape: Tape, outputs: Int32Array = new Int32Array()): Subject {
  const { leaves, codes, start, operands } = tape;
  const isNeeded = new Uint8Array(leaves + codes.length);
  for (const root of [...tape.equations, ...outputs]) isNeeded[root] = 1;
  const steps: number[] = [];
  for (let k = codes.length - 1; k >= 0; k--) {
    if (!isNeeded[leaves + k]) continue;
    steps.push(leaves + k);
    for (let at = start[k]; at < start[k + 1]; at++) isNeeded[operands[at]] = 1;
  }
  return { tape, outputs, steps: Int32Array.from(steps.reverse()) };
}

/** An interval for each node, as `IntervalSemantics` keeps them. Those of the steps begin as the whole line. */
export function nodeRanges({ tape }: Subject, unknowns: PackedBox, parameters: PackedBox): PackedBox {
  const ranges = new Float64Array(2 * (tape.leaves + tape.codes.length) + 2);
  for (let k = 2 * tape.leaves; k < ranges.length; k++) ranges[k] = k & 1 ? Infinity : -Infinity;
  ranges.set(unknowns);
  ranges.set(tape.inputs, unknowns.length);
  ranges.set(parameters, unknowns.length);
  return ranges;
}

/**
 * A node varies if it depends on an unknown or a wide parameter. For each step that does, with δ for the distance from
 * the centre, δ = Σ (rate ± slack)·δ(term) ± offset if it is linear, and δ = Σ rate·δ(term) + remainder if it is curved.
 */
export class Tangents {
  /** A point for each node that varies, and the range of each other. */
  readonly centre: PackedBox;
  /** The wide parameters, counted from 0. */
  readonly wide: number[] = [];
  /** The steps that vary. Step k has the terms from `start[k]` up to `start[k + 1] - 1`. */
  readonly nodes: number[] = [];
  readonly start: number[] = [0];
  readonly terms: number[] = [];
  readonly rates: number[] = [];
  readonly slacks: number[] = [];
  readonly offsets: number[] = [];
  /** The curved steps, and for each step its place among them, or −1. */
  readonly curved: number[] = [];
  readonly curvedAt: number[] = [];
  /** Whether every step is defined and finite at the centre. Otherwise nothing here has a meaning. */
  readonly isDefined: boolean;
  /** Which argument each term is. */
  private readonly places: number[] = [];
  private readonly varies: Uint8Array;
  private readonly w = createSlopeSpace();

  /** `middle` holds the values of the parameters that are not wide in `box`, and a point of each other. */
  constructor(
    readonly subject: Subject,
    box: PackedBox,
    middle: PackedBox,
    point: Point,
  ) {
    const { tape, steps } = subject;
    const centre = nodeRanges(subject, new Float64Array(2 * point.length), box);
    this.centre = centre;
    this.varies = new Uint8Array(centre.length / 2).fill(1, 0, point.length);
    point.forEach((x, j) => centre.fill(x, 2 * j, 2 * j + 2));
    for (let j = 0; 2 * j < box.length; j++) {
      if (!isWideRange(box, 2 * j)) continue;
      const node = point.length + j;
      this.wide.push(j);
      this.varies[node] = 1;
      centre.fill(middle[2 * j], 2 * node, 2 * node + 2);
    }
    const semantics = new IntervalSemantics(centre);
    this.isDefined =
      point.every(Number.isFinite) &&
      steps.every((node) => walkTape(tape, semantics, node, node) && this.add(node));
  }

  /** Encloses the remainder of a curved step at `out[at]`, for its arguments in their ranges. It must be defined there. */
  remainder(step: number, ranges: PackedBox, out: PackedBox, at: number): void {
    const { w, centre, terms, places, rates } = this;
    const operation = this.load(this.nodes[step], ranges, centre);
    const [from, to] = [this.start[step], this.start[step + 1]];
    setEmpty(out, at);
    // On one side of the centre a remainder mostly has one sign, so each side is enclosed by itself.
    const sides = operation.name === "mul" ? 1 : 1 << (to - from);
    for (let side = 0; side < sides; side++) {
      let isVoid = false;
      for (let t = from; t < to && sides > 1; t++) {
        const k = 2 * terms[t];
        const isUpper = (side >> (t - from)) & 1;
        const lower = (w[RANGE + 2 * places[t]] = isUpper ? Math.max(ranges[k], centre[k]) : ranges[k]);
        const upper = (w[RANGE + 2 * places[t] + 1] = isUpper
          ? ranges[k + 1]
          : Math.min(ranges[k + 1], centre[k]));
        isVoid ||= lower > upper;
      }
      if (isVoid) continue;
      writeStepSlopes(operation, w);
      w[SPARE] = -(w[SPARE + 1] = this.offsets[step]);
      for (let t = from; t < to; t++) {
        const k = 2 * places[t];
        w[SPARE + 2] = w[SPARE + 3] = rates[t];
        sub(w, SPARE + 2, SLOPE + k, SPARE + 2);
        sub(w, SPARE + 4, RANGE + k, CENTRE + k);
        mul(w, SPARE + 2, SPARE + 2, SPARE + 4);
        add(w, SPARE, SPARE, SPARE + 2);
      }
      if (!(w[SPARE + 1] - w[SPARE] < Infinity)) this.remainderFromRange(step, operation);
      join(out, at, w, SPARE);
    }
  }

  /** For each term, its step's slope between any two points of the ranges. Every step must be defined on them. */
  slopesOver(ranges: PackedBox): PackedBox {
    const { w, start, places, rates, slacks } = this;
    const slopes = new Float64Array(2 * rates.length);
    this.nodes.forEach((node, step) => {
      const isCurved = this.curvedAt[step] >= 0;
      if (isCurved) writeStepSlopes(this.load(node, ranges, ranges), w);
      for (let t = start[step]; t < start[step + 1]; t++) {
        if (!isCurved) {
          w[SPARE] = w[SPARE + 1] = rates[t];
          w[SPARE + 2] = -(w[SPARE + 3] = slacks[t]);
          add(w, SPARE, SPARE, SPARE + 2);
        }
        copy(slopes, 2 * t, w, isCurved ? SLOPE + 2 * places[t] : SPARE);
      }
    });
    return slopes;
  }

  /** Where a slope is unbounded, as for a root at 0, the step's own range may not be. */
  private remainderFromRange(step: number, operation: Operation): void {
    const { w, places } = this;
    operation.enclose(w, SLOPE, RANGE, RANGE + 2, RANGE + 4);
    copy(w, SPARE + 2, this.centre, 2 * this.nodes[step]);
    sub(w, SLOPE, SLOPE, SPARE + 2);
    for (let t = this.start[step]; t < this.start[step + 1]; t++) {
      w[SPARE + 2] = w[SPARE + 3] = this.rates[t];
      sub(w, SPARE + 4, RANGE + 2 * places[t], CENTRE + 2 * places[t]);
      mul(w, SPARE + 2, SPARE + 2, SPARE + 4);
      sub(w, SLOPE, SLOPE, SPARE + 2);
    }
    meet(w, SPARE, w, SLOPE);
  }

  /** Puts the arguments of a step that is no sum into the slope space. */
  private load(node: number, ranges: PackedBox, centres: PackedBox): Operation {
    const { leaves, start, operands, codes, operations } = this.subject.tape;
    const k = node - leaves;
    for (let at = start[k], to = 0; at < start[k + 1]; at++, to += 2) {
      copy(this.w, RANGE + to, ranges, 2 * operands[at]);
      copy(this.w, CENTRE + to, centres, 2 * operands[at]);
    }
    return operations[codes[k]];
  }

  /** Takes in a step whose value at the centre has just been enclosed. */
  private add(node: number): boolean {
    const { centre, varies, w } = this;
    const { leaves, start, operands, codes } = this.subject.tape;
    const [from, to] = [start[node - leaves], start[node - leaves + 1]];
    for (let at = from; at < to; at++) varies[node] |= varies[operands[at]];
    if (!varies[node]) return true;
    let isCurved = false;
    if (codes[node - leaves] === SUM_CODE) {
      for (let at = from; at < to; at += 2)
        if (varies[operands[at + 1]]) this.addTerm(operands[at + 1], 0, centre, 2 * operands[at], false);
    } else {
      const operation = this.load(node, centre, centre);
      const { name } = operation;
      const [first, last] = [varies[operands[from]], varies[operands[to - 1]]];
      isCurved = !(name === "domain" || (name === "mul" && first !== last) || (name === "div" && !last));
      writeStepSlopes(operation, w);
      for (let i = 0; i < to - from; i++)
        if (varies[operands[from + i]]) this.addTerm(operands[from + i], i, w, SLOPE + 2 * i, isCurved);
    }
    const value = midpoint(centre[2 * node], centre[2 * node + 1]);
    const offset = radiusUp(centre[2 * node], centre[2 * node + 1], value);
    centre[2 * node] = centre[2 * node + 1] = value;
    this.curvedAt.push(isCurved ? this.curved.push(this.nodes.length) - 1 : -1);
    this.nodes.push(node);
    this.offsets.push(offset);
    this.start.push(this.terms.length);
    return offset < Infinity;
  }

  /** Any rate will do for a curved step, whose remainder makes up for it. */
  private addTerm(term: number, place: number, slopes: PackedBox, at: number, isCurved: boolean): void {
    const rate = slopes[at + 1] - slopes[at] < Infinity ? midpoint(slopes[at], slopes[at + 1]) : 0;
    this.terms.push(term);
    this.places.push(place);
    this.rates.push(rate);
    this.slacks.push(isCurved ? 0 : radiusUp(slopes[at], slopes[at + 1], rate));
  }
}
