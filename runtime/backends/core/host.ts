// What the core calls outside itself. In WebAssembly, these are imports.
import type { Int } from "../../arithmetic/lanes.js";
import { setWhole } from "../../arithmetic/slots.js";
import { inverseOf } from "../../operations/inverses.js";
import type { Operation } from "../../operations/operation.js";
import { ENCLOSE, FIRST, FIRST_QUOTIENTS, INVERT, RESULT, SECOND, THIRD } from "./kinds.js";

const operations: Operation[] = [];

/** The number by which the core knows an operation. */
export function numberOf(operation: Operation): Int {
  const known = operations.indexOf(operation);
  return known >= 0 ? known : operations.push(operation) - 1;
}

export function askHost(request: Int, operation: Int, w: Float64Array): boolean {
  const { arity, enclose, quotients, partialQuotients } = operations[operation];
  // The core keeps two arguments of a node, and so knows nothing of a function of three.
  if (arity > 2) {
    setWhole(w, RESULT);
    return request === INVERT;
  }
  if (request === ENCLOSE) return enclose(w, RESULT, FIRST, SECOND);
  if (request === INVERT) return inverseOf(operations[operation])?.(w, RESULT, FIRST, SECOND) ?? true;
  const slope = quotients ?? partialQuotients?.[request - FIRST_QUOTIENTS];
  return slope !== undefined && slope.enclose(w, RESULT, FIRST, SECOND, THIRD);
}

/** Set only while a rule runs that has a listener. */
export const watcher: { onCombination?: () => void } = {};

export function tellListener(): void {
  watcher.onCombination?.();
}
