import type { LinearFailure } from "../../../matrix/failure.js";
import type { PackedBox, PackedEntries, Pattern } from "../../../types.js";

/** fᵢ = 0: the row is an ordinary equation, or xᵢ is above its bound. */
export const EQUATION = 0;
/** fᵢ > 0, so that xᵢ is at its bound. */
export const BOUND = 1;
/** Neither is known. */
export const OPEN = 2;

/**
 * The problem for the step δ from a base point: δᵢ = 0 in the `BOUND` rows, (r + Jδ)ᵢ = 0 in the `EQUATION` rows,
 * and δᵢ ≥ roomᵢ ⊥ (r + Jδ)ᵢ ≥ 0 in the `OPEN` rows. Always room ≤ 0.
 */
export interface Linearised {
  readonly pattern: Pattern;
  readonly jacobian: PackedEntries;
  readonly roles: Uint8Array;
  readonly residual: PackedBox;
  readonly room: PackedBox;
}

/** Why a linearised problem is not proved to have exactly one solution. */
export type StepFailure =
  | { readonly cause: "singular support" }
  | { readonly cause: "too large"; readonly limit: LinearFailure }
  | { readonly cause: "degenerate"; readonly pairs: number };

export function degenerate(roles: Uint8Array): StepFailure {
  return { cause: "degenerate", pairs: roles.reduce((sum, role) => sum + Number(role === OPEN), 0) };
}
