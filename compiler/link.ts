import { interpret } from "../runtime/backends/interpreter.js";
import { linkGraph, type GeneratedCode } from "../runtime/backends/link.js";
import type { System } from "../runtime/backends/system.js";
import { ProgramGraph } from "../runtime/program/graph.js";
import type { Program } from "../runtime/program/program.js";
import { enablePairs } from "../runtime/strategy/complementarity/methods.js";
import { printAfterFunctions } from "./emit/javascript.js";
import { emitCode } from "./emit/module.js";
import type { Grain } from "./emit/schedule.js";
import { code } from "./emit/syntax.js";

/** Generates a program's code and links it in memory. Where the host forbids making code, the program is interpreted. */
export function link(program: Program, grain?: Grain): System {
  if (program.right) enablePairs();
  const graph = new ProgramGraph(program);
  const module = emitCode(graph, { grain });
  // The tables are handed over as they are, since a large one is slow to print and to parse.
  const tables: unknown[] = [];
  const { text, imports } = printAfterFunctions(module, code`return ${module.description};`, tables);
  let generate: (...imports: unknown[]) => GeneratedCode;
  try {
    generate = new Function(
      "data",
      ...imports.map(({ name }) => name),
      `"use strict";\n${text}`,
    ) as typeof generate;
  } catch (error) {
    if (!(error instanceof EvalError)) throw error;
    return interpret(graph);
  }
  return linkGraph(graph, generate(tables, ...imports.map(({ value }) => value)));
}
