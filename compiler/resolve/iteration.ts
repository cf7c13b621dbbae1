// Evaluates what runs over a range of indices.
import type { Span } from "../../grammar/diagnostics.js";
import { pastLimit } from "../../grammar/limits.js";
import type { Expression, Loop, Range, Reduction } from "../../grammar/tree.js";
import { LIMITS } from "../limits.js";
import type { ArrayConventions } from "./arrays/conventions.js";
import type { EqnArrays } from "./arrays/eqn.js";
import type { Budget } from "./budget.js";
import { REDUCTIONS } from "./builtins.js";
import type { Calls, Environment } from "./calls.js";
import type { Loops } from "./loops.js";
import { applyReduction } from "./reductions.js";
import type { Scalars } from "./scalars.js";
import { Scope } from "./scope.js";
import { fixedInnerRanges } from "./turns.js";
import { INVALID, Mistake, Multiple, Table, type Scalar, type Task, type Value } from "./values.js";

/** What iteration needs of the evaluator. */
interface Context {
  readonly scalars: Scalars;
  readonly budget: Budget;
  readonly calls: Calls;
  readonly loops: Loops;
  readonly arrays: EqnArrays;
  readonly conventions: ArrayConventions;
  begin(expression: Expression, scope: Environment, isTerm?: boolean): Task | Value;
  complete(value: Value, span: Span): Task;
}

/** The first index of a range and how many there are, given the values of its ends. */
export function extentOf(
  scalars: Scalars,
  range: Range,
  from: Value,
  to: Value,
  what = "range",
): [first: Scalar, length: number] {
  const first = scalars.index(from, range.first, "the start of a range");
  const last = scalars.index(to, range.last, "the end of a range");
  const span =
    typeof first === "number" && typeof last === "number"
      ? last - first
      : scalars.integer(
          scalars.sum(
            [last, first],
            () => range,
            (term) => term === 1,
          ),
          range,
          "a length",
        );
  if (span >= LIMITS.elements) {
    throw new Mistake(range, pastLimit(`this ${what} is too large`, LIMITS.elements, "elements"));
  }
  return [first, Math.max(0, span + 1)];
}

/**
 * The turns of the loops directly within one turn of this one, as far as they can be told. It refuses at once a
 * nest that would use up the budget with its turns alone.
 */
export function* foresee(
  evaluator: Context,
  loop: Loop | Reduction,
  turns: number,
  scope: Environment,
): Task {
  let inner = 1;
  for (const range of turns > 1 ? fixedInnerRanges(loop) : []) {
    const first = yield evaluator.begin(range.first, scope);
    const last = yield evaluator.begin(range.last, scope);
    if (first === INVALID || last === INVALID) break;
    const [, length] = extentOf(evaluator.scalars, range, first, last);
    if (length === 0) break;
    inner *= length;
    if (turns * inner > LIMITS.steps) evaluator.budget.spend(turns * inner);
  }
  return inner;
}

export function* reduction(evaluator: Context, expression: Reduction, outer: Environment): Task {
  const { operator, range, body } = expression;
  const from = yield evaluator.begin(range.first, outer);
  const to = yield evaluator.begin(range.last, outer);
  if (from === INVALID || to === INVALID || !REDUCTIONS.includes(operator.name)) return INVALID;
  const [first, length] = extentOf(evaluator.scalars, range, from, to);
  evaluator.budget.spend(length);
  if (body.kind === "reduction") yield foresee(evaluator, expression, length, outer);
  const scope = new Scope(outer);
  const values: Value[] = [];
  for (let turn = 0, scaled = 0; turn < length; turn++) {
    evaluator.calls.turn();
    scope.declare(range.index!.name, evaluator.loops.shift(first, turn));
    const value = yield evaluator.begin(body, scope, operator.name === "sum");
    if (value instanceof Multiple) evaluator.budget.checkRoom(++scaled);
    values.push(value instanceof Table ? yield evaluator.complete(value, body) : value);
  }
  return values.includes(INVALID)
    ? INVALID
    : applyReduction(expression, values, evaluator.conventions, evaluator.arrays);
}
