// Whatever imports this file bundles every operation.
import * as list from "./list.js";
import type { Operation } from "./operation.js";

/** The operations of list.ts. Each is exported there as `$$` and its name. */
export const listedOperations: readonly Operation[] = /* @__PURE__ */ Object.values(list);

let byName: ReadonlyMap<string, Operation> | undefined;

/** A listed operation, or the quotients of one. */
export function operationNamed(name: string): Operation | undefined {
  byName ??= new Map(
    listedOperations
      .flatMap((operation) => (operation.quotients ? [operation, operation.quotients] : operation))
      .map((operation) => [operation.name, operation]),
  );
  return byName.get(name);
}
