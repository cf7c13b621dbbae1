import type { PerpKind, Program, Sense } from "../program/program.js";
import type { IntervalLike, Pattern } from "../types.js";
import type { BallRules } from "./semantics.js";
import type { OutputPart, OutputTape, Tape } from "./tape.js";

/**
 * A function f from `pattern.columns` unknowns to `pattern.rows` values.
 *
 * Boxes and interval results are packed: lower and upper bounds in turn. A value that is defined nowhere
 * in the box is NaN, NaN. Points hold one number for each unknown. No method allocates, and each enclosure
 * holds for every value of the parameters. A boolean result is true only if f is defined and continuous on
 * all the boxes given.
 */
export interface Equations {
  readonly pattern: Pattern;
  /** f over the points of x where it is defined. */
  value(x: Float64Array, out: Float64Array): boolean;
  /** f′ over x, as `pattern` lists it. At a kink, the hull of both branches. */
  jacobian(x: Float64Array, out: Float64Array): boolean;
  /** S with f(y) − f(c) ∈ S·(y − c) for all y in x and c in the box z. */
  slope(z: Float64Array, x: Float64Array, out: Float64Array): boolean;
  /** f at a point, as packed intervals, in about twice the working precision. Exact results stay exact. `rules` is for eqnc's own use. */
  residual(point: Float64Array, out: Float64Array, rules?: BallRules): boolean;
  /** f at a point in plain floating point, one number for each row. It proves nothing. */
  approximate(point: Float64Array, out: Float64Array): void;
  /** f′ at a point in plain floating point, one number for each entry of `pattern`. It proves nothing. */
  approximateJacobian(point: Float64Array, out: Float64Array): void;
}

export type Enclosures = Pick<Equations, "pattern" | "value" | "jacobian">;

/** The structure of the `perp` rows, each of which is min(left, right) or min(left, max(−upper, right)) in the system itself. */
export interface Complementarity {
  /** Unless it is `general`, the left side of each perp row is another unknown. */
  readonly kind: PerpKind;
  /** The same if a left side may also be a shifted or scaled unknown, and provided that each has another. */
  readonly kindIfPaired: PerpKind;
  /** The perp rows, ascending. */
  readonly rows: Int32Array;
  /** For each perp row, j if its left side is the bare unknown xⱼ, or else −1. */
  readonly variables: Int32Array;
  /** The left side of each perp row. The other rows mean nothing. */
  readonly left: Equations;
  /** The whole system, with each perp row replaced by its right side. */
  readonly right: Equations;
  /** If some rows are two-sided: for those, a constant less the left side. The other rows have no entries. */
  readonly upper?: Equations;
}

export type ParameterValue = IntervalLike | readonly ParameterValue[];

/** What a generated module exports. The type arguments give the names of its parameters and unknowns. */
export interface System<
  Parameters = Record<string, ParameterValue>,
  Unknowns = Record<string, unknown>,
> extends Equations {
  /** What it was made from, as plain data. A module of format 1 has none. */
  readonly program?: Program;
  readonly variables: readonly string[];
  /** The unknowns that are angles, counted from 0. All equations and side conditions have period 2π in each. */
  readonly angles: readonly number[];
  /** The declared box, packed and rounded outward. An angle has [−π, π] here, and the whole line in `innerBox`. */
  readonly box: Float64Array;
  /** The declared box rounded inward: a point in it is surely inside. A lower bound may exceed its upper one. */
  readonly innerBox: Float64Array;
  /** The parameters' values, packed. */
  readonly parameters: Float64Array;
  /** The same rounded inward. A lower bound exceeds its upper one where no double is sure to be a value, as for 0.1. */
  readonly innerParameters: Float64Array;
  readonly parameterNames: readonly string[];
  /** The side conditions, as g(x) ≤ 0; or as g(x) < 0 for the rows in which `strict` is 1. */
  readonly conditions?: Equations & { readonly strict: Uint8Array };
  /** One row, as it is written, with the way that it is to go. */
  readonly objective?: Equations & { readonly sense: Sense };
  /** The values named by the option `show`, one row for each name. */
  readonly shown?: Equations & { readonly names: readonly string[] };
  readonly complementarity?: Complementarity;
  /** The entries of f′ as functions in their own right, if compiled with `secondDerivatives`. */
  readonly derivative?: Enclosures;
  /** If numbers in the equations are huge or tiny: the system with each divided by a positive constant, which solvers take. */
  readonly scaled?: () => System<Parameters, Unknowns>;
  /** The shared graph of the equations and side conditions, for propagation. Its first inputs are the parameters. */
  readonly tape: Tape;
  /** That graph with the rows of another part, which the system must have. */
  tapeWith(part: OutputPart): OutputTape;
  /** Interval operations in one call of each enclosure. */
  readonly operations: { readonly value: number; readonly jacobian: number; readonly slope: number };
  /** Identifies the equations, the box and the parameters' values. */
  readonly fingerprint: string;
  /** The same system with other parameter values: by name, or all of them, packed like `parameters`. */
  with(values: Partial<Parameters> | Float64Array): System<Parameters, Unknowns>;
  /** A box's intervals under their unknowns' names. Arrays become nested arrays, counted from 0. */
  named(box: readonly (readonly [number, number])[]): Unknowns;
}
