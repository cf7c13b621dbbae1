import * as runtime from "../../runtime/legacy/linkage.js";
import type { Graph } from "./graph.js";
import type { Node } from "./node.js";

/**
 * The chain rule for one node and one unknown. `d` holds the derivatives or slopes of the node's arguments,
 * and `atCentre` gives an expression's value at the centre.
 */
export type ChainRule = (
  g: Graph,
  node: Node,
  d: readonly Node[],
  atCentre: (node: Node) => Node,
  unknown: Node,
) => Node;

/** All that the compiler knows about an operation. Its inverse is in runtime/search/propagation/inverses.ts. */
export interface Operation {
  /** The runtime function, which generated modules import as `$` and the operation's name. */
  readonly enclose: (w: Float64Array, out: number, a: number, b: number, c: number) => boolean | void;
  /** Whether it may be undefined or discontinuous somewhere. */
  readonly partial?: (args: readonly Node[]) => boolean;
  /** Plain floating-point code, from the code of its arguments. */
  readonly approximate?: (...args: string[]) => string;
  readonly derivative?: ChainRule;
  readonly slope?: ChainRule;
}

/** What users can write has every rule. */
type Written = Operation & Required<Pick<Operation, "approximate" | "derivative" | "slope">>;

export type FunctionName = Exclude<WrittenName, "mul" | "div" | "pow" | "pown" | "domain">;
export type OperationName = WrittenName | DerivedName;
type WrittenName =
  SmoothName | "mul" | "div" | "sqr" | "pown" | "pow" | "atan2" | "abs" | "min" | "max" | "domain";
type SmoothName =
  "sqrt" | "exp" | "log" | "sin" | "cos" | "tan" | "asin" | "acos" | "atan" | "sinh" | "cosh" | "tanh";
type DerivedName =
  | "step"
  | "mix"
  | "steep"
  | `${SmoothName | "ramp" | "pown" | "powBase" | "powExponent" | "atan2Y" | "atan2X"}Slope`;

/** A longer factor stays shared between the columns, which averaging would undo. */
const LONGEST_AVERAGED_SUM = 8;

const always = (): boolean => true;
const nothing: ChainRule = (g) => g.zero;

/** factor·d, without building the factor when d is zero. */
function scaled(g: Graph, d: Node, factor: () => Node): Node {
  return d === g.zero ? d : g.multiply(factor(), d);
}

/** φ(u) has the derivative φ′(u)·u′, and the slope s·Sᵤ where s holds φ's difference quotients. */
function smooth(
  name: SmoothName,
  derivative: (g: Graph, u: Node, self: Node, unknown: Node) => Node,
  partial?: () => boolean,
): Written {
  return {
    enclose: runtime[`$${name}`],
    partial,
    approximate: (u) => `$nearly($${name}, ${u})`,
    derivative: (g, node, [d], _, x) => scaled(g, d, () => derivative(g, node.args[0], node, x)),
    slope: (g, { args: [u] }, [d], at) => scaled(g, d, () => g.make(`${name}Slope`, [u, at(u)])),
  };
}

/**
 * A function that follows one branch where `lead` > 0 and the other elsewhere is the second branch plus
 * max(lead, 0) or minus it. So its slope mixes the branches' slopes by the ramp's difference quotient.
 */
function kinked(
  lead: (g: Graph, args: readonly Node[]) => Node,
  branches: (g: Graph, d: readonly Node[]) => readonly Node[],
): Pick<Written, "derivative" | "slope"> {
  const leads = new WeakMap<Node, Node>();
  const leadOf = (g: Graph, node: Node): Node => {
    if (!leads.has(node)) leads.set(node, lead(g, node.args));
    return leads.get(node)!;
  };
  return {
    derivative: (g, node, d) => mix(g, g.make("step", [leadOf(g, node)]), branches(g, d)),
    slope: (g, node, d, at) =>
      mix(g, g.make("rampSlope", [leadOf(g, node), at(leadOf(g, node))]), branches(g, d)),
  };
}

function mix(g: Graph, weight: Node, [a, b]: readonly Node[]): Node {
  return a === b ? a : g.make("mix", [weight, a, b]);
}

const square = (g: Graph, u: Node): Node => g.call("sqr", [u]);
const reciprocal = (g: Graph, u: Node): Node => g.divide(g.one, u);
/** 1/√u, as a factor of a derivative by x. For u = x it is empty at the point 0 as it stands. */
function inverseRoot(g: Graph, u: Node, x: Node): Node {
  const rate = reciprocal(g, g.call("sqrt", [u]));
  return u === x ? rate : g.make("steep", [rate, u, x]);
}
const arcsineRate = (g: Graph, u: Node, x: Node): Node => inverseRoot(g, g.subtract(g.one, square(g, u)), x);
const lowerPower = (g: Graph, [u, n]: readonly Node[]): Node =>
  g.multiply(n, g.power(u, g.subtract(n, g.one)));

