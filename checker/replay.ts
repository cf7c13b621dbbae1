// The bookkeeping of a proof. Every solution in the root lies in an open box, or has been accounted for by the result.
import * as I from "./arithmetic/interval.js";
import { between, type Box } from "./arithmetic/interval.js";
import { boxOf, type Fields, fieldsOf, finiteOf, indexOf, listOf } from "./fields.js";
import type { Narrower } from "./narrower.js";
import type { Problem } from "./problem.js";
import { Refuted, Unreadable } from "./refusal.js";
import { realZerosAmong } from "./rules/bezout.js";
import { Cases } from "./rules/cases.js";
import { definiteness } from "./rules/pairs.js";
import { Zero } from "./zero.js";

/** What a result claims, as far as a proof must show it. The methods throw `Refuted`. */
export interface Claims {
  /** Where the proof must account for every solution; nowhere, if this is missing. */
  readonly region?: Box;
  readonly slack?: number;
  /** The result's box with this number accounts for all of an open box. */
  cover(box: Box, place: unknown): void;
  /** A zero, for one piece of the parameters. It is that of the result's box with this number, or else is no solution. */
  admit(zero: Zero, place: unknown): void;
  /** Once all entries are read: the theorem, in sentences. */
  conclude(): string[];
}

const MOST_PARAMETER_CUTS = 40;
export const SIDES_DESCRIBED = 4;

export const keyOf = (box: Box): string => box.map(({ lo, hi }) => `${lo} ${hi}`).join();

export class Replay {
  readonly open = new Map<string, Box>();
  private readonly placed = new Set<unknown>();

  constructor(
    private readonly problem: Problem,
    private readonly narrower: Narrower,
    private readonly claims: Claims,
    root: Box | undefined,
  ) {
    if (claims.region && !(root && I.isBoxWithin(claims.region, root)))
      throw new Refuted("the proof does not begin with the whole box");
    if (root) this.open.set(keyOf(root), root);
  }

  take(value: unknown): void {
    const entry = fieldsOf(value, "an entry");
    if ("steps" in entry) this.visit(entry);
    else if ("place" in entry && "box" in entry) this.claims.cover(this.close(entry.box), entry.place);
    else if ("zero" in entry) {
      // Two zeros of one place could differ.
      if (entry.place !== undefined && this.placed.has(entry.place))
        throw new Refuted("its place has a zero already");
      this.placed.add(entry.place);
      const boxes = listOf(entry.holds, "holds").map((box) => this.close(box));
      this.settle(entry.zero, entry.place, boxes, this.problem.parameters, 0);
    } else if ("complex" in entry) this.count(entry.complex);
    else if ("gap" in entry) throw new Refuted("its writer could not certify this step");
    else throw new Unreadable("an entry is of no known kind");
  }

  finish(): string[] {
    for (const box of this.claims.region ? this.open.values() : [])
      throw new Refuted(`nothing accounts for the solutions in ${describe(box)}`);
    return this.claims.conclude();
  }

  private close(value: unknown): Box {
    const box = boxOf(value, "a box", this.narrower.sides);
    this.open.delete(keyOf(box));
    return box;
  }

  /** The steps leave nothing of the box, or nothing outside `left`. That is opened, whole or cut in two. */
  private visit({ box: given, steps, left: claimed, cut }: Fields): void {
    const { narrower } = this;
    const box = this.close(given);
    const left = claimed === undefined ? undefined : boxOf(claimed, "what is left", narrower.sides);
    const isLeft = narrower.start(box) && listOf(steps, "steps").every((step) => narrower.apply(step));
    if (isLeft && !(left && I.isBoxWithin(narrower.box, left)))
      throw new Refuted(`its steps do not rule out ${left ? "all that it drops of " : ""}${describe(box)}`);
    for (const part of !left ? [] : cut === undefined ? [left] : halves(left, cut))
      this.open.set(keyOf(part), part);
  }

