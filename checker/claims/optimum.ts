// What `minimize` claims. Values here have the sign that is minimised.
import * as I from "../arithmetic/interval.js";
import { between } from "../arithmetic/interval.js";
import { boundOf, boxOf, choiceOf, type Fields, finiteOf, flagOf, indexOf, listOf } from "../fields.js";
import type { Lifting } from "../narrower.js";
import type { Problem } from "../problem.js";
import { Refuted } from "../refusal.js";
import { type Claims, describe } from "../replay.js";
import { counted, noteOnDoubles, noteOnUnchecked, printableAbove, printableBelow } from "./words.js";

/**
 * The proof accounts for each feasible point whose value is at most the upper end: it lies in a place, and has at least the lower
 * end for its value. The places are the boxes of `candidates`, and then those of `pending`.
 */
export function claimsOfMinimize(problem: Problem, result: Fields): Claims & Lifting {
  const { objective, parameters } = problem.model;
  if (!objective || parameters.length > 0)
    throw new Refuted("the model has no objective, or has a parameter with a range");
  const sides = problem.declared.length;
  const status = choiceOf(result.status, "the status", ["optimal", "infeasible", "unknown"]);
  const [lower, upper] = listOf(result.optimum, "optimum", 2).map((end) =>
    boundOf(end, "an end of the optimum"),
  );
  const isLeast = objective.sense === "minimize";
  const [floor, ceiling] = isLeast ? [lower, upper] : [-upper, -lower];
  const best = result.best === null ? undefined : boxOf(result.best, "best", sides);
  const pending = listOf(result.pending, "pending");
  const places = [...listOf(result.candidates, "candidates"), ...pending].map((box) =>
    boxOf(box, "a candidate or pending box", sides),
  );
  const [slack, rel, abs] = ["slack", "rel", "abs"].map((name) => Math.abs(finiteOf(result[name], name)));

  if (result.sense !== objective.sense) throw new Refuted(`the model asks to ${objective.sense}`);
  if (floor > ceiling) throw new Refuted("the optimum's ends are in the wrong order");
  if (flagOf(result.finished, "finished") && pending.length > 0)
    throw new Refuted("the result is called finished, but has pending boxes");
  if (status === "infeasible" && (floor < Infinity || best || places.length > 0))
    throw new Refuted("the result is called infeasible, but has a value or a box");
  if (
    status === "optimal" &&
    !(
      ceiling - floor < Infinity &&
      ceiling - floor <= Math.max(abs, rel * I.leastSize(between(floor, ceiling)))
    )
  )
    throw new Refuted("the result is called optimal, but its gap is not closed");

  let isReached = ceiling === Infinity && !best;
  return {
    region: [...problem.declared, I.WHOLE],
    slack,
    ceiling,
    cover(box, place) {
      const target = places[indexOf(place, "a place", Infinity)];
      if (box[sides].lo < floor)
        throw new Refuted(`the optimum's bound is not shown to hold in ${describe(box)}`);
      const own = box.slice(0, sides);
      if (!target || !I.isBoxWithin(own, target))
        throw new Refuted(`the result has no box that holds ${describe(own)}`);
    },
    admit(zero) {
      const [value] = zero.valuesOf([objective.node]);
      if (!best || !I.isBoxWithin(zero.box, best))
        throw new Refuted(`best does not hold the point in ${describe(zero.box)}`);
      if (!zero.meetsConditions() || !zero.isDeclared())
        throw new Refuted("the best point is not shown to be feasible");
      if (!value || !((isLeast ? value.hi : -value.lo) <= ceiling))
        throw new Refuted("the best point's value is not shown to lie in the optimum");
      isReached = true;
    },
    conclude() {
      if (!isReached) throw new Refuted("nothing shows that a feasible point has a value in the optimum");
      const relaxed =
        slack > 0
          ? [`Each equation is relaxed to within ${slack}.`, ...noteOnDoubles("that slack", [slack])]
          : [];
      if (floor === Infinity) return ["No point of the declared box is feasible.", ...relaxed];
      const around = best?.map(({ lo, hi }) => between(printableBelow(lo), printableAbove(hi)));
      return [
        `Over the feasible points of the declared box, the ${isLeast ? "infimum" : "supremum"} lies in [${printableBelow(lower)}, ${printableAbove(upper)}].`,
        ...(around ? [`The box ${describe(around)} holds a feasible point with such a value.`] : []),
        `Every global optimiser lies in one of the result's ${counted(places.length, "box", "boxes")}.`,
        ...relaxed,
        ...noteOnUnchecked([result]),
      ];
    },
  };
}
