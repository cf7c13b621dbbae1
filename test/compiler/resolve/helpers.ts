import { cone } from "../../../compiler/graph/cone.js";
import { link } from "../../../compiler/link.js";
import { runPasses } from "../../../compiler/passes/index.js";
import { resolve } from "../../../compiler/resolve/index.js";
import { CompileError } from "../../../grammar/diagnostics.js";
import { operationNamed } from "../../../runtime/operations/lookup.js";
import { unpack } from "../../../runtime/arithmetic/packed.js";

const OPERATIONS = {
  mul: (a, b) => a * b,
  div: (a, b) => (b === 0 ? NaN : a / b),
  sqr: (a) => a * a,
  pown: Math.pow,
  pow: (a, b) => (a < 0 ? NaN : Math.pow(a, b)),
  domain: (a) => 0 * a,
};

const linked = (model) => link(runPasses(model, "").program);

/** What a file declares, with its ranges as a system has them. */
export function declared(text, options = {}) {
  const model = resolve(text, options);
  const { box, innerBox, parameters } = linked(model);
  return {
    variables: model.variables.families,
    parameters: model.parameters.families,
    box: [...box],
    innerBox: [...innerBox],
    parameterValues: unpack(parameters),
  };
}

/** Nodes at a point in plain floating point, NaN where undefined. Parameters take their lower bounds. */
export function valuesAt(model, nodes, point) {
  const values = new Map();
  const valueOf = (node) => {
    if (node.range && node.total) return node.value ? node.value.valueOf() : node.range[0];
    if (node.kind === "variable") return point[node.index];
    if (node.kind === "parameter") return linked(model).parameters[2 * node.index];
    const args = node.args.map((arg) => values.get(arg));
    if (node.kind === "sum")
      return args.reduce((sum, arg, i) => sum + arg * node.coefficients[i].value.valueOf(), 0);
    return (OPERATIONS[node.kind] ?? Math[node.kind] ?? operationNamed(node.kind)!.approximate)(...args);
  };
  for (const node of cone(nodes)) values.set(node, valueOf(node));
  return nodes.map((node) => values.get(node) + 0);
}

export function residuals(text, point, options = {}) {
  const model = resolve(text, options);
  return valuesAt(
    model,
    model.equations.map(({ node }) => node),
    point,
  );
}

export function excesses(text, point, options = {}) {
  const model = resolve(text, options);
  return valuesAt(
    model,
    model.conditions.map(({ node }) => node),
    point,
  );
}

/** The diagnostics of a file that must be refused. */
export function mistakes(text, options = {}) {
  try {
    resolve(text, options);
  } catch (error) {
    if (error instanceof CompileError) return error.diagnostics;
    throw error;
  }
  throw new Error("the file was accepted");
}

/** Each mistake as `line:column message [hint]`. */
export function summaries(text, options = {}) {
  return mistakes(text, options).map(
    ({ line, column, message, hint }) => `${line}:${column} ${message} [${hint ?? ""}]`,
  );
}

export const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join("\n");
