// What generated modules import. These names are not for people, and each stays for as long as a released format uses it.
export * from "./operations.js";
export { linkSystem as $system } from "../backends/link.js";
export { approximateSums as $approximateSums, sums as $sums } from "../backends/long-sums.js";
export { solveByStructure as $solveByStructure } from "../strategy/complementarity/structure.js";
