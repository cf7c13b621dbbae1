// The compiler has proved every equation and side condition periodic in each of a system's angles, their domains included.
// So a whole turn of an angle takes each solution to a solution, for every value of the parameters.
import { addDown, addUp, mulDown, mulUp } from "../../arithmetic/rounding.js";
import type { System } from "../../backends/system.js";
import { PI_DOWN, PI_UP } from "../../operations/shared/constants.js";
import type { PackedBox } from "../../types.js";
import type { ProofListener } from "../claim.js";
import { assertSolutions } from "./assert.js";
import { holdsFor, type ProvedSolution, type SolutionClaim } from "./claims.js";

/** How many whole turns to add to each of the system's `angles`. */
export type Turns = readonly number[];

/** The new box holds the old one, moved by these turns. Its solutions are the same ones on the circle. */
export interface WholeTurnsWitness {
  readonly rule: "whole turns";
  readonly turns: Turns;
  readonly premise?: ProvedSolution;
}

/** Encloses box + 2π·turns. A hint that is no whole number counts as 0. */
export function turnedBox({ angles }: Pick<System, "angles">, box: PackedBox, turns: Turns): PackedBox {
  const turned = box.slice();
  angles.forEach((j, i) => {
    const k = turns[i];
    if (k === 0 || !Number.isSafeInteger(k)) return;
    // 2k is exact, and 2kπ lies between its products with the doubles about π.
    turned[2 * j] = addDown(box[2 * j], mulDown(2 * k, k > 0 ? PI_DOWN : PI_UP));
    turned[2 * j + 1] = addUp(box[2 * j + 1], mulUp(2 * k, k > 0 ? PI_UP : PI_DOWN));
  });
  return turned;
}

/** Replaces a box by one that holds all of its solutions, some turns away. */
export function reduceByTurns(
  system: Pick<System, "angles">,
  box: PackedBox,
  turns: Turns,
  listener?: ProofListener,
): PackedBox {
  const turned = turnedBox(system, box, turns);
  const witness: WholeTurnsWitness = { rule: "whole turns", turns: [...turns] };
  listener?.reduced({ before: box, after: [turned], witness });
  return turned;
}

/** The same for a solution's box. Rounding widens it, so that it may take in a second solution: uniqueness is lost. */
export function turnSolution(
  system: System,
  premise: ProvedSolution,
  turns: Turns,
  listener?: ProofListener,
): SolutionClaim<"exists"> | undefined {
  if (!holdsFor(premise, system)) return undefined;
  const box = reduceByTurns(system, premise.box, turns, listener);
  const witness: WholeTurnsWitness = { rule: "whole turns", turns: [...turns], premise };
  return assertSolutions("exists", box, witness, premise.marks, system, listener);
}
