import type { Reporter, Span } from "../../grammar/diagnostics.js";
import {
  childrenOf,
  type Call,
  type DataColumn,
  type Expression,
  type Form,
  type IntervalLiteral,
  type Name,
  type NumberLiteral,
  type Power,
  type Statement,
} from "../../grammar/tree.js";
import { indicesAt } from "../../runtime/program/families.js";
import type { Node } from "../graph/node.js";
import { ArrayAlgebra } from "./arrays/algebra.js";
import type { ArrayConventions } from "./arrays/conventions.js";
import { squaredNorm } from "./arrays/eqn-functions.js";
import { flatten } from "./arrays/eqn-parts.js";
import { EqnArrays } from "./arrays/eqn.js";
import { conditional, logic } from "./branching.js";
import { Budget } from "./budget.js";
import { accepts, BUILTINS } from "./builtins.js";
import { Calls, Closure, valueNamed, type Environment } from "./calls.js";
import { elementOf } from "./indexing.js";
import { reduction } from "./iteration.js";
import { decimal } from "./literals.js";
import { differsByTurn, Loops } from "./loops.js";
import { MinibexArrays } from "./arrays/minibex.js";
import { applyOperator, unsigned, type Strict } from "./operators.js";
import { Pieces } from "./pieces.js";
import type { Scalars } from "./scalars.js";
import { Scope } from "./scope.js";
import { INVALID, isNode, Mistake, Multiple, sizeOf, Table, type Task, type Value } from "./values.js";

/** What Minibex adds to the evaluation. */
export interface Dialect {
  readonly forms: {
    evaluate(expression: Form | IntervalLiteral, scope: Environment): Task;
    readonly hulls: { of(value: Value, span: Span): Value };
  };
  readonly differences: { observe(expression: Expression, operands: readonly Value[]): void };
}

/** Looks on while a file is resolved, for an editor. */
export interface Observer {
  start(statements: readonly Statement[], evaluator: Evaluator): void;
  /** Is told each value of the expressions in `watched`. */
  readonly watched?: ReadonlySet<Expression>;
  evaluated?(expression: Expression, value: Value): void;
  /** Is told the value of each declaration, and of each loop's index. */
  bound?(name: Name, value: Value): void;
}

/** Throwing costs about as much as this many steps. */
const MISTAKE_STEPS = 100;

/**
 * Evaluates expressions into the graph, on a stack of its own. The names have been checked, so one that
 * is missing or misused here has been reported, and is merely invalid.
 */
export class Evaluator {
  readonly budget: Budget;
  readonly loops: Loops;
  readonly matrices: MinibexArrays;
  readonly arrays: EqnArrays;
  /** Those of the file's language. */
  readonly conventions: ArrayConventions;
  private readonly decimals = new Map<string, Node>();
  readonly calls: Calls;
  readonly pieces: Pieces;
  dialect: Dialect | undefined;
  data: { column(expression: DataColumn): Task } | undefined;
  observer: Observer | undefined;
  private isTentative = false;

  constructor(
    readonly scalars: Scalars,
    readonly reporter: Reporter,
  ) {
    this.budget = new Budget(scalars.graph, reporter);
    const algebra = new ArrayAlgebra(scalars, this.budget, (node) => this.admit(node));
    this.matrices = new MinibexArrays(algebra, reporter);
    this.arrays = new EqnArrays(algebra);
    this.conventions = scalars.format === "eqn" ? this.arrays : this.matrices;
    this.calls = new Calls(scalars, this.budget, (expression, scope) => this.begin(expression, scope));
    this.pieces = new Pieces(scalars.graph, this.budget);
    this.loops = new Loops(scalars.graph);
    this.loops.revertOnFailure(this.calls);
  }

  /** A scope with the built-in constants. */
  globalScope(): Environment {
    return new Scope<Value | Closure>().declare("pi", this.scalars.graph.pi).declare("inf", Infinity);
  }

