// The back end that needs no generated code: it walks a tape for each computation.
import { midpoint } from "../arithmetic/measures.js";
import { operationNamed } from "../operations/lookup.js";
import type { Operation } from "../operations/operation.js";
import { computationOf, type Computation, type ProgramGraph } from "../program/graph.js";
import type { PackedBox, Point } from "../types.js";
import { assembleSystem } from "./assemble.js";
import type { Routine } from "./backend.js";
import { blueprintOf } from "./blueprint.js";
import { layOutTape } from "./lay-out.js";
import { IntervalSemantics, PlainSemantics } from "./semantics.js";
import type { System } from "./system.js";
import type { RowsTape } from "./tape.js";
import type { Library } from "./unroll.js";
import { walkTape } from "./walk.js";

/** A computation with its loops unrolled. */
interface Script {
  readonly tape: RowsTape;
  readonly isGuard: Uint8Array;
  readonly outputs: Int32Array;
}

export const everyOperation: Library = (name) => operationNamed(name)!;

export function interpret(graph: ProgramGraph): System {
  const scripts = new Map<string, Script>();
  return assembleSystem(blueprintOf(graph, everyOperation), (parameters) => {
    const inputs = new Float64Array(4 * graph.unknowns);
    return {
      inputs,
      routine(part, role) {
        const key = `${part} ${role}`;
        if (!scripts.has(key)) scripts.set(key, scriptOf(graph, computationOf(graph.program[part]!, role)!));
        return new InterpretedRoutine(scripts.get(key)!, inputs, parameters);
      },
    };
  });
}

function scriptOf(graph: ProgramGraph, { outputs, guards }: Computation): Script {
  const { tape, places } = layOutTape(graph, everyOperation, [outputs.operands, guards], "all");
  const isGuard = new Uint8Array(places.length);
  for (const guard of guards) isGuard.fill(1, places.of(guard), places.of(guard) + graph.sizeOf(guard));
  return { tape, isGuard, outputs: places.ofListing(outputs) };
}

/** Only a guard's result counts. */
class GuardedSemantics extends IntervalSemantics {
  constructor(
    w: PackedBox,
    private readonly isGuard: Uint8Array,
  ) {
    super(w);
  }

  override sum(node: number, operands: Int32Array, from: number, to: number): boolean {
    super.sum(node, operands, from, to);
    return true;
  }

  override apply(node: number, operation: Operation, a: number, b: number, c: number): boolean {
    return super.apply(node, operation, a, b, c) || this.isGuard[node] === 0;
  }
}

class InterpretedRoutine implements Routine {
  readonly outputs: number;
  private readonly intervals: GuardedSemantics;
  private plain: PlainSemantics | undefined;

  constructor(
    private readonly script: Script,
    private readonly inputs: PackedBox,
    parameters: PackedBox,
  ) {
    this.outputs = script.outputs.length;
    this.intervals = new GuardedSemantics(new Float64Array(2 * script.isGuard.length + 2), script.isGuard);
    this.intervals.w.set(script.tape.inputs, inputs.length);
    this.intervals.w.set(parameters, inputs.length);
  }

  enclose(out: Float64Array): boolean {
    const { tape, outputs } = this.script;
    const { w } = this.intervals;
    w.set(this.inputs);
    const defined = walkTape(tape, this.intervals);
    for (let i = 0; i < outputs.length; i++) {
      out[2 * i] = w[2 * outputs[i]];
      out[2 * i + 1] = w[2 * outputs[i] + 1];
    }
    return defined;
  }

  approximate(point: Point, out: Float64Array): void {
    const { tape, outputs, isGuard } = this.script;
    const { w } = this.intervals;
    this.plain ??= new PlainSemantics(Float64Array.from(isGuard, (_, i) => midpoint(w[2 * i], w[2 * i + 1])));
    const { values } = this.plain;
    for (let i = 0; i < this.inputs.length / 4; i++) values[i] = point[i];
    walkTape(tape, this.plain);
    for (let i = 0; i < outputs.length; i++) out[i] = values[outputs[i]];
  }
}