/** The derivative of a real power by its base, which is steep where u is 0 and v is at most 1. */
function powerRate(g: Graph, [u, v]: readonly Node[], x: Node): Node {
  const lowered = g.subtract(v, g.one);
  if (v.value ? v.value.gt(1) || u === x : v.range && v.range[0] > 1) return lowerPower(g, [u, v]);
  const gap = v.range ? u : g.call("max", [u, lowered]);
  return g.multiply(v, g.make("steep", [g.power(u, lowered), gap, x]));
}

/** uv − u(z)v(z) = (u − u(z))·v + u(z)·(v − v(z)). With z = x this is the derivative. */
const productRule: ChainRule = (g, { args: [u, v] }, [du, dv], at) =>
  g.add(
    scaled(g, du, () => v),
    scaled(g, dv, () => at(u)),
  );

/**
 * The mean of the product rule in both orders is a slope too. For two affine factors it is exactly half as wide
 * as the derivative, and terms that they share cancel in it as they do there: (x − y)(x + y) gets x + z.
 */
const productSlope: ChainRule = (g, node, d, at, x) => {
  const [u, v] = node.args;
  const oneOrder = productRule(g, node, d, at, x);
  if (!shareUnknowns(u, v)) return oneOrder;
  const otherOrder = productRule(g, { ...node, args: [v, u] }, [d[1], d[0]], at, x);
  return g.divide(g.subtract(oneOrder, g.negate(otherOrder), Infinity), g.integer(2));
};

/** Whether both are short affine sums, with two or more unknowns in common. */
function shareUnknowns(u: Node, v: Node): boolean {
  const isAffine = ({ kind, args }: Node): boolean =>
    kind === "sum" &&
    args.length <= LONGEST_AVERAGED_SUM &&
    args.every((arg) => arg.kind === "variable" || !arg.varying);
  return isAffine(u) && isAffine(v) && u.args.filter((arg) => arg.varying && v.args.includes(arg)).length > 1;
}

/** For w = u/v: w − w(z) = ((u − u(z)) − w(z)·(v − v(z))) / v. With z = x this is the derivative. */
const quotientRule: ChainRule = (g, node, [du, dv], at) => {
  const top = g.subtract(
    du,
    scaled(g, dv, () => at(node)),
  );
  return top === g.zero ? top : g.divide(top, node.args[1]);
};

/** u² − u(z)² = (u + u(z))·(u − u(z)). With z = x this is the derivative. */
const squareRule: ChainRule = (g, { args: [u] }, [d], at) => scaled(g, d, () => g.add(u, at(u)));

