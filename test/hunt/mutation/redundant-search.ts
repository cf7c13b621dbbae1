// More mutants that cannot make a false claim: those of the search and of the proofs that it calls.

/** A file under runtime/, the names removed, a part of the line, and the reason. */
export const REDUNDANT_IN_SEARCH: [file: string, removed: string[], context: string, reason: string][] = [];
