// What `solve` and `verify` claim.
import * as I from "../arithmetic/interval.js";
import type { Box } from "../arithmetic/interval.js";
import { boxOf, choiceOf, type Fields, fieldsOf, flagOf, indexOf, listOf } from "../fields.js";
import type { Narrower } from "../narrower.js";
import type { Problem } from "../problem.js";
import { Refuted } from "../refusal.js";
import { type Claims, describe, isAloneIn, keyOf, SIDES_DESCRIBED } from "../replay.js";
import { areAllApart } from "../rules/bezout.js";
import type { Zero } from "../zero.js";
import { counted, noteOnDoubles, noteOnParameters, noteOnUnchecked } from "./words.js";

/** A box that is claimed to hold a solution. With `boundary`, that is any zero of the equations. */
function admitInto(zero: Zero, box: Box, boundary: boolean, outside: boolean, name: string): void {
  if (!I.isBoxWithin(zero.box, box))
    throw new Refuted(`${name} does not hold the zero in ${describe(zero.box)}`);
  const [meets, isDeclared] = [zero.meetsConditions(), zero.isDeclared()];
  if (!boundary && !meets) throw new Refuted(`the zero in ${name} is not shown to meet the side conditions`);
  if (outside ? isDeclared !== false : !boundary && !isDeclared)
    throw new Refuted(
      `the zero in ${name} is not shown to lie ${outside ? "outside" : "in"} the declared box`,
    );
}

/** The places are the boxes of `solutions`, and then those of `pending`. */
export function claimsOfSolve(problem: Problem, narrower: Narrower, result: Fields): Claims {
  const sides = problem.declared.length;
  const solutions = listOf(result.solutions, "solutions").map((value, i) => {
    const { status, box, boundary } = fieldsOf(value, "a solution");
    const name = `solution ${i + 1}`;
    return {
      name,
      status: choiceOf(status, "a status", ["unique", "exists", "unknown"]),
      box: boxOf(box, name, sides),
      boundary: flagOf(boundary, "boundary"),
    };
  });
  const pending = listOf(result.pending, "pending").map((box) => boxOf(box, "a pending box", sides));
  const places = [...solutions.map(({ box }) => box), ...pending];
  const proved = solutions.filter(({ status }) => status !== "unknown");
  const unproved = new Set(proved);
  if (flagOf(result.finished, "finished") && pending.length > 0)
    throw new Refuted("the result is called finished, but has pending boxes");
  if (new Set(solutions.map(({ box }) => keyOf(box))).size < solutions.length)
    throw new Refuted("the result has a box twice");
  const boxes = proved.map(({ box }) => box);
  if (
    !boxes.every((box) =>
      box.every((side, j) => problem.model.unknowns[j].isAngle || !I.areApart(side, problem.declared[j])),
    )
  )
    throw new Refuted("a solution lies outside the declared box");

  return {
    region: problem.declared,
    cover(box, place) {
      const target = places[indexOf(place, "a place", Infinity)];
      if (!target || !(I.isBoxWithin(box, target) || I.isBoxWithin(problem.turnedTo(box, target), target)))
        throw new Refuted(`the result has no box that holds ${describe(box)}`);
    },
    admit(zero, place) {
      if (place === undefined) {
        if (zero.meetsConditions() === false || zero.isDeclared() === false) return;
        throw new Refuted(`the result lacks the solution in ${describe(zero.box)}`);
      }
      const solution = solutions[indexOf(place, "a place", Infinity)];
      if (!solution) throw new Refuted(`the result lacks the solution in ${describe(zero.box)}`);
      const { name, status, box, boundary } = solution;
      admitInto(zero, box, boundary, false, name);
      if (status === "unique" && !isAloneIn(problem, narrower, zero, box))
        throw new Refuted(`a second solution is not ruled out in ${name}`);
      unproved.delete(solution);
    },
    conclude() {
      for (const { name } of unproved) throw new Refuted(`nothing shows that ${name} holds a solution`);
      // This may compare all pairs, so it waits until each box is proved.
      const areApart = problem.model.unknowns[0].isAngle
        ? boxes.every((box, i) => boxes.every((other, k) => k <= i || problem.areApart(box, other)))
        : areAllApart(boxes, (a, b) => problem.areApart(a, b));
      if (!areApart) throw new Refuted("two boxes of the result may hold the same solution");
      const count = (status: string): number =>
        solutions.filter((solution) => solution.status === status).length;
      const [unique, exists, marked] = [
        count("unique"),
        count("exists"),
        proved.filter(({ boundary }) => boundary).length,
      ];
      const isExact = unique === places.length && marked === 0;
      const sentences = isExact
        ? [
            unique === 0
              ? "The model has no solution in the declared box."
              : `The model has exactly ${counted(unique, "solution")} in the declared box: one in each box of the result.`,
          ]
        : [
            `Every solution in the declared box lies in one of the result's ${counted(places.length, "box", "boxes")}.`,
            unique > 0 && `Of those, ${unique} ${unique === 1 ? "holds" : "hold"} exactly one each.`,
            exists > 0 && `Of those, ${exists} ${exists === 1 ? "holds" : "hold"} at least one each.`,
            marked > 0 &&
              `For ${marked}, marked boundary, that zero of the equations may miss the declared box or a side condition.`,
            places.length > proved.length &&
              `Nothing is claimed of ${counted(places.length - proved.length, "unknown or pending box", "unknown or pending boxes")}.`,
          ];
      return [
        ...sentences.filter((sentence) => sentence !== false),
        ...noteOnParameters(problem),
        ...noteOnUnchecked(result.solutions as Fields[]),
      ];
    },
  };
}

