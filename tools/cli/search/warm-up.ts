import { setFlagsFromString } from "node:v8";

/**
 * Until V8 has optimised a function, each double that it computes is boxed, and most searches end while dozens of
 * functions are still in the optimiser's queue. Less inlining and no loop peeling make that queue far shorter.
 * This was measured on V8 11 (Node 20) alone; later versions have a quicker middle tier.
 */
export function shortenWarmUp(): void {
  if (!process.versions.v8.startsWith("11.")) return;
  setFlagsFromString("--max-inlined-bytecode-size=80 --no-turbo-loop-peeling --always-sparkplug");
}
