import type { Diagnostic } from "../grammar/diagnostics.js";
import type { ParameterValue } from "../runtime/backends/system.js";

export interface CompileOptions {
  /** Defaults to `minibex` if `file` ends in .bch or .mbx, and to `eqn` otherwise. */
  format?: "eqn" | "minibex";
  /** The name that errors give. Without `files`, data is read from the disk, starting at this path's folder. */
  file?: string;
  /** The data files, by the paths that the model writes. With this, nothing is read from the disk. */
  files?: Readonly<Record<string, string | Uint8Array>>;
  /** Stands in for the disk, as for a watcher that must know which files are read. */
  readFile?: (path: string) => string | Uint8Array;
  /** Other values for constants and parameters. A number is that very double; a string is an exact expression. */
  set?: Readonly<Record<string, ParameterValue | string>>;
  /** Names of `let`s, whose values each solution then has under `shown`. An array gives all its elements, and "flow[3]" one. */
  show?: readonly string[];
  /** Also derive second derivatives, which Kantorovich's test needs. */
  secondDerivatives?: boolean;
  /** Is given each warning. Without it, `load` prints them with `console.warn`. */
  onWarning?: (warning: Diagnostic) => void;
}

export interface Compiled {
  /** The TypeScript module. */
  readonly code: string;
  /** The same module as JavaScript. */
  readonly javascript: string;
  /** The declarations that go with `javascript`. */
  readonly declarations: string;
  /** Where the text is read, but perhaps not as it was meant. */
  readonly warnings: readonly Diagnostic[];
}
