import type { Lookahead } from "./lookahead.js";
import type { Format } from "./tree.js";

/** The build fills this in its bundles. Elsewhere the grammars are analysed when first used. */
export const SAVED_LOOKAHEAD: Partial<Record<Format, Lookahead>> = {};
