// What modules of format 1 import. These names are not for people, and never change their meaning.
export * from "./operations.js";
export { linkFormat1 as $system } from "./link.js";
export { approximateSums as $approximateSums, sums as $sums } from "../backends/long-sums.js";
