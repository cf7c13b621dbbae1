import type { Tolerance } from "../../grammar/tree.js";
import type { Scalars } from "./scalars.js";
import { differsByTurn } from "./loops.js";
import { Bounds, loopOf, Mistake, type Value } from "./values.js";

/** The exact ends of `centre ± radius`. A percentage is one of the centre's size. */
export function boundsOfTolerance(values: readonly Value[], tolerance: Tolerance, scalars: Scalars): Bounds {
  const { operands, isPercentage } = tolerance;
  const { graph } = scalars;
  const [centre, given] = ["a parameter's value", "a tolerance"].map((role, i) =>
    scalars.node(scalars.definedConstant(values[i], operands[i], role), operands[i]),
  );
  const signs = scalars.orders(given, 0);
  if (signs.includes(-1)) {
    if (loopOf(given)) throw differsByTurn(tolerance);
    throw new Mistake(
      operands[1],
      `a tolerance ${signs.length > 1 ? "must be clearly 0 or more" : "cannot be negative"}`,
    );
  }
  const size = graph.call("abs", [centre]);
  const radius = isPercentage ? graph.divide(graph.multiply(size, given), graph.integer(100)) : given;
  const [lower, upper] = [graph.subtract(centre, radius), graph.add(centre, radius)].map((end) =>
    scalars.definedConstant(end, tolerance, "a bound"),
  );
  return new Bounds(lower, upper);
}
