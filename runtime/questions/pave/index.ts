export { pave, paveAsync } from "./pave.js";
export type { PavedBox, PaveOptions, PaveResult } from "./types.js";
