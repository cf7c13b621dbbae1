// Until V8 has optimised a function, each double that it computes is boxed, and most searches end while dozens of
// functions are still in the optimiser's queue. These flags were measured on V8 11 (Node 20) alone; later versions have
// a quicker middle tier.
import { setFlagsFromString } from "node:v8";

const applies = process.versions.v8.startsWith("11.");

/**
 * Less inlining and no loop peeling make that queue far shorter. Call it before any code is hot: V8 aborts the process
 * if the limit on inlining changes while its optimiser is at work.
 */
export function shortenOptimiserQueue(): void {
  if (applies) setFlagsFromString("--max-inlined-bytecode-size=80 --no-turbo-loop-peeling");
}

/** For the search alone, since most of the compiler's code runs only once. */
export function skipBytecodeInterpreter(): void {
  if (applies) setFlagsFromString("--always-sparkplug");
}
