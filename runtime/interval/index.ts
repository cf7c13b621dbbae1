export { interval } from "./tuples.js";
