import { listedOperations } from "../../runtime/operations/lookup.js";
import { code, type Binding, type Expression } from "./syntax.js";

export function runtimeImport(exported: string, value: unknown, name = exported): Binding {
  return { kind: "import", name, exported, value };
}

/** The listed operation that is this one, or has it for its quotients. */
export function listedAs(name: string): Binding {
  const listed = listedOperations.find(
    (operation) => operation.name === name || operation.quotients?.name === name,
  )!;
  return runtimeImport(`$$${listed.name}`, listed, listed.name);
}

export function operationCode(name: string): Expression {
  const listed = listedAs(name);
  return listed.name === name ? listed : code`${listed}.quotients`;
}
