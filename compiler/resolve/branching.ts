// Evaluates `if`, `and` and `or`, whose later operands may never be needed.
import type { Span } from "../../grammar/diagnostics.js";
import type { Conditional, Expression, Logic } from "../../grammar/tree.js";
import type { ArrayConventions } from "./arrays/conventions.js";
import type { Calls, Environment } from "./calls.js";
import type { Pieces } from "./pieces.js";
import type { Scalars } from "./scalars.js";
import { INVALID, isTruth, outcomeOf, type Task, type Truth, type Value } from "./values.js";

/** What branching needs of the evaluator. */
interface Context {
  readonly scalars: Scalars;
  readonly calls: Calls;
  readonly pieces: Pieces;
  readonly conventions: ArrayConventions;
  begin(expression: Expression, scope: Environment): Task | Value;
  complete(value: Value, span: Span): Task;
}

/** A branch that is ruled out at compile time is not evaluated. */
export function* conditional(evaluator: Context, expression: Conditional, scope: Environment): Task {
  const conditions: Truth[] = [];
  const branches: Expression[] = [];
  const { pieces, scalars } = evaluator;
  let last = expression.otherwise;
  /** The conditions since the last open one. Their outcome is known, but they may be undefined. */
  let passed: Truth = false;
  for (const { condition, value } of expression.branches) {
    const given = yield evaluator.begin(condition, scope);
    if (given === INVALID) return INVALID;
    const truth = scalars.truth(given, condition);
    passed = passed === false ? truth : pieces.decide(passed, false, truth);
    if (outcomeOf(passed) === false) continue;
    if (outcomeOf(passed)) {
      last = value;
      break;
    }
    conditions.push(passed);
    branches.push(value);
    passed = false;
  }
  const { zero } = scalars.graph;
  const domains = typeof passed === "boolean" ? [] : [pieces.select([passed], [zero, zero])];
  if (conditions.length === 0)
    return evaluator.calls.keepDomains(yield evaluator.begin(last, scope), domains, last);
  branches.push(last);
  const values: Value[] = [];
  for (const branch of branches)
    values.push(yield evaluator.complete(yield evaluator.begin(branch, scope), branch));
  if (values.includes(INVALID)) return INVALID;
  values.push(evaluator.calls.keepDomains(values.pop()!, domains, last));
  if (values.every(isTruth))
    return conditions.reduceRight((rest, truth, i) => pieces.decide(truth, values[i], rest), values.at(-1)!);
  const select = (parts: Value[]): Value =>
    pieces.select(
      conditions,
      parts.map((part, i) => scalars.node(part, branches[i])),
    );
  return evaluator.conventions.elementwise(values, (i) => branches[i], select);
}

export function* logic(evaluator: Context, { kind, operands }: Logic, scope: Environment): Task {
  const isOr = kind === "or";
  const truths: Truth[] = [];
  for (const operand of operands) {
    const given = yield evaluator.begin(operand, scope);
    if (given === INVALID) return INVALID;
    truths.push(evaluator.scalars.truth(given, operand));
    if (outcomeOf(truths.at(-1)!) === isOr) break;
  }
  return truths.reduceRight((rest, truth) => evaluator.pieces.decide(truth, isOr || rest, isOr && rest));
}
