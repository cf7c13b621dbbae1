// Runs modules of format 1. They bring unrolled tables in place of a program, so no other back end can read them.
import { BALL, intervalToBall, setBall } from "../arithmetic/ball.js";
import { ETA, UNIT } from "../arithmetic/constants.js";
import { assembleSystem, type Blueprint } from "../backends/assemble.js";
import { Machine, SCRATCH, type MachineCode, type Schedule } from "../backends/machine.js";
import { pairs } from "../backends/pair-methods.js";
import type { System } from "../backends/system.js";
import { SUM_CODE, type Tape } from "../backends/tape.js";
import { InputError } from "../input-error.js";
import { memberCount } from "../program/families.js";
import { PARTS, type PartName } from "../program/program.js";
import { startsOf } from "../program/tables.js";
import type { Pattern } from "../types.js";
import type { EquationsSpecification, Specification } from "./specification.js";
import { unpackIntervals, unpackRuns } from "./tables.js";

type Parts = Partial<Record<PartName, EquationsSpecification>>;

export function linkFormat1<Parameters, Unknowns>(
  specification: Specification,
): System<Parameters, Unknowns> {
  if (specification.format !== 1) {
    throw new InputError(`this module has format ${specification.format}, which needs a newer eqnc/runtime`);
  }
  const { equations, conditions, derivative, complementarity: perp } = specification;
  if (perp) pairs.methods = perp.solve;
  const parts: Parts = { equations, conditions, derivative, left: perp?.left, right: perp?.right };
  const n = memberCount(specification.variables);
  const patterns: Blueprint["patterns"] = {};
  for (const part of PARTS) if (parts[part]) patterns[part] = patternOf(parts[part], n);
  const strict = new Uint8Array(patterns.conditions?.rows ?? 0);
  let unpacked: Tape | undefined;
  const tape = (): Tape => (unpacked ??= { ...unpackTape(specification, n), strict });
  const parameterValues = unpackIntervals(specification.parameterValues);
  const blueprint: Blueprint = {
    source: specification.source,
    unknowns: specification.variables,
    parameters: specification.parameters,
    box: unpackIntervals(specification.box),
    innerBox: unpackIntervals(specification.innerBox),
    parameterValues,
    // Such a module does not tell how far it rounded a range, so only a single double is sure.
    innerParameters: parameterValues.map((_, k) => parameterValues[k ^ 1]),
    strict,
    operations: {
      value: equations.value.operations,
      jacobian: equations.jacobian.operations,
      slope: equations.slope!.operations,
    },
    patterns,
    complementarity: perp && {
      kind: perp.kind,
      kindIfPaired: perp.kind,
      rows: unpackRuns(perp.rows),
      variables: unpackRuns(perp.variables),
    },
    tape,
    tapeOf: (part) => ({ tape: tape(), roots: unpackRuns(parts[part]!.roots) }),
  };
  const code = machineCodeOf(specification, parts, n);
  return assembleSystem(blueprint, (parameters) => new Machine(code, parameters));
}

function patternOf({ rowLengths, columns }: EquationsSpecification, n: number): Pattern {
  const rowStart = startsOf(unpackRuns(rowLengths));
  return { rows: rowStart.length - 1, columns: n, rowStart, column: unpackRuns(columns) };
}

function machineCodeOf(specification: Specification, parts: Parts, unknowns: number): MachineCode {
  const { kernels, constants, workspace, parameters } = specification;
  const schedules = new Map<object, Schedule>();
  return {
    unknowns,
    kernels: kernels.map(({ enclose, approximate, table }) => ({
      enclose,
      approximate,
      table: unpackRuns(table),
    })),
    scheduleOf(part, role) {
      const packed = parts[part]![role]!;
      if (!schedules.has(packed))
        schedules.set(packed, { steps: unpackRuns(packed.steps), outputs: unpackRuns(packed.outputs) });
      return schedules.get(packed)!;
    },
    createWorkspace() {
      const w = new Float64Array(workspace);
      w.set(
        constants.filter((_, i) => i % 3 < 2),
        SCRATCH + 4 * unknowns + 2 * memberCount(parameters),
      );
      return w;
    },
  };
}

function unpackTape(specification: Specification, variables: number): Omit<Tape, "strict"> {
  const { constants, tape } = specification;
  const first = memberCount(specification.parameters);
  const inputs = new Float64Array(2 * (first + tape.constants));
  const balls = new Float64Array(BALL * (first + tape.constants));
  for (let k = 0; k < tape.constants; k++) {
    const [lower, upper, tail] = constants.slice(3 * k, 3 * k + 3);
    inputs.set([lower, upper], 2 * (first + k));
    // The tail was rounded down, by less than one ulp.
    if (tail) setBall(balls, BALL * (first + k), lower, tail, 2 * UNIT * tail + ETA);
    else intervalToBall(balls, BALL * (first + k), Float64Array.of(lower, upper), 0);
  }
  const runs = unpackRuns(tape.operations);
  const names = tape.names.filter((name) => name !== "sum");
  const codeOf = tape.names.map((name) => (name === "sum" ? SUM_CODE : names.indexOf(name)));
  return {
    variables,
    leaves: variables + first + tape.constants,
    inputs,
    balls,
    operations: names.map((name) => tape.functions[name].operation),
    codes: runs.filter((_, i) => i % 2 === 0).map((position) => codeOf[position]),
    start: startsOf(runs.filter((_, i) => i % 2 === 1)),
    operands: unpackRuns(tape.operands),
    equations: unpackRuns(specification.equations.roots),
    conditions: unpackRuns(specification.conditions?.roots),
  };
}
