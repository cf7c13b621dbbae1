import { unpack } from "../../arithmetic/packed.js";
import type { Equations } from "../../backends/system.js";
import type { Box, IntervalLike } from "../../types.js";
import { centreOf } from "../../arithmetic/boxes.js";
import { readBox, readEnclosure, readPointLike } from "./input.js";
import type { StepOptions } from "./iteration.js";
import { LinearForm } from "../../proof/zeros/linear-form.js";

/**
 * f(z) + M·(X − z), which encloses the range of f: the mean value form, or with slopes the slope form.
 * Null if f may be undefined or discontinuous. The system need not be square.
 */
export function centredForm(
  system: Equations,
  box: readonly IntervalLike[],
  options: StepOptions = {},
): Box | null {
  const { columns } = system.pattern;
  const X = readBox(box, columns);
  const enclosure = readEnclosure(options.enclosure) ?? "derivative";
  const centre =
    options.centre === undefined ? centreOf(X) : readPointLike(options.centre, "centre", columns);
  const form = new LinearForm(system);
  return form.setCentre(centre) && form.cover(X, enclosure) ? unpack(form.range()) : null;
}
