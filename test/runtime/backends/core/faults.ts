// The core's stated invariants, at the exact values of a solution. Each function lists those that fail.
import { UNIT } from "../../../../runtime/arithmetic/constants.js";
import type { Linearisation } from "../../../../runtime/backends/core/linearisation.js";
import type { Monomials } from "../../../../runtime/backends/core/monomials.js";
import { BILINEAR, CURVED, FREE, LINEAR } from "../../../../runtime/backends/core/rules/model.js";
import type { QuadraticForms } from "../../../../runtime/backends/core/rules/quadratic-forms.js";
import type { Ranges } from "../../../../runtime/backends/core/rules/ranges.js";
import type { Draw } from "../../../oracle/doubles.js";
import { apply, doublesAbout, exceeds, type Real, sumOfProducts } from "../../../oracle/reals.js";

const span = (from: number, to: number) => Array.from({ length: Math.max(to - from, 0) }, (_, k) => from + k);

export function* faultsOfRanges({ bounds }: Ranges, values: Real[]) {
  for (const [node, value] of values.entries()) {
    const [lower, upper] = doublesAbout(value);
    if (!(-bounds[2 * node] <= lower && upper <= bounds[2 * node + 1])) yield `the range of ${node}`;
  }
}

/** Of a model that no combination has narrowed yet. */
export function* faultsOfModel({ network, model }: Linearisation, d: Real[], draw: Draw) {
  const { shape, offset, remainder, slopes, parabola } = model;
  for (let node = 0; node < network.nodes; node++) {
    const at = 2 * node;
    if (exceeds(apply("sub", d[node], model.deviation[at]), model.deviation[at + 1]))
      yield `the deviation of ${node}`;
    const [first, second] = [network.first[node], network.second[node]];
    const terms =
      shape[node] === FREE
        ? []
        : shape[node] === LINEAR
          ? span(first, second).map((k) => [network.termFactor[k], network.termAt[k] >> 1])
          : [first, second].map((argument, k) => [slopes[at + k], argument]);
    const rest = sumOfProducts([d[node]], [-offset[at]], ...terms.map(([a, x]) => [-a, d[x]]));
    // Most of the allowance is kept for the weights of a combination, and so may not pay for anything here.
    const size = terms.reduce((sum, [a, x]) => sum + Math.abs(a) * model.reach(x), 0);
    const kept = network.leaves === network.unknowns ? 0 : (model.allowance - 8 * UNIT) * size;
    const misses = (radius: number, ...parts: (Real | number)[][]) =>
      exceeds(apply("sub", rest, sumOfProducts(...parts)), radius, offset[at + 1], -kept);
    if (misses(remainder[at + 1], [remainder[at]])) yield `the relation of ${node}`;
    if (shape[node] !== BILINEAR && shape[node] !== CURVED) continue;

    const [p, q] = [model.factors[at], model.factors[at + 1]];
    const [linear, bend, error] = parabola.subarray(3 * node);
    if (shape[node] === BILINEAR && misses(0, [model.scale[node], d[p], d[q]]))
      yield `the product of ${node}`;
    if (shape[node] === CURVED && misses(error, [linear, d[p]], [bend, d[p], d[p]]))
      yield `the parabola of ${node}`;
    for (let trial = 0; trial < 3; trial++) {
      // McCormick's inequalities are sharp at corners, and a tangent where it touches.
      const tilt = (own: number, other: number) =>
        draw.pick([
          draw.double(),
          (draw.pick([-1, 1, 2 * draw.unit() - 1]) * 2 * remainder[at + 1]) / model.reach(own),
          (shape[node] === CURVED ? bend : model.scale[node]) * doublesAbout(d[other])[0],
        ]);
      const [alpha, beta] = [tilt(p, q), tilt(q, p)];
      const ball = model.tilted(node, alpha, beta);
      if (misses(ball.y, [ball.x], [alpha, d[p]], [beta, d[q]])) yield `${node} tilted by ${alpha}, ${beta}`;
    }
  }
}

export function* faultsOfAffineForms({ network, model, forms }: Linearisation, d: Real[]) {
  for (let node = 0; node < network.nodes; node++) {
    const terms = span(forms.from[node], Math.min(forms.to[node], network.unknowns))
      .map((j) => [forms.coefficients[forms.origin[node] + j], j])
      .filter(([coefficient]) => coefficient !== 0)
      .map(([coefficient, j]) => [apply("div", apply("mul", -coefficient, d[j]), model.reach(j))]);
    if (exceeds(sumOfProducts([d[node]], [-forms.rest[2 * node]], ...terms), forms.rest[2 * node + 1]))
      yield `the affine form of ${node}`;
  }
}

/** The symbols of the quadratic forms, as the flat network's unknowns and monomials. */
export function symbolsOf({ network }: Linearisation, forms: QuadraticForms, d: Real[]): Real[] {
  const { first, count }: Monomials = forms["monomials"];
  const monomials = span(network.unknowns, network.unknowns + count).map((node, k) =>
    sumOfProducts([d[network.first[node]], d[network.second[node]]], [-forms.middle[first + k]]),
  );
  return [...d.slice(0, network.unknowns), ...monomials];
}

export function* faultsOfQuadraticForms(forms: QuadraticForms, symbols: Real[], d: Real[]) {
  const { first, count }: Monomials = forms["monomials"];
  const places = [...span(0, symbols.length - count), ...span(first, first + count)];
  for (const [k, place] of places.entries())
    if (exceeds(symbols[k], forms.symbolReach[place])) yield `the reach of symbol ${place}`;
  for (let node = 0; node < d.length; node++) {
    if (!(forms.linearSize[node] + forms.quadraticSize[node] < Infinity)) continue;
    const terms = places.map((place, k) => [-forms.coefficients[node * forms.width + place], symbols[k]]);
    if (exceeds(sumOfProducts([d[node]], [-forms.constant[node]], ...terms), forms.rest[node]))
      yield `the quadratic form of ${node}`;
  }
}