const written: Record<WrittenName, Written> = {
  mul: {
    enclose: runtime.$mul,
    approximate: (u, v) => `${u} * ${v}`,
    derivative: productRule,
    slope: productSlope,
  },
  div: {
    enclose: runtime.$div,
    partial: always,
    approximate: (u, v) => `${u} / ${v}`,
    derivative: quotientRule,
    slope: quotientRule,
  },
  sqr: {
    enclose: runtime.$sqr,
    approximate: (u) => `${u} * ${u}`,
    derivative: squareRule,
    slope: squareRule,
  },
  pown: {
    enclose: runtime.$pown,
    partial: ([, n]) => n.range![0] < 0,
    approximate: (u, n) => `$nearly($pown, ${u}, ${n}, true)`,
    derivative: (g, { args }, [d]) => scaled(g, d, () => lowerPower(g, args)),
    slope: (g, { args: [u, n] }, [d], at) => scaled(g, d, () => g.make("pownSlope", [u, at(u), n])),
  },
  // The slopes of pow and atan2 change one argument at a time, as the product rule does.
  pow: {
    enclose: runtime.$pow,
    partial: always,
    approximate: (u, v) => `$nearly($pow, ${u}, ${v})`,
    derivative: (g, node, [du, dv], _, x) =>
      g.add(
        scaled(g, du, () => powerRate(g, node.args, x)),
        scaled(g, dv, () => g.multiply(node, g.call("log", [node.args[0]]))),
      ),
    slope: (g, { args: [u, v] }, [du, dv], at) =>
      g.add(
        scaled(g, du, () => g.make("powBaseSlope", [u, at(u), v])),
        scaled(g, dv, () => g.make("powExponentSlope", [v, at(v), at(u)])),
      ),
  },
  atan2: {
    enclose: runtime.$atan2,
    partial: always,
    approximate: (y, x) => `$nearly($atan2, ${y}, ${x})`,
    derivative: (g, { args: [y, x] }, [dy, dx]) => {
      const norm = g.add(square(g, x), square(g, y));
      return g.subtract(
        scaled(g, dy, () => g.divide(x, norm)),
        scaled(g, dx, () => g.divide(y, norm)),
      );
    },
    slope: (g, { args: [y, x] }, [dy, dx], at) =>
      g.add(
        scaled(g, dy, () => g.make("atan2YSlope", [y, at(y), x])),
        scaled(g, dx, () => g.make("atan2XSlope", [x, at(x), at(y)])),
      ),
  },
  sqrt: smooth("sqrt", (g, u, _, x) => g.divide(inverseRoot(g, u, x), g.integer(2)), always),
  exp: smooth("exp", (_g, _u, self) => self),
  log: smooth("log", reciprocal, always),
  sin: smooth("sin", (g, u) => g.call("cos", [u])),
  cos: smooth("cos", (g, u) => g.negate(g.call("sin", [u]))),
  tan: smooth("tan", (g, _, self) => g.add(g.one, square(g, self)), always),
  asin: smooth("asin", (g, u, _, x) => arcsineRate(g, u, x), always),
  acos: smooth("acos", (g, u, _, x) => g.negate(arcsineRate(g, u, x)), always),
  atan: smooth("atan", (g, u) => reciprocal(g, g.add(g.one, square(g, u)))),
  sinh: smooth("sinh", (g, u) => g.call("cosh", [u])),
  cosh: smooth("cosh", (g, u) => g.call("sinh", [u])),
  tanh: smooth("tanh", (g, u) => reciprocal(g, square(g, g.call("cosh", [u])))),
  abs: {
    enclose: runtime.$abs,
    approximate: (u) => `Math.abs(${u})`,
    ...kinked(
      (_, [u]) => u,
      (g, [d]) => [d, g.negate(d)],
    ),
  },
  // The difference is multiplied out whatever its length: in min(x, Mx + q) that gives the exact range of (M − I)x + q.
  min: {
    enclose: runtime.$min,
    approximate: (u, v) => `Math.min(${u}, ${v})`,
    ...kinked(
      (g, [u, v]) => g.subtract(v, u, Infinity),
      (_, d) => d,
    ),
  },
  max: {
    enclose: runtime.$max,
    approximate: (u, v) => `Math.max(${u}, ${v})`,
    ...kinked(
      (g, [u, v]) => g.subtract(u, v, Infinity),
      (_, d) => d,
    ),
  },
  domain: { enclose: runtime.$domain, approximate: (u) => `0 * ${u}`, derivative: nothing, slope: nothing },
};

/** Difference quotients are empty when an argument lies outside the function's domain. */
const quotients = (name: Exclude<DerivedName, "step" | "mix" | "steep">): Operation => ({
  enclose: runtime[`$${name}`],
  partial: always,
});

export const operations: Record<OperationName, Operation> = {
  ...written,
  step: {
    enclose: runtime.$step,
    partial: always,
    approximate: (u) => `(${u} >= 0 ? 1 : 0)`,
    derivative: nothing,
  },
  mix: {
    enclose: runtime.$mix,
    approximate: (weight, a, b) => `(${weight} ? ${a} : ${b})`,
    derivative: (g, { args: [weight] }, [, ...d]) => mix(g, weight, d),
  },
  steep: {
    enclose: runtime.$steep,
    partial: always,
    derivative: (_g, _node, [d]) => d,
  },
  sqrtSlope: quotients("sqrtSlope"),
  expSlope: quotients("expSlope"),
  logSlope: quotients("logSlope"),
  sinSlope: quotients("sinSlope"),
  cosSlope: quotients("cosSlope"),
  tanSlope: quotients("tanSlope"),
  asinSlope: quotients("asinSlope"),
  acosSlope: quotients("acosSlope"),
  atanSlope: quotients("atanSlope"),
  sinhSlope: quotients("sinhSlope"),
  coshSlope: quotients("coshSlope"),
  tanhSlope: quotients("tanhSlope"),
  rampSlope: quotients("rampSlope"),
  pownSlope: quotients("pownSlope"),
  powBaseSlope: quotients("powBaseSlope"),
  powExponentSlope: quotients("powExponentSlope"),
  atan2YSlope: quotients("atan2YSlope"),
  atan2XSlope: quotients("atan2XSlope"),
};

/** Where the operation takes an integer exponent itself, not the place of an interval. */
export function exponentPosition(kind: OperationName): number {
  return kind === "pown" ? 1 : kind === "pownSlope" ? 2 : -1;
}
