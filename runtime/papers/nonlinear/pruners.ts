import type { Pruner, StepListener } from "../../search/types.js";
import { unpack } from "../../arithmetic/packed.js";
import type { Equations } from "../../backends/system.js";
import type { Enclosure } from "../../types.js";
import { excludesZero, hasShrunk, isBounded, largest } from "../../arithmetic/boxes.js";
import { OperatorStepper } from "../../proof/zeros/stepper.js";
import { AlgorithmA } from "./algorithm-a.js";
import { type PaperMethod, paperOperator } from "./operators.js";

/** A step is worth another if some side shrinks below this share of its width. */
const PROGRESS = 0.9;
const MOST_STEPS = 64;
/** A box is settled when its widths are below this share of its size. */
const SETTLED = 1e-14;
const NARROW = 1e-7;

/** The range test, and then a paper's method for as long as it makes progress. */
export function createPaperPruner(
  system: Equations,
  method: PaperMethod,
  enclosure: Enclosure,
  onStep?: StepListener,
): Pruner {
  const algorithmA = method === "kn" ? new AlgorithmA(system.pattern) : undefined;
  const operator = algorithmA?.schedule ?? paperOperator(system.pattern, method);
  const stepper = new OperatorStepper(system);
  const range = new Float64Array(2 * system.pattern.rows);
  const before = new Float64Array(2 * system.pattern.columns);

  return {
    prune(box, gap) {
      const defined = system.value(box, range);
      if (excludesZero(range)) return "empty";
      if (!defined || !isBounded(box)) return "open";
      algorithmA?.restart();
      // The size at the start, because a box about 0 shrinks for hundreds of steps and never looks narrow beside itself.
      const size = Math.min(largest(box), 1);
      const isNarrow = (share: number): boolean =>
        box.every((x, k) => k % 2 === 0 || x - box[k - 1] <= share * Math.max(Math.abs(x), NARROW * size));
      let exists = false;
      let regular = false;
      for (let step = 1; step <= MOST_STEPS; step++) {
        before.set(box);
        const contraction = stepper.step(operator, box, enclosure);
        if (contraction.failure) break;
        onStep?.(step, unpack(before), contraction.empty ? null : unpack(box));
        if (contraction.empty) return "empty";
        if (contraction.gap) {
          gap.variable = 0;
          [gap.below, gap.above] = contraction.gap;
          break;
        }
        exists ||= contraction.exists;
        regular ||= contraction.regular;
        // Where the α condition fails, the paper bisects.
        if (algorithmA?.started === false || !hasShrunk(before, box, PROGRESS) || isNarrow(SETTLED)) break;
      }
      return exists || (regular && isNarrow(NARROW)) ? "converged" : "open";
    },
  };
}
