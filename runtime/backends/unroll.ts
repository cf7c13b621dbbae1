import type { Operation } from "../operations/operation.js";
import type { ProgramGraph } from "../program/graph.js";
import type { Places } from "./places.js";
import { SUM_CODE, type TapeSteps } from "./tape.js";

/** Gives the operation that a program names. */
export type Library = (name: string) => Operation;

/** The steps that compute these nodes in every turn. They are the last that `places` stores, in the same order. */
export function unrollSteps(
  graph: ProgramGraph,
  library: Library,
  places: Places,
  nodes: readonly number[],
): TapeSteps {
  let [steps, length] = [0, 0];
  for (const node of nodes) {
    steps += graph.sizeOf(node);
    length += graph.sizeOf(node) * (graph.firstOperand(node + 1) - graph.firstOperand(node));
  }
  const names: string[] = [];
  const codes = new Int32Array(steps);
  const start = new Int32Array(steps + 1);
  const operands = new Int32Array(length);
  let [step, end] = [0, 0];
  for (const node of nodes) {
    const [kind, loop] = [graph.kindOf(node), graph.loopOf(node)];
    const [from, to] = [graph.firstOperand(node), graph.firstOperand(node + 1)];
    if (kind !== "sum" && !names.includes(kind)) names.push(kind);
    const code = kind === "sum" ? SUM_CODE : names.indexOf(kind);
    for (let turn = 0, turns = graph.loops.size[loop]; turn < turns; turn++) {
      for (let i = from; i < to; i++) operands[end++] = places.of(graph.operands[i], loop, turn);
      codes[step++] = code;
      start[step] = end;
    }
  }
  return { leaves: places.length - steps, operations: names.map(library), codes, start, operands };
}