  evaluate(expression: Expression, scope: Environment): Value {
    return this.run(this.begin(expression, scope));
  }

  /** With every element, if it is an array. */
  evaluateWhole(expression: Expression, scope: Environment): Value {
    const value = this.evaluate(expression, scope);
    return value instanceof Table ? this.run(this.complete(value, expression)) : value;
  }

  run(first: Task | Value): Value {
    const stack: Task[] = [];
    for (let next = first; ;) {
      let value: Value = INVALID;
      if (isTask(next)) stack.push(next);
      else if (stack.length === 0) return next;
      else value = next;
      try {
        const result = stack[stack.length - 1].next(value);
        next = result.value;
        if (!result.done) continue;
        if (result.value instanceof Multiple) this.admit(result.value.node);
        else if (isNode(result.value)) this.admit(result.value);
      } catch (error) {
        next = this.recover(error);
      }
      stack.pop();
    }
  }

  /** Reports a mistake, unless it only ends an attempt, such as that to keep a loop. Rethrows anything else. */
  recover(error: unknown): typeof INVALID {
    if (!(error instanceof Mistake) || this.loops.current || this.isTentative) throw error;
    this.reporter.report(error.span, error.message, error.hint);
    this.budget.spend(MISTAKE_STEPS);
    return INVALID;
  }

  /** For a value that the model can do without: a mistake in it is not reported, and leaves nothing invalid behind. */
  tentatively(find: () => Value): Value {
    const revert = this.calls.mark();
    this.isTentative = true;
    try {
      return find();
    } catch (error) {
      if (!(error instanceof Mistake)) throw error;
      revert();
      return INVALID;
    } finally {
      this.isTentative = false;
    }
  }

  /** The value of a leaf, or else the task that finds the value. Only a term of a sum may come as a `Multiple`. */
  begin(expression: Expression, scope: Environment, isTerm = false): Task | Value {
    const begun = this.dispatch(expression, scope, isTerm);
    return this.observer?.watched?.has(expression) ? this.observed(expression, begun) : begun;
  }

  private *observed(expression: Expression, begun: Task | Value): Task {
    const value = yield begun;
    this.observer!.evaluated?.(expression, value);
    return value;
  }

  private dispatch(expression: Expression, scope: Environment, isTerm: boolean): Task | Value {
    this.budget.spend(1);
    switch (expression.kind) {
      case "number":
        return this.number(expression);
      case "name": {
        const value = valueNamed(expression, scope);
        // Minibex's algebra works on whole arrays.
        return value instanceof Table && this.scalars.format === "minibex"
          ? this.complete(value, expression)
          : value;
      }
      case "index":
        return elementOf(this, expression.array, expression.indices, scope);
      case "call":
        return this.call(expression, scope);
      case "data":
        return this.data!.column(expression);
      case "form":
        return this.dialect!.forms.evaluate(expression, scope);
      case "interval":
        return this.dialect?.forms.evaluate(expression, scope) ?? this.operator(expression, scope, isTerm);
      case "if":
        return conditional(this, expression, scope);
      case "and":
      case "or":
        return logic(this, expression, scope);
      case "reduction":
        return reduction(this, expression, scope);
      case "power":
        return this.scalars.format === "eqn" && isSquaredNorm(expression, scope)
          ? this.squaredNorm((expression.base as Call).operands[0], scope)
          : this.operator(expression, scope, isTerm);
      default:
        return this.operator(expression, scope, isTerm);
    }
  }

  /** Evaluates what is still missing of an array that is used as a whole. */
  *complete(value: Value, span: Span): Task {
    if (!(value instanceof Table) || value.isComplete) return value;
    const { ranges, elements } = value;
    const size = sizeOf(ranges);
    this.budget.spend(size);
    for (let position = 0; position < size; position++)
      if (elements[position] === undefined)
        yield value.at({ position, indices: indicesAt(position, ranges) });
    if (elements.includes(INVALID)) return INVALID;
    if (!elements.some((element) => element instanceof Table)) {
      value.isComplete = true;
      return value;
    }
    const whole = flatten(value, span);
    this.budget.spend(whole.elements.length);
    return whole;
  }

