import { childrenOf, type Expression, type Name, type Statement } from "../../../grammar/tree.js";
import { Scope } from "../scope.js";

/** To IBEX, a `formula` is never a constant: it is a function's argument, or a name that a statement defines. */
interface Binding {
  readonly role: "counter" | "formula" | "other";
  readonly depth: number;
}

interface Context {
  readonly scope: Scope<Binding>;
  /** The depth of the scope in which the innermost interval around this stands. */
  readonly intervalDepth?: number;
  /** The innermost exponent around this. */
  readonly exponent?: Expression;
}

/** Finds what IBEX reads otherwise because of where it stands: in an interval, or in an exponent. */
export class Mentions {
  /** IBEX evaluates an interval once, before the loop or sum around it runs. */
  readonly countersInIntervals: Name[] = [];
  /** The exponents that IBEX does not know to be constant. */
  readonly formulaExponents = new Set<Expression>();
  /** The exponents that IBEX may round as it works them out, such as `6*(1/3)`. */
  readonly roundedExponents = new Set<Expression>();

  constructor(statements: readonly Statement[]) {
    this.block(statements, new Scope());
  }

  private block(statements: readonly Statement[], scope: Scope<Binding>): void {
    for (const statement of statements) {
      if (statement.kind === "constraint") this.expression(statement.comparison, scope);
      else if (statement.kind === "objective") this.expression(statement.value, scope);
      else if (statement.kind === "for")
        this.block(statement.body, bind(new Scope(scope), statement.range.index!, "counter"));
      else if (statement.kind === "fn") {
        const inner = new Scope(scope);
        for (const parameter of statement.parameters) bind(inner, parameter, "formula");
        this.block(statement.locals, inner);
        this.expression(statement.body, inner);
      } else if ("name" in statement) {
        if (statement.value) this.expression(statement.value, scope);
        bind(scope, statement.name, statement.kind === "let" ? "formula" : "other");
      }
    }
  }

  private expression(root: Expression, scope: Scope<Binding>): void {
    const [expressions, contexts] = [[root], [{ scope } as Context]];
    for (let expression = expressions.pop(); expression !== undefined; expression = expressions.pop()) {
      const context = contexts.pop()!;
      if (expression.kind === "name" || expression.kind === "call")
        this.mention(expression.kind === "name" ? expression : expression.callee, context);
      if (context.exponent && mayRound(expression)) this.roundedExponents.add(context.exponent);
      childrenOf(expression).forEach((child, i) => {
        expressions.push(child);
        contexts.push(contextOf(expression, i, context));
      });
    }
  }

  private mention(name: Name, { scope, intervalDepth = -1, exponent }: Context): void {
    const binding = scope.find(name);
    if (binding?.role === "counter" && binding.depth <= intervalDepth) this.countersInIntervals.push(name);
    if (binding?.role === "formula" && exponent) this.formulaExponents.add(exponent);
  }
}

function bind(scope: Scope<Binding>, { name }: Name, role: Binding["role"]): Scope<Binding> {
  return scope.declare(name, { role, depth: scope.depth });
}

function mayRound(expression: Expression): boolean {
  if (expression.kind === "number") return !Number.isInteger(1024 * Number(expression.text));
  if (expression.kind !== "product") return false;
  return expression.operators.some((operator, i) => {
    const divisor = expression.operands[i + 1];
    return operator === "/" && !(divisor.kind === "number" && /^[1248]$/.test(divisor.text));
  });
}

function contextOf(parent: Expression, child: number, context: Context): Context {
  const { scope } = context;
  if (parent.kind === "reduction" && child === 2)
    return { ...context, scope: bind(new Scope(scope), parent.range.index!, "counter") };
  const isPower = parent.kind === "power" || (parent.kind === "call" && parent.callee.name === "pow");
  if (isPower && child === 1) return { ...context, exponent: childrenOf(parent)[1] };
  const isInterval =
    parent.kind === "interval" ||
    (parent.kind === "form" && parent.form === "ball") ||
    (parent.kind === "comparison" && parent.isMembership && child !== 1);
  return isInterval ? { ...context, intervalDepth: scope.depth } : context;
}
