export { solve, solveAsync } from "./solve.js";
export type { Iterate, Progress, SolveOptions, SolveResult } from "./types.js";
export type { Method, Solution } from "../../types.js";
