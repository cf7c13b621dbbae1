import { HEADER, type ModuleFunction, type ModuleParts } from "./module.js";

/** The module's statements as JavaScript, up to the expression that makes the system. */
function statements({ constants, functions }: ModuleParts): string {
  const declarations = constants.map(([name, value]) => `const ${name} = ${value};\n`).join("");
  return [declarations, ...functions.map(functionText)].filter(Boolean).join("\n");
}

function functionText({ name, comment, parameters, body }: ModuleFunction): string {
  const head = `function ${name}(${parameters.map((parameter) => parameter.name).join(", ")}) {`;
  return [...comment, head, ...body.map((line) => `  ${line.replaceAll("]!", "]")}`), "}\n"].join("\n");
}

export function printJavaScript(parts: ModuleParts): string {
  const imports = `import { ${parts.imports.join(", ")} } from "eqnc/runtime";`;
  return `${HEADER}\n${imports}\n\n${statements(parts)}\nexport default $system(${parts.specification});\n`;
}

/** The same code as the body of a function whose parameters are the imports. */
export function printFunctionBody(parts: ModuleParts): string {
  return `"use strict";\n${statements(parts)}\nreturn $system(${parts.specification});\n`;
}