  /** Proves a zero for each value of the parameters, which the hints may cut, and that the boxes hold no other. */
  private settle(
    value: unknown,
    place: unknown,
    boxes: readonly Box[],
    parameters: Box,
    depth: number,
  ): void {
    const hints = fieldsOf(value, "a zero");
    if ("cut" in hints) {
      if (depth > MOST_PARAMETER_CUTS) throw new Unreadable("the parameters are cut too often");
      const parts = listOf(hints.parts, "the parts of a zero", 2);
      return halves(parameters, hints.cut).forEach((half, i) =>
        this.settle(parts[i], place, boxes, half, depth + 1),
      );
    }
    const zero = new Zero(this.problem, hints, parameters, this.claims.slack);
    zero.narrowBy((box) => this.narrower.converge(box, parameters));
    if (hints.alone && this.claims.slack === undefined)
      zero.aloneIn = provedAlone(this.narrower, zero, fieldsOf(hints.alone, "alone"));
    this.claims.admit(zero, place);
    for (const box of boxes)
      if (this.claims.slack !== undefined || !isAloneIn(this.problem, this.narrower, zero, box))
        throw new Refuted(`another solution is not ruled out in ${describe(box)}`);
  }

  private count(value: unknown): void {
    const length = 2 * this.problem.declared.length + 1;
    const zeros = listOf(value, "the complex zeros").map((zero) =>
      listOf(zero, "a complex zero", length).map((x) => finiteOf(x, "a coordinate")),
    );
    if (this.claims.slack === undefined) this.narrower.counted ??= realZerosAmong(this.problem.model, zeros);
    if (!this.narrower.counted) throw new Refuted("they are not shown to be all the complex zeros");
  }
}

/** The zero, and all that propagation leaves of the box. */
export function regionAbout(narrower: Narrower, zero: Zero, box: Box): Box {
  return narrower.start(box, zero.parameters) ? I.hullOfBoxes(narrower.box, zero.box) : zero.box;
}

/** Gives the hints' box, once they have shown that it holds no solution but this zero. */
export function provedAlone(narrower: Narrower, zero: Zero, { box: given, definite, bases }: Fields): Box {
  const { problem } = narrower;
  const box = boxOf(given, "a box", problem.declared.length);
  const region = regionAbout(narrower, zero, box);
  const all = [...region, ...zero.parameters];
  const moving = bases ? new Cases(problem, region).looseAfter(bases) : region.map(({ lo, hi }) => lo < hi);
  if (definite) definiteness(problem, problem.equations.factorsOn(all), all, moving, definite);
  else if (moving.includes(true)) throw new Refuted("the bases do not fix every unknown");
  return box;
}

/** Whether the box holds no solution but this zero, at once or after a few of Newton's steps. */
export function isAloneIn(
  problem: Problem,
  narrower: Narrower,
  zero: Pick<Zero, "box" | "parameters" | "weights" | "aloneIn">,
  given: Box,
): boolean {
  const isAlone = (box: Box): boolean =>
    problem.equations.hasAtMostOneZero([...I.hullOfBoxes(box, zero.box), ...zero.parameters], zero.weights);
  if (zero.aloneIn && I.isBoxWithin(given, zero.aloneIn)) return true;
  const box = problem.turnedTo(given, zero.box);
  const left = isAlone(box) ? undefined : narrower.converge(box, zero.parameters);
  return !left || isAlone(left);
}

export function halves(box: Box, cut: unknown): Box[] {
  const [side, point] = listOf(cut, "a cut", 2);
  const [j, at] = [indexOf(side, "the side of a cut", box.length), finiteOf(point, "the point of a cut")];
  if (!(box[j].lo <= at && at <= box[j].hi)) throw new Refuted("a cut misses its box");
  return [box.with(j, between(box[j].lo, at)), box.with(j, between(at, box[j].hi))];
}

export function describe(box: Box): string {
  const sides = box.slice(0, SIDES_DESCRIBED).map(({ lo, hi }) => `[${lo}, ${hi}]`);
  return sides.join(" × ") + (box.length > sides.length ? " × …" : "");
}
