import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { compile } from "eqnc";
import ts from "typescript";
import { expect, it } from "vitest";
import { folderWith, root } from "../command.js";
import { Draw } from "../oracle/doubles.js";
import { randomExpression } from "../oracle/expressions.js";

it("value, jacobian and slope allocate nothing once warm", () => {
  const probe = join(root, "test/compiler/heap-probe.ts");
  // Optimising on the main thread makes the outcome independent of the machine's load.
  const output = execFileSync(process.execPath, ["--no-concurrent-recompilation", "--import", "tsx", probe]);
  const figures: [string, number][] = JSON.parse(output.toString());
  expect(figures).toHaveLength(9);
  expect(figures.filter(([, bytes]) => bytes > 1)).toEqual([]);
});

const ODD = [
  "var x",
  "var x\n1 = 2\n0 = 0\npi = 3",
  "var x\nx <= inf\nx >= 1/0",
  "var x in [-1e400, 1e-400]\n1e400*x + 1e-400*x^2 - 1e999999 = -1e400*sin(x)",
  "var x\nx*(1/0) + log(-1)*x + sqrt(-1)^2 + x^2*tan(pi/2) + 0*(1/0) = 0",
  "var x\npi*x*exp(1000) - exp(1)*x^2 + x/0 + x*log(1e-9000) = -pi",
  "var x\nx^(10^30) + x^(-2^52) + 2^x + x^pi + (-2)^x + 0^x = 0",
  "var x\nmin(x + pi, x + 3.14159265358979323846) + max(2*x, 2*x + 1) + abs(x - x + pi) = 0",
  "var x, y\nmin(x + y + 1, y + x) * max(x*y + pi, x*y) = 0\nasin(x*y) + sqrt(x^2 + y) + (x*y)^0.3 = x^y",
  "param __proto__ = 1\nparam class[1..0] = 0\nparam System = [[1, 2]]\nvar constructor, w, table, Infinity, NaN, α\n" +
    "var default[-2..-1, 0..0]\nconstructor*w + table + Infinity*NaN + α + default[-1, 0] = __proto__",
  "var x[1..0]\nvar y\ny >= 0 perp 1 >= 0\n1 >= 0 perp 2 >= 0",
];

it("emits TypeScript that passes the strictest checks, for odd inputs too", () => {
  const draw = new Draw(5);
  const random = Array.from(
    { length: 25 },
    () => `var x[1..2]\n${randomExpression(draw, 2, 3, true).text} = 0`,
  );
  const modules = [...ODD, ...random].map((text) => compile(text, { secondDerivatives: true }).code);
  modules.push(compile("Variables x; Constraints x*[1, 2] = [0, 1]; end", { format: "minibex" }).code);
  const files = Object.fromEntries(modules.map((code, i) => [`m${i}.mts`, code]));
  const folder = folderWith(files);
  const paths = Object.keys(files).map((name) => join(folder, name));
  const program = ts.createProgram(paths, {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    lib: ["lib.es2023.d.ts"],
    types: [],
    paths: { "eqnc/runtime": [join(root, "runtime/index.ts")] },
    strict: true,
    allowUnreachableCode: false,
    declaration: true,
    erasableSyntaxOnly: true,
    exactOptionalPropertyTypes: true,
    isolatedDeclarations: true,
    noImplicitReturns: true,
    noPropertyAccessFromIndexSignature: true,
    noUncheckedIndexedAccess: true,
    noUnusedLocals: true,
    noUnusedParameters: true,
    verbatimModuleSyntax: true,
  });
  const messages = paths.flatMap((path) => {
    const file = program.getSourceFile(path)!;
    return [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
      ...program.getDeclarationDiagnostics(file),
    ].map(
      ({ start, messageText }) =>
        `${path}: ${ts.flattenDiagnosticMessageText(messageText, " ")} at ${file.text.slice(start, start! + 60)}`,
    );
  });
  expect(messages).toEqual([]);
});
