export { solve, solveAsync } from "./solve.js";
export type { Iterate, Method, Progress, Solution, SolveOptions, SolveResult } from "./types.js";
