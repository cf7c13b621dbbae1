// More mutants that cannot make a false claim: those of the search and of the proofs that it calls. u is 2⁻⁵³.

const MONOTONE = "rounding is monotone, so a rounded product below a double has the exact one below it too";
const SPARE_IN_MINIMUM = "`safeMinimum` takes off 2n·u·(1 + Σ y·(2 + |b|)) more than its own roundings need";

/** A file under runtime/, the names removed (`up 2` is only the second in its line), a part of the line, and the reason. */
export const REDUNDANT_IN_SEARCH: [file: string, removed: string[], context: string, reason: string][] = [
  ["compare/tests.ts", ["mulUp 1"], "mulUp(beta, chi)", MONOTONE],
  [
    "compare/tests.ts",
    ["addUp"],
    "mulUp(beta, chi)",
    "a product that rounds up to less than 2 is at most 2(1 − u), and the sum errs by a factor of at most 1 + u",
  ],
  [
    "operations/ramp.ts",
    ["ETA"],
    "lowRight <= 0",
    "a subnormal quotient is above 2⁻¹⁰²⁴, so it errs by under 4u and its divisor by u, which 1 − 5u covers",
  ],
  ["nonlinear/decide.ts", ["isSubset"], "isSubset(exact, inner)", "`judge` checks again where the zero lies"],
  ["nonlinear/kantorovich.ts", ["mulUp"], "largest(solution)) < 1", MONOTONE],
  [
    "search/contractors/gauss-seidel.ts",
    ["down", "up"],
    "radius)",
    "the radius has 4u·|middle| to spare from `toMidpointRadius`, and over u of itself from the inflation",
  ],
  [
    "search/contractors/gauss-seidel.ts",
    ["down", "up"],
    "pivotRadius)",
    "the radius has 4u times the pivot to spare from `toMidpointRadius`, and over u of itself from the inflation",
  ],
  [
    "search/contractors/relaxation.ts",
    ["UNIT"],
    "rowStart[i] + 12",
    `a scaled row errs by at most (n + 3)·u + (n + 1)·u·|b|, and ${SPARE_IN_MINIMUM}`,
  ],
  [
    "search/contractors/relaxation.ts",
    ["UNDERFLOW"],
    "rowStart[i] + 12",
    "a row is kept only if its size is above 1e-140, and then the relative margin dwarfs every underflow",
  ],
  [
    "search/contractors/relaxation.ts",
    ["down 2", "down 3", "up 2", "up 3"],
    "this.origin[j] +",
    `it is worth u in t, or an underflow that the outer step covers, and ${SPARE_IN_MINIMUM}`,
  ],
  [
    "search/propagation/sums.ts",
    ["UNIT"],
    "const room",
    "the room's two roundings cost 2u of the terms, which `totals` holds, and 2u of the new bound, whose 8u has 3u to spare",
  ],
  [
    "search/propagation/sums.ts",
    ["UNIT"],
    "r[scratch",
    "the room already holds (k + 8)·u of the terms and 8u of the sum's bound, and all roundings need k + 8 and 6",
  ],
];
