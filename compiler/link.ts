import * as linkage from "../runtime/legacy/linkage.js";
import type { System } from "../runtime/backends/system.js";

/** A module's code as the body of a function of its imports. It is plain data, so that a worker can link it without the compiler. */
export interface Linkable {
  readonly imports: readonly string[];
  readonly body: string;
}

export function link({ imports, body }: Linkable): System {
  return new Function(...imports, body)(
    ...imports.map((name) => linkage[name as keyof typeof linkage]),
  ) as System;
}
