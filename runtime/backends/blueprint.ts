// Reads off a program what every back end needs alike. Here its loops are run.
import { PI_UP } from "../operations/shared/constants.js";
import { anglesOf } from "../program/families.js";
import { computationOf, forEachEntry, ProgramGraph } from "../program/graph.js";
import type { Listing } from "../program/loops.js";
import {
  PARTS,
  RELATIONS,
  UNBOUNDED,
  type Declarations,
  type Functions,
  type PartName,
  type Program,
  type Role,
} from "../program/program.js";
import { startsOf, unpackTable } from "../program/tables.js";
import type { PackedBox, Pattern } from "../types.js";
import type { Blueprint } from "./assemble.js";
import { Constants } from "./constants.js";
import { layOutTape } from "./lay-out.js";
import type { Complementarity } from "./system.js";
import type { OutputPart, OutputTape, RowsTape, Tape } from "./tape.js";
import type { Library } from "./unroll.js";

export function blueprintOf(graph: ProgramGraph, library: Library): Blueprint {
  const { program } = graph;
  const patterns: Blueprint["patterns"] = {};
  for (const part of PARTS) if (program[part]) patterns[part] = patternOf(graph, program[part]);
  const [box, innerBox] = encloseRanges(graph, library, program.unknowns);
  for (const j of anglesOf(program.unknowns.families)) box.set([-PI_UP, PI_UP], 2 * j);
  const cost = (role: Role): number =>
    graph
      .liveNodes(computationOf(program.equations, role)!)
      .reduce((count, node) => count + graph.sizeOf(node) * graph.operationCount(node), 0);
  const tapes = new Map<PartName, { tape: RowsTape; roots: Int32Array }>();
  let shared: Tape | undefined;
  const tape = (): Tape => (shared ??= share());
  const tapeOf: Blueprint["tapeOf"] = (part) => {
    if (part === "equations" && !program.conditions) return { tape: tape(), roots: tape().equations };
    if (!tapes.has(part)) {
      const [tape, roots] = unrollRows(graph, library, [program[part]!]);
      tapes.set(part, { tape, roots });
    }
    return tapes.get(part)!;
  };
  const strict = strictRows(graph);
  const share = (part?: OutputPart): OutputTape => {
    const parts = [program.equations, program.conditions, part && program[part]];
    const [tape, equations, conditions, outputs] = unrollRows(graph, library, parts);
    return { ...tape, equations, conditions, strict, outputs };
  };
  const outputTapes: Partial<Record<OutputPart, OutputTape>> = {};
  const [parameterValues, innerParameters] = encloseRanges(graph, library, program.parameters);
  return {
    program,
    source: program.source,
    unknowns: program.unknowns.families,
    parameters: program.parameters.families,
    box,
    innerBox,
    parameterValues,
    innerParameters,
    strict,
    operations: { value: cost("value"), jacobian: cost("jacobian"), slope: cost("slope") },
    patterns,
    complementarity: program.right && pairsOf(graph),
    sense: program.objective?.sense,
    tape,
    tapeWith: (part) => (outputTapes[part] ??= share(part)),
    tapeOf,
    scaled: program.scaled && (() => blueprintOf(new ProgramGraph(scaledProgram(program)), library)),
  };
}

function scaledProgram(program: Program): Program {
  const equations = { ...program.equations, ...program.scaled };
  return { ...program, equations, scaled: undefined, derivative: undefined };
}

function rowsOf(functions: Functions | undefined): Listing {
  return { loops: unpackTable(functions?.loops ?? []), operands: unpackTable(functions?.values ?? []) };
}

function strictRows({ program: { conditions }, loops }: ProgramGraph): Uint8Array {
  const relations = unpackTable(conditions?.relations ?? []);
  return new Uint8Array(
    loops.unroll(rowsOf(conditions).loops, (row) => Number(RELATIONS[relations[row]] === "<")),
  );
}

function patternOf(graph: ProgramGraph, functions: Functions): Pattern {
  const [loops, lengths, columns] = [functions.loops, functions.rowLengths, functions.columns].map(
    unpackTable,
  );
  const rowStart = startsOf(graph.loops.unroll(loops, (row) => lengths[row]));
  const column = graph.loops.unroll(forEachEntry(functions, loops), (entry, loop, turn) =>
    graph.inputAt(columns[entry], loop, turn),
  );
  return { rows: rowStart.length - 1, columns: graph.unknowns, rowStart, column };
}

/** The declared ranges rounded outward, and rounded inward. */
function encloseRanges(
  graph: ProgramGraph,
  library: Library,
  declared: Declarations,
): [PackedBox, PackedBox] {
  const loops = unpackTable(declared.loops);
  const [outer, inner] = [0, 1].map(() => new Float64Array(2 * graph.loops.count(loops)));
  [declared.lower, declared.upper].map(unpackTable).forEach((bounds, end) => {
    const { places, w } = new Constants(graph, library, bounds);
    const found = graph.loops.unroll(loops, (item, loop, turn) =>
      bounds[item] === UNBOUNDED ? -1 : places.of(bounds[item], loop, turn),
    );
    const endless = end ? Infinity : -Infinity;
    for (let i = 0; i < found.length; i++) {
      outer[2 * i + end] = found[i] < 0 ? endless : w[2 * found[i] + end];
      inner[2 * i + end] = found[i] < 0 ? endless : w[2 * found[i] + 1 - end];
    }
  });
  return [outer, inner];
}

/** One tape for these parts, and the nodes of each one's rows. */
function unrollRows(
  graph: ProgramGraph,
  library: Library,
  parts: readonly (Functions | undefined)[],
): [RowsTape, ...Int32Array[]] {
  const rows = parts.map(rowsOf);
  const { tape, places } = layOutTape(
    graph,
    library,
    rows.map(({ operands }) => operands),
    "without centres",
  );
  return [tape, ...rows.map((listing) => places.ofListing(listing))];
}

function pairsOf(graph: ProgramGraph): Pick<Complementarity, "kind" | "kindIfPaired" | "rows" | "variables"> {
  const { equations, left, right } = graph.program;
  const relations = unpackTable(equations.relations);
  const { loops, operands } = rowsOf(left);
  const NO_PAIR = -2;
  const own = graph.loops.unroll(loops, (row, loop, turn) => {
    if (RELATIONS[relations[row]] !== "perp") return NO_PAIR;
    const input = graph.isInput(operands[row]) ? graph.inputAt(operands[row], loop, turn) : -1;
    return input < graph.unknowns ? input : -1;
  });
  const rows = own.map((_, row) => row).filter((row) => own[row] !== NO_PAIR);
  const variables = rows.map((row) => own[row]);
  // The compiler judges each row by itself. The structure also needs another unknown in each.
  const uses = new Int32Array(graph.unknowns);
  const areDistinct = variables.every((j) => j >= 0 && uses[j]++ === 0);
  return { kind: areDistinct ? right!.kind : "general", kindIfPaired: right!.kind, rows, variables };
}
