export { solve, solveAsync } from "./solve.js";
export type { Progress } from "../../search/question.js";
export type { Iterate, SolveOptions, SolveResult } from "./types.js";
export type { Method, Solution } from "../../types.js";
