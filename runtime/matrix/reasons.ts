// Why a factorisation or a proof failed, in the words that reach a verdict.

export const SINGULAR = "the matrix is singular, or too near to singular for double precision";
export const MAY_BE_SINGULAR =
  "the matrix could not be proved nonsingular: it is singular, too ill-conditioned, or its intervals are too wide";
export const NOT_FINITE = "the matrix has an entry that is unbounded or undefined";
export const NO_PIVOT = "every pivot candidate holds zero: the matrix may be singular";
export const UNBOUNDED_SOLUTION = "the right-hand side is unbounded, or the solution overflows";
