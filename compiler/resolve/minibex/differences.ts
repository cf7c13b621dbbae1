import type { Reporter, Span } from "../../../grammar/diagnostics.js";
import {
  childrenOf,
  type Comparison,
  type Expression,
  type Form,
  type Statement,
} from "../../../grammar/tree.js";
import type { Node } from "../../graph/node.js";
import type { Model } from "../../model.js";
import { enclosure, type Scalars } from "../scalars.js";
import { Bounds, isNode, Table, type Scalar, type Value } from "../values.js";
import { extentsOf, type Extent } from "./extents.js";
import { holdsZero } from "./hulls.js";
import { Mentions } from "./mentions.js";

type Warning = readonly [message: string, hint?: string];

const COUNTER_IN_INTERVAL: Warning = [
  "this interval follows the counter, but IBEX reads it once, with -1 for the counter",
  "write inequalities, or move the counter out of the interval",
];
const POWER_OF_ZERO: Warning = [
  "this power is 0 where its base is 0, but IBEX takes it as undefined there",
  "a solution with a base of 0 is one that IBEX leaves out",
];
const POWER_OF_NEGATIVE: Warning = [
  "this power has an integer exponent, but IBEX may not see that, and takes it as undefined unless its base is positive",
  "write the exponent as a number, or name it under 'Constants'",
];
const SIGN_OF_ZERO: Warning = ["sign(0) is 0, but IBEX takes it as [-1, 1]"];
const IDLE_PART: Warning = [
  "this is undefined wherever a part of it is, even one that does not count for its value, but IBEX may ignore such a part",
];
const INFINITE_BOUND: Warning = [
  "an infinite bound is always met, but IBEX never meets it",
  "write one inequality, for the other bound",
];
const INTERVAL_AS_BOUND: Warning = [
  "this bound is a parameter that may be anywhere in its interval, but IBEX takes the outer end of that",
  "write the end itself",
];
const TRUNCATED: Warning = [
  "this is exact, but IBEX cuts the result of 'inf', 'mid' and 'sup' to an integer of 32 bits",
  "write the number itself",
];
const TRACE: Warning = ["as in IBEX, 'trace' gives the diagonal as a column, and not its sum"];

/** A warning that is due only if `applies` holds for the nodes on the declared box. */
interface Suspicion {
  readonly span: Span;
  readonly warning: Warning;
  readonly nodes: readonly Node[];
  readonly applies: (extents: readonly Extent[]) => boolean;
}

/** Warns where the values in a Minibex file make it mean something else to IBEX. */
export class Differences {
  private readonly mentions: Mentions;
  private readonly suspicions: Suspicion[] = [];

  constructor(
    statements: readonly Statement[],
    private readonly scalars: Scalars,
    private readonly reporter: Reporter,
  ) {
    this.mentions = new Mentions(statements);
    for (const counter of this.mentions.countersInIntervals) reporter.warn(counter, ...COUNTER_IN_INTERVAL);
  }

  /** Is told of each operator, built-in function and constraint that has been applied to these operands. */
  observe(expression: Expression, values: readonly Value[]): void {
    const name = expression.kind === "call" ? expression.callee.name : expression.kind;
    if (name === "power" || name === "pow") this.power(expression, this.nodesOf(values, expression));
    else if (name === "trace") this.reporter.warn(expression, ...TRACE);
    else if (name === "sign")
      this.suspect(expression, SIGN_OF_ZERO, this.nodesOf(values, expression), ([a]) => holdsZero(a.range));
    else if (name === "chi") {
      const branches = this.nodesOf(values.slice(1), expression);
      this.suspect(expression, IDLE_PART, branches, (parts) => parts.some((part) => part.mayBeUndefined));
    } else if (expression.kind === "comparison" && expression.isMembership)
      this.membership(expression, values);
  }

  observeResult(form: Form, result: Value): void {
    if (form.form !== "inf" && form.form !== "mid" && form.form !== "sup") return;
    const isWhole = typeof result === "number" || (isNode(result) && result.value?.d === 1n);
    const fits = isWhole && enclosure(result as Scalar).every((end) => Math.abs(end) < 2 ** 31);
    if (!fits) this.reporter.warn(form, ...TRUNCATED);
  }

  /** Once the declared box is known. */
  warn(model: Model): void {
    for (const { node, origin } of [
      ...model.equations,
      ...model.conditions,
      ...(model.objective ? [model.objective] : []),
    ])
      if (!node.total) this.suspect(origin.span, IDLE_PART, [node], ([row]) => row.hasIdlePart);
    const extents = extentsOf(
      this.suspicions.flatMap(({ nodes }) => nodes),
      model,
    );
    for (const { span, warning, nodes, applies } of this.suspicions)
      if (applies(nodes.map((node) => extents.get(node)!))) this.reporter.warn(span, ...warning);
  }

  /** IBEX takes aᵇ as exp(b·ln a), unless both are constants, or b is a constant integer. */
  private power(expression: Expression, [base, exponent]: readonly Node[]): void {
    const written = childrenOf(expression)[1];
    const isFormula = this.mentions.formulaExponents.has(written);
    if (exponent.value?.d === 1n) {
      if (isFormula || this.mentions.roundedExponents.has(written))
        this.suspect(expression, POWER_OF_NEGATIVE, [base], ([a]) => a.range[0] <= 0);
    } else if (isFormula || base.varying || exponent.varying) {
      this.suspect(
        expression,
        POWER_OF_ZERO,
        [base, exponent],
        ([a, b]) => holdsZero(a.range) && b.range[1] > 0,
      );
    }
  }

  private membership({ operands }: Comparison, values: readonly Value[]): void {
    for (const end of [0, 2]) {
      const bound = values[end];
      if (bound === Infinity || bound === -Infinity) this.reporter.warn(operands[end], ...INFINITE_BOUND);
      else if (bound instanceof Bounds && bound.lower !== bound.upper)
        this.reporter.warn(operands[end], ...INTERVAL_AS_BOUND);
      else if (isNode(bound) && bound.range === undefined && !bound.varying)
        this.suspect(operands[end], INTERVAL_AS_BOUND, [bound], ([{ range }]) => isWiderThanRounding(range));
    }
  }

  private suspect(span: Span, warning: Warning, nodes: readonly Node[], applies: Suspicion["applies"]): void {
    this.suspicions.push({ span, warning, nodes, applies });
  }

  /** An interval stands for its point nearest 0, since another parameter must not be made of it. */
  private nodesOf(values: readonly Value[], span: Span): Node[] {
    return values.map((value) => {
      const only = value instanceof Table ? value.elements[0] : value;
      if (!(only instanceof Bounds)) return this.scalars.node(only, span);
      const { lower, upper } = only;
      const nearest =
        this.scalars.orders(lower, 0)[0] > 0 ? lower : this.scalars.orders(upper, 0)[0] < 0 ? upper : 0;
      return this.scalars.node(nearest, span);
    });
  }
}

function isWiderThanRounding([lower, upper]: Extent["range"]): boolean {
  return !(upper - lower <= 1e-12 * Math.min(Math.abs(lower), Math.abs(upper)));
}
