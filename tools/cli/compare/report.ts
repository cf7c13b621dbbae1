import type { Comparison } from "../../../runtime/questions/compare/types.js";
import { counted } from "../output.js";
import type { Sweep } from "./sweep.js";

/** All that the terminal and the page tell. */
export interface Report {
  name: string;
  comparison: Comparison;
  sweep?: Sweep;
}

export interface Table {
  title: string;
  /** The first heading stands above the rows' labels. */
  head: string[];
  rows: string[][];
  remarks: string[];
}

export function describeSize({ natural, variables }: Comparison): string {
  return `${counted(natural.length, "equation")} in ${counted(variables.length, "unknown")}`;
}
