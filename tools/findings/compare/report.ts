import type { Comparison, PerTest, TestScan } from "../../../runtime/questions/compare/types.js";
import { counted } from "../../../grammar/counted.js";

export interface SweepRange {
  name: string;
  from: number;
  to: number;
}

export type Sweep = SweepRange & PerTest<TestScan>;

/** All that the terminal and the page tell. */
export interface Report {
  name: string;
  comparison: Comparison;
  sweep?: Sweep;
}

export function describeSize({ natural, variables }: Comparison): string {
  return `${counted(natural.length, "equation")} in ${counted(variables.length, "unknown")}`;
}
