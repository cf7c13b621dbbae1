import { toInterval, unpack } from "../../arithmetic/packed.js";
import { freeParameter } from "../../backends/free-parameter.js";
import type { System } from "../../backends/system.js";
import { InputError } from "../../input-error.js";
import { isWideRange } from "../../proof/zeros/parameters.js";
import { decidedShare } from "../../search/decided-share.js";
import type { Question, Work } from "../../search/question.js";
import { readStored, readStoredBox } from "../../search/stored.js";
import type { Box, Interval } from "../../types.js";
import { SweepSearch } from "./sweep-search.js";
import type { Stretch, SweepFinding, SweepOptions, SweepResult } from "./types.js";

const MOST_LISTED = 10;

export const SWEEP: Question<SweepOptions, SweepResult, Box, SweepFinding> = {
  name: "sweep",
  settings(system, { parameter, range }) {
    const { rows, columns } = system.pattern;
    if (rows !== columns)
      throw new InputError(
        `a sweep needs as many equations as unknowns, but has ${rows} for ${columns}; pave takes any number`,
      );
    const j = indexOf(system, parameter);
    const name = system.parameterNames[j];
    const ends = toInterval(range ?? [...system.parameters.subarray(2 * j, 2 * j + 2)], "range");
    if (!(isWideRange(Float64Array.from(ends), 0) && ends[1] - ends[0] < Infinity))
      throw new InputError(
        `a sweep needs a finite range for ${name} that is more than one value, such as [0, 1]`,
      );
    return { parameter: name, range: ends };
  },
  start: (system, options) =>
    options.resume === undefined
      ? { pending: [[...unpack(system.box), options.range!]], found: [] }
      : resumed(system, options.resume, options),
  open: (system, { parameter, range }) =>
    new SweepSearch(system, freeParameter(system, indexOf(system, parameter), range!)),
  standing(system, { pending, found }) {
    // The parameter's range is not the system's own, but all the work covers it.
    const values = [...pending, ...found.map(({ box }) => box)].map((box) => box.at(-1)!);
    const range = values.reduce<Interval>(
      (all, side) => [Math.min(all[0], side[0]), Math.max(all[1], side[1])],
      [Infinity, -Infinity],
    );
    return {
      decided: decidedShare({ box: Float64Array.from([...system.box, ...range]) }, pending),
      solutions: found.length,
    };
  },
};

function indexOf({ parameterNames }: System, parameter: string): number {
  const bare = (name: string): string => String(name).replace(/\s/g, "");
  const j = parameterNames.findIndex((name) => bare(name) === bare(parameter));
  if (j >= 0) return j;
  const listed =
    parameterNames.slice(0, MOST_LISTED).join(", ") + (parameterNames.length > MOST_LISTED ? ", …" : "");
  const choices = listed ? `the parameters are ${listed}` : "there is none; declare one with 'param'";
  if (typeof parameter !== "string") throw new InputError(`name the parameter to sweep: ${choices}`);
  throw new InputError(`cannot sweep '${parameter}', which is no parameter: ${choices}`);
}

function resumed(
  system: System,
  stored: SweepResult,
  { parameter, range }: SweepOptions,
): Work<Box, SweepFinding> {
  const sides = system.variables.length + 1;
  const withoutParameter = (box: Box): Box => (Array.isArray(box) ? box.slice(0, -1) : box);
  const pending = Array.isArray(stored?.pending) ? stored.pending.map(withoutParameter) : stored?.pending;
  readStored(system, { ...stored, pending }, "sweep", "branches");
  const { spans, branches, undecided } = stored;
  if (!Array.isArray(spans) || !Array.isArray(undecided) || !branches.every(Array.isArray))
    throw new InputError("resume: this is not a result of sweep with version 1");
  if (
    stored.parameter !== parameter ||
    spans[0]?.range?.[0] !== range![0] ||
    spans.at(-1)?.range?.[1] !== range![1]
  )
    throw new InputError("resume: the result comes from a sweep of another parameter, or of another range");
  const read =
    (status: SweepFinding["status"], list: string) =>
    (stretch: Stretch): SweepFinding => ({
      status,
      box: readStoredBox(
        Array.isArray(stretch?.box) ? [...stretch.box, stretch.range] : [],
        sides,
        `a stretch of ${list}, with its range,`,
      ),
    });
  return {
    pending: stored.pending.map((box, i) => readStoredBox(box, sides, `pending[${i}]`)),
    found: [...branches.flat().map(read("arc", "branches")), ...undecided.map(read("unknown", "undecided"))],
  };
}
