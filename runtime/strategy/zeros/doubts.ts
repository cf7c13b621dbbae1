const SENTENCES = {
  unbounded: "the box is unbounded, and the equations' signs out there could not be told",
  undefined: "the equations may be undefined or discontinuous here, as at a pole or a domain's edge",
  overflow: "the equations overflow here",
  "side condition": "a side condition may fail or be undefined here",
  parameters: "the number of solutions here may depend on the parameters' values",
  singular: "the Jacobian may be singular here, as at a multiple zero or a kink",
  "extra equations":
    "there are more equations than unknowns, and rounding hides whether the extra ones hold exactly here or only nearly",
  "fewer equations": "there are fewer equations than unknowns, so this solution need not be isolated",
  "no point proved":
    "there are fewer equations than unknowns, and they or the side conditions may be singular here",
} as const;

/** Why a search left a box without a proof of uniqueness. */
export type Doubt = keyof typeof SENTENCES;

/** The `reason` of a solution. */
export function describeDoubt(doubt: Doubt): string {
  return SENTENCES[doubt];
}
