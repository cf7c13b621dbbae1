// Mutants that cannot make a false claim, each with the reason.
import { REDUNDANT_IN_SEARCH } from "./redundant-search.js";
import type { Site } from "./sites.js";

const NO_CLAIM = "it steers a search, a measurement or a note, and no claim rests on it";
const COVERED_CENTRE = "`cover` follows, on a box that holds the centre, and fails if f is undefined there";
const NEEDS_PROOF = "`enclose` follows, and fails unless `prove` succeeded";

// With u = 2⁻⁵³, a rounding errs by at most u of its result. Each margin below pays for one mutant, not for several at once.
const SPARE_SUM =
  "`sumErrorUp` allows (k + 3)u of the size where (k + 1)u is needed, which pays for one more rounding";
const SPARE_IMAGE = "`multiplyDown` is low by a spare 1.9u·|M||x|, so `bound` is high by 1.9u of |y| + δv";
const SPARE_SPREAD =
  "`splitIntervals` leaves a spare 1.9u·Σ|c|(|m| + r) in a product's radius, and this sum errs by less";
const SPARE_RADII = "the sums of the radii are high by a spare 1.9u and by UNDERFLOW";
const TWO_STEPS =
  "it cannot underflow, and two other outward steps in the same formula each leave u/2 to spare";