  /** A constant that may be undefined in some turn needs that turn's exact arithmetic. */
  private admit(node: Node): void {
    if (node.loop && node.range !== undefined && !node.total) throw differsByTurn(this.budget.place);
    this.budget.account(node);
  }

  private number(literal: NumberLiteral): Value {
    const { text } = literal;
    if (text.length < 16 && /^\d+$/.test(text)) return Number(text);
    try {
      if (!this.decimals.has(text)) {
        const node = decimal(literal, this.scalars.graph);
        this.budget.account(node);
        this.budget.spend(text.length ** 2 / 400);
        this.decimals.set(text, node);
      }
      return this.decimals.get(text)!;
    } catch (error) {
      return this.recover(error);
    }
  }

  private *operator(expression: Strict, scope: Environment, isTerm: boolean): Task {
    const children = childrenOf(expression);
    const values = new Array<Value>(children.length);
    for (let i = 0; i < children.length; i++) {
      const begun =
        expression.kind === "sum"
          ? this.begin(unsigned(children[i]), scope, true)
          : this.begin(children[i], scope);
      values[i] = isTask(begun) ? yield begun : begun;
      const value = values[i];
      if (!(value instanceof Table)) continue;
      if (expression.kind === "list") this.budget.spend(sizeOf(value.ranges));
      values[i] = yield this.complete(value, children[i]);
    }
    if (values.includes(INVALID)) return INVALID;
    const value = applyOperator(expression, values, this.scalars, this.matrices, this.arrays, this.pieces);
    if (expression.kind === "power") this.dialect?.differences.observe(expression, values);
    return value instanceof Multiple && !isTerm ? this.scalars.scalar(value, expression) : value;
  }

  private *squaredNorm(vector: Expression, scope: Environment): Task {
    const value = yield this.complete(yield this.begin(vector, scope), vector);
    return value === INVALID ? INVALID : squaredNorm(this.arrays, value, vector);
  }

  private *call(call: Call, scope: Environment): Task {
    const { callee, operands } = call;
    const { format } = this.scalars;
    const meaning = scope.find(callee);
    if (format === "minibex" && meaning !== undefined && !(meaning instanceof Closure)) {
      return yield elementOf(this, callee, operands, scope);
    }
    const values = new Array<Value>(operands.length);
    for (let i = 0; i < operands.length; i++) values[i] = yield this.begin(operands[i], scope);
    if (meaning === INVALID || values.includes(INVALID)) return INVALID;
    if (meaning instanceof Closure) return yield this.calls.apply(meaning, values, call);
    const builtin = BUILTINS[format].get(callee.name);
    if (!builtin || !accepts(builtin.arity, values.length)) return INVALID;
    for (let i = 0; i < values.length && !builtin.readsNoElements; i++)
      if (values[i] instanceof Table) values[i] = yield this.complete(values[i], operands[i]);
    if (values.includes(INVALID)) return INVALID;
    const { budget, dependents, given } = this.calls;
    const value = builtin.apply(this.scalars, values, call, {
      budget,
      dependents,
      given,
      arrays: this.arrays,
    });
    this.dialect?.differences.observe(call, values);
    return value;
  }
}

function isSquaredNorm({ base, exponent }: Power, scope: Environment): boolean {
  if (base.kind !== "call" || base.callee.name !== "norm" || base.operands.length !== 1) return false;
  return exponent.kind === "number" && exponent.text === "2" && !(scope.find(base.callee) instanceof Closure);
}

function isTask(candidate: Task | Value): candidate is Task {
  return typeof candidate === "object" && candidate !== null && "next" in candidate;
}
