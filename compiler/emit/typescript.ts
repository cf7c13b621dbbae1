import {
  IndentationText,
  NewLineKind,
  Project,
  StructureKind,
  VariableDeclarationKind,
  type CodeBlockWriter,
  type StatementStructures,
} from "ts-morph";
import type { Family, Program } from "../../runtime/program/program.js";
import { HEADER, linkCall, preparation, RUNTIME } from "./javascript.js";
import type { ModuleCode } from "./module.js";
import { Printer } from "./printer.js";
import type { FunctionDefinition } from "./syntax.js";

const SYSTEM = "System<ParameterValues, Unknowns>";

export function printTypeScript(program: Program, module: ModuleCode): string {
  const printer = new Printer("TypeScript");
  const functions = module.functions.map((definition) => functionStructure(definition, printer));
  const before = printer.expression(preparation(program));
  const system = printer.expression(linkCall(program, module));
  const namedImports = printer
    .bindings("import")
    .map(({ name, exported }) => ({ name: exported, alias: name === exported ? undefined : name }));
  const head = print([
    { kind: StructureKind.ImportDeclaration, moduleSpecifier: RUNTIME, namedImports },
    ...types(program),
    ...printer.bindings("constant").map(({ name, value }, i) => constant(name, String(value), i === 0)),
    ...functions,
  ]);
  // The tables are appended as text: parsing them would cost more than the rest of a large compilation.
  return `${head}\n${before}const system: ${SYSTEM} = ${system};\n\nexport default system;\n`;
}

export function printDeclarations(program: Program): string {
  return print([
    ...types(program),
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

function types(program: Program): StatementStructures[] {
  const [variables, parameters] = [program.unknowns.families, program.parameters.families];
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

function functionStructure(
  { name, comment, parameters, returnType, body }: FunctionDefinition,
  printer: Printer,
): StatementStructures {
  return {
    kind: StructureKind.Function,
    name,
    leadingTrivia: comment.length ? `${comment.join("\n")}\n` : undefined,
    parameters: [...parameters],
    returnType,
    statements: printer.statements(body),
  };
}