/** The one place is the verdict's box. A proof of `unique` or `none` accounts for every solution in it. */
export function claimsOfVerify(problem: Problem, result: Fields): Claims {
  const status = choiceOf(result.status, "the status", ["unique", "exists", "none", "unknown"]);
  const box = boxOf(result.box, "the verdict's box", problem.declared.length);
  const [boundary, outside] = [flagOf(result.boundary, "boundary"), flagOf(result.outside, "outside")];
  // A verdict speaks of its very box, in which each turn of an angle would count.
  if (
    status === "unique" &&
    box.some(({ lo, hi }, j) => problem.model.unknowns[j].isAngle && !(hi - lo < 6.28))
  )
    throw new Refuted("the verdict's box goes all round a circle");
  let isReached = false;
  return {
    region: status === "unique" || status === "none" ? box : undefined,
    cover() {
      throw new Refuted("a verdict leaves no box undecided");
    },
    admit(zero, place) {
      if (place === undefined) {
        if (zero.meetsConditions() === false || problem.areApart(zero.box, box)) return;
        throw new Refuted(`the verdict leaves out the solution in ${describe(zero.box)}`);
      }
      if (place !== 0 || status === "none")
        throw new Refuted(`the equations have a zero in ${describe(zero.box)}`);
      admitInto(zero, box, boundary, outside, "the verdict's box");
      isReached = true;
    },
    conclude() {
      if (status === "unknown") return ["The verdict claims nothing."];
      if (status !== "none" && !isReached) throw new Refuted("nothing shows that the box holds a solution");
      const number = { unique: "exactly one solution", exists: "at least one solution", none: "no solution" }[
        status
      ];
      return [
        `The box ${describe(box)} holds ${number}.`,
        ...(isReached && boundary
          ? ["It is a zero of the equations that may miss the declared box or a side condition."]
          : []),
        ...(isReached && outside ? ["It lies outside the declared box."] : []),
        ...noteOnParameters(problem),
        ...noteOnDoubles(
          "that box",
          box.slice(0, SIDES_DESCRIBED).flatMap(({ lo, hi }) => [lo, hi]),
        ),
        ...noteOnUnchecked([result]),
      ];
    },
  };
}