/** A file under runtime/, the names removed (`up 2` is only the second in its line), a part of the line, and the reason. */
const REDUNDANT: [file: string, removed: string[], context: string, reason: string][] = [
  ["compare/compare.ts", ["isSubset"], "pointBox(centre)", NO_CLAIM],
  ["compare/cost.ts", ["jacobian", "slope"], "secondsPerCall", NO_CLAIM],
  ["compare/enclosures.ts", ["setCentre"], "form.cover", COVERED_CENTRE],
  ["compare/ratios.ts", ["UNDERFLOW"], "", NO_CLAIM],
  ["compare/tests.ts", ["h <= 0.5"], "needs", NO_CLAIM],
  [
    "complementarity/papers/forms.ts",
    ["mulUp"],
    "mulUp(-2",
    "doubling is exact, or overflows to ∞, or to −∞, which becomes 0",
  ],
  [
    "complementarity/papers/gamma.ts",
    ["addDown"],
    "leastDerivative",
    "the lesser of a lower bound and any number is a lower bound",
  ],
  ["complementarity/papers/gamma.ts", ["addUp"], "sumErrorUp(coupling", SPARE_SUM],
  [
    "complementarity/proof/steps.ts",
    ["subDown"],
    "shifted[2 * k]",
    "`Inertia` allows m + 4 roundings in a diagonal entry, which has m + 2",
  ],
  ["complementarity/proof/schur.ts", ["prove"], "solver.prove", NEEDS_PROOF],
  ["complementarity/proof/steps.ts", ["prove"], "solver.enclose", NEEDS_PROOF],
  [
    "complementarity/proof/steps.ts",
    ["provePositiveDefinite"],
    "pattern, packed",
    "the proof for J − λI implies it",
  ],
  [
    "complementarity/proof/steps.ts",
    ["prove"],
    "solver.bound",
    "`bound` follows, and fails unless `prove` succeeded",
  ],
  ["linear/comparison.ts", ["matrix[p] > 0"], "", "v > 0 and M·v > 0 imply a positive diagonal"],
  ["linear/definite.ts", ["up"], "const shift", "the shift is a guess, which the next line checks"],
  ["linear/dense/accurate-product.ts", ["addDown"], "-aHead[p]", "a number less its leading bits is exact"],
  ["linear/comparison.ts", ["down"], "sumErrorUp", SPARE_SUM],
  ["linear/comparison.ts", ["up"], "defect[i] = ", SPARE_IMAGE],
  ["linear/comparison.ts", ["up"], "out[j] = ", `${SPARE_IMAGE}; and either step pays for underflow in δv`],
  ["linear/definite.ts", ["up"], "centred.rowRadius", SPARE_RADII],
  ["linear/definite.ts", ["up"], "shift.every", `${SPARE_RADII}, and the error by far more`],
  ["linear/dense/accurate-product.ts", ["addUp"], "-aHead[p]", SPARE_SPREAD],
  ["linear/dense/accurate-product.ts", ["addDown 2", "addUp 2"], "exact[p]", SPARE_SPREAD],
  ["linear/dense/verifier.ts", ["down"], "const coupling", SPARE_SUM],
  ["linear/dense/verifier.ts", ["down"], "const least", TWO_STEPS],
  ["linear/dense/verifier.ts", ["up"], "const most", TWO_STEPS],
  ["linear/dense/verifier.ts", ["up"], "const beta", TWO_STEPS],
  ["linear/dense/verifier.ts", ["down"], "const lower", TWO_STEPS],
  ["linear/dense/verifier.ts", ["up"], "const upper", TWO_STEPS],
  [
    "linear/fixed-point.ts",
    ["subDown"],
    "shifted.fill",
    "`multiplyDown` is low by a spare 1.9u·|M||x|, and the diagonal errs by u",
  ],
  ["linear/fixed-point.ts", ["subUp"], "other[2 * i]", SPARE_IMAGE],
  ["linear/products.ts", ["PHI"], "bounded ?", SPARE_SPREAD],
  [
    "linear/sparse/singular-value.ts",
    ["up 1"],
    "x.length",
    "dividing by a power of 2 is exact but for underflow, for which the caller adds UNDERFLOW",
  ],
  [
    "linear/sparse/singular-value.ts",
    ["up 2"],
    "x.length",
    "the sum of squares is high by a spare 2.4u, and so its root by 1.2u",
  ],
  ["linear/sparse/singular-value.ts", ["up 3"], "x.length", SPARE_SUM],
  [
    "linear/sparse/singular-value.ts",
    ["up"],
    "const radius",
    `the two roots each leave u/2 to spare, and ${SPARE_RADII}`,
  ],
  ["linear/sparse/singular-value.ts", ["up"], "centred.rowRadius", TWO_STEPS],
  [
    "linear/sparse/singular-value.ts",
    ["down 1"],
    "shift - error",
    "the inner step spares half an ulp of a number no less than the positive result",
  ],
  [
    "linear/sparse/singular-value.ts",
    ["UNDERFLOW"],
    "scaling.row",
    "`normUp` gives at least √((1 + 2u)‖x‖² + (6e-312)²) ≥ ‖x‖ + 2¹⁴η, and underflow takes √n·η/2 ≤ 2¹²η",
  ],
  [
    "linear/sparse/verifier.ts",
    ["up"],
    "error[i] = ",
    "it cannot underflow, and both bounds that follow are high by more than u",
  ],
  ["linear/fixed-point.ts", ["PHI"], "", NO_CLAIM],
  ["linear/hull.ts", ["prove"], "solver.enclose", NEEDS_PROOF],
  ["linear/refinement.ts", ["PHI"], "const done", NO_CLAIM],
  ["linear/solve-linear.ts", ["prove"], "encloseRefined", NEEDS_PROOF],
  ["nonlinear/centred-form.ts", ["setCentre"], "form.cover", COVERED_CENTRE],
  ["nonlinear/contractor.ts", ["setCentre"], "", COVERED_CENTRE],
  ["nonlinear/kantorovich.ts", ["setCentre"], "form.cover", COVERED_CENTRE],
  ["nonlinear/kantorovich.ts", ["prove"], "solver.prove", NEEDS_PROOF],
  ["nonlinear/kantorovich.ts", ["h <= 0.5"], "", "above ½, γ is NaN, which the next check refuses"],
  ["nonlinear/polish.ts", ["residual"], "", NO_CLAIM],
  ["nonlinear/prover.ts", ["subDown", "addUp"], "margin", "any box will do as a candidate for the inclusion"],
  ["nonlinear/prover.ts", ["setCentre"], "", COVERED_CENTRE],
  ["nonlinear/singular.ts", ["residual", "value"], "face", "f has been proved defined on the whole box"],
  ["search/certifier.ts", ["provesAtMostOne"], "isParametric", "it saves work, and `provesAlone` follows"],
  [
    "search/contractors/gauss-seidel.ts",
    ["value"],
    "slope(centre",
    "`slope` has proved f defined at the centre",
  ],
  ["nonlinear/pruners.ts", ["value"], "const defined", "the step that follows checks it again, in `cover`"],
  ["search/examine.ts", ["value"], "system.value(box, value)", NO_CLAIM],
  ["search/examine.ts", ["provesAtMostOne"], "system.conditions", NO_CLAIM],
  ["search/certifier.ts", ["jacobian"], "isBounded", "`provesAtMostOne` follows, and checks it again"],
  [
    "search/certifier.ts",
    ["provesAtMostOne"],
    "if (!prover",
    "it saves work, and the same check follows on a larger box",
  ],
  ["nonlinear/verify.ts", ["isSubset"], "isWanted", "it chooses between two verdicts that are both proved"],
  [
    "nonlinear/placement.ts",
    ["residual"],
    "isTight",
    "`value` has proved the conditions defined at the point",
  ],
  ["system/long-sums.ts", ["UNIT"], "", "with an error bound of 0, the sum is done again step by step"],
  ["search/resolution.ts", ["jacobian", "value"], "return false", NO_CLAIM],
  ["system/evaluate.ts", ["value", "jacobian"], "const flags", "the flag of `slope` covers the box too"],
];

export const EXCUSES = [...REDUNDANT, ...REDUNDANT_IN_SEARCH].flatMap(([file, names, context, reason]) =>
  names.map((removed) => ({ file: `runtime/${file}`, removed, context, reason })),
);

export function excuses({ file, removed, context }: (typeof EXCUSES)[number], site: Site): boolean {
  const names = [site.removed, `${site.removed} ${site.key.split(" | ").at(-1)}`];
  return site.file === file && names.includes(removed) && site.context.includes(context);
}

export function whyRedundant(site: Site): string | undefined {
  return EXCUSES.find((excuse) => excuses(excuse, site))?.reason;
}
