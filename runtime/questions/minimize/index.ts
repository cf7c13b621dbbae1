export { minimize, minimizeAsync } from "./minimize.js";
export type { MinimizeOptions, MinimizeResult } from "./types.js";
