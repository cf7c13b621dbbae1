import type Fraction from "fraction.js";
import type { Interval } from "../../runtime/types.js";
import type { KeptLoop, Progression } from "./loop.js";
import type { OperationName } from "./operations.js";

/** `centre` is an unknown's value at the centre of a slope. */
export type InputKind = "variable" | "centre" | "parameter";
export type LeafKind = InputKind | "constant" | "progression";

/** A real expression. Equal expressions of one graph are one object. */
export interface Node {
  /** Greater than the id of each argument, so ascending ids are an evaluation order. */
  readonly id: number;
  readonly kind: LeafKind | "sum" | OperationName;
  readonly args: readonly Node[];
  /** For a sum, the constant that multiplies each argument. */
  readonly coefficients: readonly Node[];
  /** Which unknown or parameter a leaf is; in a kept loop, in the first turn. */
  readonly index: number;
  /** The exact value of a rational constant. */
  readonly value?: Fraction;
  /** An enclosure for all turns, if no unknown or parameter occurs in the node; null if it is surely undefined. */
  readonly range?: Interval | null;
  /** Surely defined and continuous everywhere, so that dropping it changes no domain. */
  readonly total: boolean;
  /** Some unknown occurs in it. */
  readonly varying: boolean;
  /** The innermost kept loop whose turns it differs in. */
  readonly loop: KeptLoop | undefined;
  /** For a leaf in a kept loop: a progression's value, or else the index, in each turn. */
  readonly progression: Progression | undefined;
}

export interface Term {
  readonly coefficient: Fraction;
  readonly node: Node;
}

/** A constant whose enclosure can stand in for it. */
export function isFolded(node: Node): node is Node & { range: Interval } {
  return node.range !== undefined && node.total;
}
