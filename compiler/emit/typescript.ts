import {
  IndentationText,
  NewLineKind,
  Project,
  StructureKind,
  VariableDeclarationKind,
  type CodeBlockWriter,
  type StatementStructures,
} from "ts-morph";
import type { Family } from "../../runtime/backends/system.js";
import { HEADER, type ModuleFunction, type ModuleParts } from "./module.js";

const RUNTIME = "eqnc/runtime";
const SYSTEM = "System<ParameterValues, Unknowns>";

export function printTypeScript(parts: ModuleParts): string {
  const code = print([
    { kind: StructureKind.ImportDeclaration, moduleSpecifier: RUNTIME, namedImports: [...parts.imports] },
    ...types(parts),
    ...parts.constants.map(([name, value], i) => constant(name, String(value), i === 0)),
    ...parts.functions.map(functionStructure),
  ]);
  // The tables are appended as text: parsing them would cost more than the rest of a large compilation.
  return `${code}\nconst system: ${SYSTEM} = $system(${parts.specification});\n\nexport default system;\n`;
}

export function printDeclarations(parts: ModuleParts): string {
  return print([
    ...types(parts),
    {
      kind: StructureKind.VariableStatement,
      leadingTrivia: "\n",
      hasDeclareKeyword: true,
      declarationKind: VariableDeclarationKind.Const,
      declarations: [{ name: "system", type: SYSTEM }],
    },
    { kind: StructureKind.ExportAssignment, isExportEquals: false, expression: "system" },
  ]);
}

/** One structure for the whole file, since ts-morph parses the file again on every edit. */
function print(statements: StatementStructures[]): string {
  const project = new Project({
    useInMemoryFileSystem: true,
    skipLoadingLibFiles: true,
    manipulationSettings: { indentationText: IndentationText.TwoSpaces, newLineKind: NewLineKind.LineFeed },
  });
  return `${HEADER}\n${project.createSourceFile("system.ts", { statements }).getFullText()}`;
}

function types({ parameters, variables }: ModuleParts): StatementStructures[] {
  const names = [variables.length ? "Interval" : "", parameters.length ? "IntervalLike" : "", "System"];
  const input = (depth: number): string =>
    depth ? `readonly ${depth > 1 ? `(${input(depth - 1)})` : input(0)}[]` : "IntervalLike";
  return [
    {
      kind: StructureKind.ImportDeclaration,
      moduleSpecifier: RUNTIME,
      isTypeOnly: true,
      namedImports: names.filter(Boolean),
    },
    recordType("ParameterValues", parameters, input),
    recordType("Unknowns", variables, (depth) => `Interval${"[]".repeat(depth)}`),
  ];
}

function recordType(
  name: string,
  families: readonly Family[],
  typeOf: (depth: number) => string,
): StatementStructures {
  const members = (writer: CodeBlockWriter): void => {
    writer.inlineBlock(() => {
      for (const family of families)
        writer.writeLine(`${JSON.stringify(family.name)}: ${typeOf(family.ranges.length)};`);
    });
  };
  const type = families.length ? members : "Record<string, never>";
  return { kind: StructureKind.TypeAlias, name, isExported: true, type };
}

function constant(name: string, initializer: string, isFirst: boolean): StatementStructures {
  return {
    kind: StructureKind.VariableStatement,
    leadingTrivia: isFirst
      ? "\n// For outward rounding. A workspace `w` holds each interval as two doubles in turn.\n"
      : undefined,
    declarationKind: VariableDeclarationKind.Const,
    declarations: [{ name, initializer }],
  };
}

function functionStructure({
  name,
  comment,
  parameters,
  returnType,
  body,
}: ModuleFunction): StatementStructures {
  return {
    kind: StructureKind.Function,
    name,
    leadingTrivia: comment.length ? `${comment.join("\n")}\n` : undefined,
    parameters: [...parameters],
    returnType,
    statements: body.join("\n"),
  };
}
