// Mutants that cannot make a false claim, each with the reason.
import { REDUNDANT_IN_SEARCH } from "./redundant-search.js";
import type { Site } from "./sites.js";

const NO_CLAIM = "it steers a search, a measurement or a note, and no claim rests on it";
const COVERED_CENTRE = "`cover` follows, on a box that holds the centre, and fails if f is undefined there";
const NEEDS_PROOF = "`enclose` follows, and fails unless `prove` succeeded";

/** A file under runtime/, the names removed, a part of the line, and the reason. */
const REDUNDANT: [file: string, removed: string[], context: string, reason: string][] = [
  ["compare/compare.ts", ["isSubset"], "pointBox(centre)", NO_CLAIM],
  ["compare/cost.ts", ["jacobian", "slope"], "secondsPerCall", NO_CLAIM],
  ["compare/enclosures.ts", ["setCentre"], "form.cover", COVERED_CENTRE],
  ["compare/ratios.ts", ["UNDERFLOW"], "", NO_CLAIM],
  ["compare/tests.ts", ["h <= 0.5"], "needs", NO_CLAIM],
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

export function whyRedundant(site: Site): string | undefined {
  return [...REDUNDANT, ...REDUNDANT_IN_SEARCH].find(
    ([file, removed, context]) =>
      site.file === `runtime/${file}` && removed.includes(site.removed) && site.context.includes(context),
  )?.[3];
}
