// Premises that a test states by hand.
import { assertSolutions, assertZeros } from "../../../runtime/proof/zeros/assert.js";
import { solutionOf } from "../../../runtime/proof/zeros/found-box.js";
import { blankStoredClaims, PlainClaimStore } from "../../../runtime/proof/zeros/readmission.js";
import { mergeSolutions } from "../../../runtime/strategy/zeros/merge.js";

const ASSUMED = { rule: "assumed" };

export const zeroIn = (system, ...ends: number[]) =>
  assertZeros("exists", Float64Array.from(ends), ASSUMED, system, undefined);

export const soleIn = (system, ...ends: number[]) =>
  assertZeros("unique", Float64Array.from(ends), ASSUMED, system, undefined);

export const solutionIn = (system, ...ends: number[]) =>
  assertSolutions("unique", Float64Array.from(ends), ASSUMED, {}, system, undefined);

export const emptyStore = (system) => new PlainClaimStore(system, blankStoredClaims());

export function mergeStored(system, solutions, listener?) {
  const store = new PlainClaimStore(system, { solutions, recent: [] }, listener);
  return mergeSolutions(system, store.list(), { listener }).map(solutionOf);
}
