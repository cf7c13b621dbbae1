import { InputError } from "../input-error.js";
import { anglesOf, memberCount, memberNames, nestMembers } from "../program/families.js";
import { hashText } from "../program/hash.js";
import type { Family, PartName, Program, Sense } from "../program/program.js";
import type { PackedBox, Pattern } from "../types.js";
import type { Backend } from "./backend.js";
import { bindEnclosures, bindEquations } from "./equations.js";
import { replaceParameters } from "./parameters.js";
import { TightEvaluator } from "./residual.js";
import type { Complementarity, Equations, ParameterValue, System } from "./system.js";
import { withParameters, type RowsTape, type Tape } from "./tape.js";

/** What a system is, apart from its back end and its parameters' values. The tapes are made when first needed. */
export interface Blueprint {
  readonly program?: Program;
  readonly source: string;
  readonly unknowns: readonly Family[];
  readonly parameters: readonly Family[];
  readonly box: PackedBox;
  readonly innerBox: PackedBox;
  readonly parameterValues: PackedBox;
  readonly operations: System["operations"];
  /** For each part that there is. */
  readonly patterns: Partial<Record<PartName, Pattern>>;
  readonly complementarity?: Omit<Complementarity, "left" | "right">;
  readonly sense?: Sense;
  tape(): Tape;
  /** A tape that computes a part's rows, and their nodes on it. */
  tapeOf(part: PartName): { tape: RowsTape; roots: Int32Array };
}

export function assembleSystem<Parameters, Unknowns>(
  blueprint: Blueprint,
  backend: Backend,
): System<Parameters, Unknowns> {
  const { program, unknowns, box, innerBox, operations, patterns, complementarity, sense } = blueprint;
  const n = memberCount(unknowns);
  const angles = anglesOf(unknowns);
  let names: string[] | undefined;

  const instantiate = (parameters: PackedBox): System<Parameters, Unknowns> => {
    const evaluator = backend(parameters);
    const bind = (part: PartName): Equations =>
      bindEquations(evaluator, part, patterns[part]!, () => {
        const { tape, roots } = blueprint.tapeOf(part);
        return new TightEvaluator(withParameters(tape, parameters), roots);
      });
    let tape: Tape | undefined;
    return {
      ...bind("equations"),
      program,
      angles,
      box,
      innerBox,
      parameters,
      operations,
      conditions: patterns.conditions && bind("conditions"),
      objective: sense && { ...bind("objective"), sense },
      complementarity: complementarity && { ...complementarity, left: bind("left"), right: bind("right") },
      derivative: patterns.derivative && bindEnclosures(evaluator, "derivative", patterns.derivative),
      get variables() {
        return (names ??= memberNames(unknowns));
      },
      get tape() {
        return (tape ??= withParameters(blueprint.tape(), parameters));
      },
      get fingerprint() {
        return hashText(`${blueprint.source} ${parameters.join()}`);
      },
      with: (values) =>
        instantiate(
          replaceParameters(blueprint.parameters, parameters, values as Record<string, ParameterValue>),
        ),
      named: (members) => {
        if (members?.length !== n) throw new InputError(`named: the box must have ${n} intervals`);
        return nestMembers(unknowns, members) as Unknowns;
      },
    };
  };
  return instantiate(blueprint.parameterValues);
}
