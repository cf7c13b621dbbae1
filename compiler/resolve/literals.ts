import Fraction from "fraction.js";
import type { Span } from "../../grammar/diagnostics.js";
import { pastLimit } from "../../grammar/limits.js";
import type { NumberLiteral } from "../../grammar/tree.js";
import type { Graph } from "../graph/graph.js";
import type { Node } from "../graph/node.js";
import { LIMITS } from "../limits.js";
import { Mistake } from "./values.js";

/** The exact value of a decimal. */
export function decimal(literal: NumberLiteral, graph: Graph): Node {
  const [mantissa, power = "0"] = literal.text.toLowerCase().split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  if (whole.length + fraction.length > LIMITS.digits) {
    throw new Mistake(literal, pastLimit("this constant is too long", LIMITS.digits, "digits"));
  }
  const digits = BigInt(whole + fraction);
  if (digits === 0n) return graph.zero;
  checkMagnitude(Number(power), literal);
  const exponent = Number(power) - fraction.length;
  if (Math.abs(exponent) > 2 * LIMITS.digits) {
    // Far beyond the doubles, where the power need only be enclosed.
    const scale = graph.power(graph.integer(10), graph.integer(exponent));
    return graph.multiply(graph.constant(new Fraction(digits, 1n)), scale);
  }
  const scale = 10n ** BigInt(Math.abs(exponent));
  return graph.constant(exponent < 0 ? new Fraction(digits, scale) : new Fraction(digits * scale, 1n));
}

/** `exponent` is roughly the decimal logarithm of a constant. */
export function checkMagnitude(exponent: number, span: Span): void {
  if (Math.abs(exponent) <= LIMITS.magnitude) return;
  const what = `this constant is too ${exponent > 0 ? "large" : "close to zero"}`;
  throw new Mistake(
    span,
    pastLimit(what, LIMITS.magnitude, `digits ${exponent > 0 ? "before" : "after"} the point`),
  );
}
