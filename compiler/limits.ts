import { SYNTAX_LIMITS } from "../grammar/limits.js";

/** What a file may ask for. Past a limit it is refused within seconds, and within a heap of 1 GB. */
export const LIMITS = {
  ...SYNTAX_LIMITS,
  /** Elements of one array, and values of one range. */
  elements: 4_000_000,
  dimensions: 32,
  /** Scalar unknowns, and likewise scalar parameters. */
  unknowns: 1_000_000,
  /** Equations and side conditions together. */
  rows: 1_000_000,
  /** Nodes and operands of the expression graph. A rational counts for the memory that it takes. */
  graph: 9_000_000,
  /** Nodes, operands and matrix entries of the graph with its derivatives and slopes. */
  derivatives: 12_000_000,
  /** The same, with every turn of the loops that are kept. */
  unrolled: 100_000_000,
  /** Subexpressions evaluated while loops and calls are unrolled. */
  steps: 60_000_000,
  /** Different calls that one call of a function leads to, loops apart. */
  calls: 200_000,
  /** Digits written in one number. */
  digits: 10_000,
  /** A number or a power of constants lies between 10 to the minus this and 10 to this. */
  magnitude: 1_000_000,
} as const;
