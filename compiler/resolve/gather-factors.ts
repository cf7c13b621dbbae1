import Fraction from "fraction.js";
import type { Graph } from "../graph/graph.js";
import { ONE, times } from "../graph/rational.js";
import { EXACT_BITS, isSmall } from "../graph/store.js";
import { isNode, type Value } from "./values.js";

/** Up to this many factors, a multiplication for each takes no noticeable time. */
const MOST_SINGLE_FACTORS = 50_000;
/** One more whole double leaves it a number that is kept exactly. */
const FULL = 1n << BigInt(EXACT_BITS - 64);

/** Factors with exactly the same product. Very many short numbers, as of a factorial, become a few long ones. */
export function gatherFactors(factors: readonly Value[], graph: Graph): readonly Value[] {
  if (factors.length <= MOST_SINGLE_FACTORS) return factors;
  const gathered: Value[] = [];
  // Whole numbers are kept apart, since they need no gcd.
  let whole = 1n;
  let fraction = ONE;
  for (const factor of factors) {
    if (typeof factor === "number" && Number.isSafeInteger(factor)) {
      whole *= BigInt(factor);
      if (whole < FULL && -FULL < whole) continue;
      gathered.push(graph.constant(new Fraction(whole, 1n)));
      whole = 1n;
    } else if (isNode(factor) && factor.value) {
      const longer = times(fraction, factor.value);
      if (!isSmall(longer)) gathered.push(graph.constant(fraction));
      fraction = isSmall(longer) ? longer : factor.value;
    } else gathered.push(factor);
  }
  return [...gathered, graph.constant(new Fraction(whole, 1n)), graph.constant(fraction)];
}
