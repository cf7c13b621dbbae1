import { InputError } from "../input-error.js";
import { memberNames, nestMembers, replaceParameters } from "./families.js";
import { hashText } from "./hash.js";
import { Machine, unpackProgram, type Program } from "./machine.js";
import { TightEvaluator } from "./residual.js";
import {
  FORMAT,
  type DerivativeSpecification,
  type EquationsSpecification,
  type Specification,
} from "./specification.js";
import type { Equations, ParameterValue, System } from "./system.js";
import type { Pattern } from "../types.js";
import { startsOf, unpackIntervals, unpackTable } from "./tables.js";
import { unpackTape, type Tape } from "./tape.js";

interface Programs {
  readonly pattern: Pattern;
  readonly value: Program;
  readonly jacobian: Program;
}

interface FullPrograms extends Programs {
  readonly slope: Program;
  readonly roots: Int32Array;
  readonly lastRoot: number;
}

/** Makes the system that a generated module describes. */
export function linkSystem<Parameters, Unknowns>(specification: Specification): System<Parameters, Unknowns> {
  if (specification.format !== FORMAT) {
    throw new InputError(`this module has format ${specification.format}, which needs a newer eqnc/runtime`);
  }
  const variables = memberNames(specification.variables);
  const n = variables.length;
  const box = unpackIntervals(specification.box);
  const innerBox = unpackIntervals(specification.innerBox);
  const kernels = specification.kernels.map(({ enclose, approximate, table }) => ({
    enclose,
    approximate,
    table: unpackTable(table),
  }));
  const equations = unpackEquations(specification.equations, n);
  const conditions = specification.conditions && unpackEquations(specification.conditions, n);
  const derivative = specification.derivative && unpackPrograms(specification.derivative, n);
  const perp = specification.complementarity && {
    kind: specification.complementarity.kind,
    solve: specification.complementarity.solve,
    rows: unpackTable(specification.complementarity.rows),
    variables: unpackTable(specification.complementarity.variables),
    left: unpackEquations(specification.complementarity.left, n),
    right: unpackEquations(specification.complementarity.right, n),
  };
  const { value, jacobian, slope } = specification.equations;
  const operations = { value: value.operations, jacobian: jacobian.operations, slope: slope.operations };

  const instantiate = (parameters: Float64Array): System<Parameters, Unknowns> => {
    const machine = new Machine(specification, kernels, n, parameters);
    let tape: Tape | undefined;
    let tight: TightEvaluator | undefined;
    const tapeOf = (): Tape => (tape ??= unpackTape(specification, n, parameters));
    const bind = (programs: FullPrograms): Equations =>
      bindEquations(machine, programs, () => (tight ??= new TightEvaluator(tapeOf())));
    return {
      ...bind(equations),
      variables,
      box,
      innerBox,
      parameters,
      operations,
      conditions: conditions && bind(conditions),
      complementarity: perp && { ...perp, left: bind(perp.left), right: bind(perp.right) },
      derivative: derivative && bindEnclosures(machine, derivative),
      get tape() {
        return tapeOf();
      },
      get fingerprint() {
        return hashText(`${specification.source} ${parameters.join()}`);
      },
      with: (values) =>
        instantiate(
          replaceParameters(specification.parameters, parameters, values as Record<string, ParameterValue>),
        ),
      named: (members) => {
        if (members?.length !== n) throw new InputError(`named: the box must have ${n} intervals`);
        return nestMembers(specification.variables, members) as Unknowns;
      },
    };
  };
  return instantiate(unpackIntervals(specification.parameterValues));
}

function unpackPrograms(
  { rowLengths, columns, value, jacobian }: DerivativeSpecification,
  n: number,
): Programs {
  const rowStart = startsOf(unpackTable(rowLengths));
  return {
    pattern: { rows: rowStart.length - 1, columns: n, rowStart, column: unpackTable(columns) },
    value: unpackProgram(value),
    jacobian: unpackProgram(jacobian),
  };
}

function unpackEquations(specification: EquationsSpecification, n: number): FullPrograms {
  const roots = unpackTable(specification.roots);
  const lastRoot = roots.reduce((last, root) => Math.max(last, root), 0);
  return { ...unpackPrograms(specification, n), slope: unpackProgram(specification.slope), roots, lastRoot };
}

function bindEnclosures(
  machine: Machine,
  { pattern, value, jacobian }: Programs,
): NonNullable<System["derivative"]> {
  return {
    pattern,
    value: (x, out) => machine.enclose(value, machine.loadBox(x, false), out),
    jacobian: (x, out) => machine.encloseMatrix(jacobian, machine.loadBox(x, false), out),
  };
}

function bindEquations(machine: Machine, programs: FullPrograms, tight: () => TightEvaluator): Equations {
  const { value, jacobian, slope, roots, lastRoot } = programs;
  return {
    ...bindEnclosures(machine, programs),
    slope: (z, x, out) =>
      machine.encloseMatrix(slope, machine.loadBox(z, true) && machine.loadBox(x, false), out),
    residual: (point, out) => {
      // Both evaluations enclose f, and either can show that it is defined.
      const valid = machine.loadPoint(point);
      const defined = machine.enclose(value, valid, out);
      return (valid && tight().narrow(point, roots, lastRoot, out)) || defined;
    },
    approximate: (point, out) => machine.approximate(value, point, out),
    approximateJacobian: (point, out) => machine.approximate(jacobian, point, out),
  };
}
