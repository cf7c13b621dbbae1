export { compare } from "./compare.js";
export type { CompareOptions, Comparison } from "./types.js";
