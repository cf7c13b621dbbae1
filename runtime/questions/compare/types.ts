import type { Stop } from "../../search/limits.js";
import type { Box, Enclosure, Interval, IntervalLike, Verdict } from "../../types.js";

export type OperatorName = "newton" | "krawczyk" | "kn";

/** Krawczyk's C inverts f′ at the `centre`, which both enclosures share, or each enclosure's own `midpoint`. */
export type Preconditioning = "centre" | "midpoint";

export interface CompareOptions {
  /** Defaults to the declared box. */
  box?: readonly IntervalLike[];
  /** One number stands for all components. Defaults to the box's midpoint, or a finite point of it. */
  centre?: number | readonly number[];
  /** Compare on the cube of this radius about the centre. */
  radius?: number;
  /** Defaults to `centre`. */
  preconditioner?: Preconditioning;
  /** Seconds for each of the two searches; 1 by default. With 0 there is no search. */
  timeout?: number;
  /** Boxes for each of the two searches. */
  maxBoxes?: number;
}

/** What one test proves about the zeros in the box. */
export interface TestOutcome {
  status: Verdict["status"];
  /** The operator's image, or Kantorovich's ball. Null if there is none. */
  image: Box | null;
  reason?: string;
}

/** One value for each test. Kantorovich's needs a system compiled with `secondDerivatives`. */
export type PerTest<Value> = Record<Enclosure, Record<OperatorName, Value>> & { kantorovich?: Value };

/** A test gave this answer at both ends, and at every value tried between them. */
export interface ProvedSpan {
  proves: "zero" | "no zero";
  from: number;
  to: number;
  /** `to` is the greatest value tried. */
  open: boolean;
}

export interface TestScan {
  spans: ProvedSpan[];
  /** False if time ran out, or the test was not run: spans may then be missing or too short. */
  complete: boolean;
}

/** The radii of the cubes about `centre` that each test decides. */
export type Reach = PerTest<TestScan> & { centre: number[] };

export interface SearchCost {
  method: OperatorName;
  boxes: number;
  seconds: number;
  finished: boolean;
  stopped?: Stop;
  /** The share of the declared box that was decided, from 0 to 1. */
  decided: number;
  /** Boxes proved to hold a solution. */
  proved: number;
  /** Boxes left `unknown`. */
  unknown: number;
}

export interface Side {
  /** Dense rows. Null past four million entries, where `entries` has the structural non-zeros. */
  matrix: Interval[][] | null;
  /** The mean value form, or the slope form. */
  range: Interval[];
  /** Interval operations in one evaluation of the matrix. */
  operations: number;
  /** The time of one evaluation of the matrix. */
  seconds: number;
  /** A search of the declared box. */
  search?: SearchCost;
}

/** The slope's width over the derivative's. Null where both are points, or both unbounded. */
export type Ratio = number | null;

export interface Entry {
  row: number;
  column: number;
  derivative: Interval;
  slope: Interval;
  ratio: Ratio;
}

export interface RatioSummary {
  /** The mean of the finite ratios. */
  mean: Ratio;
  /** How often the slope is narrower, as wide, and wider. */
  narrower: number;
  equal: number;
  wider: number;
}

/** Mean widths on one cube about the centre. Null where there is no finite one. */
export interface Widths {
  radius: number;
  matrix: Record<Enclosure, number | null>;
  range: Record<Enclosure | "natural" | "inner", number | null>;
}

export interface Comparison {
  version: 1;
  variables: string[];
  box: Box;
  centre: number[];
  /** Whether f is surely defined and continuous there. If not, the matrices and centred forms are the whole line. */
  defined: boolean;
  derivative: Side;
  slope: Side;
  /** The structural non-zeros, row by row. Rows and columns count from 0. */
  entries: Entry[];
  /** Plain interval evaluation. Null where f is defined nowhere. */
  natural: (Interval | null)[];
  /** No enclosure: f reaches both bounds or goes past them. Null if no two values could be told apart. */
  inner: (Interval | null)[];
  ratios: { matrix: RatioSummary; range: RatioSummary };
  widths: Widths[];
  /** These two need as many equations as unknowns. */
  tests?: PerTest<TestOutcome>;
  reach?: Reach;
  /** The reach about a proved solution, where no test proves a zero about the centre at any radius. */
  reachAtSolution?: Reach;
  /** What was left out or changed, and why. */
  notes: string[];
}
