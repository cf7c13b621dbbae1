import { deriveTape } from "../../backends/derive-tape.js";
import { SUM_CODE, type Tape } from "../../backends/tape.js";
import { BoxInHand, type ReadonlyBox } from "../box-in-hand.js";
import { FAR, Growth } from "../narrowing/growth.js";
import { Tails } from "../narrowing/tails.js";

/** Of a longer objective, only so many terms are tried on their own. */
const MOST_TERMS = 32;
const KEPT_TAILS = 64;

/**
 * Shows that the objective exceeds a value on a box far from 0, where intervals give ∞ − ∞. The last equation of a lifted
 * tape is a sum, which says that sign·objective ≤ y. So does each part of that sum that lacks only positive terms. That
 * helps where x⁶ would hide y⁴, although x may be too small to count.
 */
export class Coercion {
  /** Coefficient and node of each term of that sum, of which y's is the last. */
  private readonly terms: [number, number][] = [];
  /** For each term, a tape which demands that it is not positive. */
  private readonly denials: Growth[];
  private readonly tails = new Map<string, Tails>();
  private readonly level: BoxInHand;

  constructor(
    private readonly lifted: Tape,
    private readonly sign: number,
  ) {
    const { equations, leaves, start, operands, inputs, variables } = lifted;
    const step = equations[equations.length - 1] - leaves;
    for (let at = start[step]; at < start[step + 1]; at += 2)
      this.terms.push([operands[at], operands[at + 1]]);
    this.denials = this.terms.slice(0, Math.min(MOST_TERMS, this.terms.length - 1)).map(([factor, node]) => {
      const isAdded = sign * inputs[2 * (factor - variables)] > 0;
      return new Growth(deriveTape(lifted, isAdded ? { atMostZero: [node] } : { atLeastZero: [node] }));
    });
    this.level = new BoxInHand(variables);
  }

  /** True if no feasible point of the box has a value of at most its last bound. */
  excludes(box: ReadonlyBox): boolean {
    const { level, tails } = this;
    const positive = [...this.denials.keys()].filter((i) => isDenied(this.denials[i], box));
    const key = positive.join();
    if (!tails.has(key)) {
      if (tails.size === KEPT_TAILS) tails.clear();
      tails.set(key, new Tails(this.tapeFor(positive)));
    }
    level.takeFrom({
      remove(into) {
        into.set(box);
        into[box.length - 2] = box[box.length - 1];
      },
    });
    if (!tails.get(key)!.narrow(level)) return true;
    level.handTo({ add() {} });
    return false;
  }

  /** It demands the whole sum, and each part with just one of the positive terms. */
  private tapeFor(positive: readonly number[]): Tape {
    const { lifted, terms } = this;
    const { equations, conditions, leaves, codes } = lifted;
    const [start, operands] = [Array.from(lifted.start), Array.from(lifted.operands)];
    const parts = positive.map((kept, k) => {
      terms.forEach((term, i) => (i === kept || !positive.includes(i)) && operands.push(...term));
      start.push(operands.length);
      return leaves + codes.length + k;
    });
    const whole: Tape = {
      ...lifted,
      codes: Int32Array.from([...codes, ...parts.map(() => SUM_CODE)]),
      start: Int32Array.from(start),
      operands: Int32Array.from(operands),
    };
    const sums = [equations[equations.length - 1], ...parts];
    return deriveTape(whole, {
      zero: equations.subarray(0, -1),
      atMostZero: this.sign > 0 ? [...conditions, ...sums] : conditions,
      atLeastZero: this.sign > 0 ? [] : sums,
    });
  }
}

/** Whether some far unknown, taken as the scale, rules the demand out on the whole box. */
function isDenied(growth: Growth, box: ReadonlyBox): boolean {
  for (let k = 0; k < box.length - 2; k += 2) {
    const distance = Math.max(box[k], -box[k + 1]);
    if (!(distance > FAR)) continue;
    const factors = box.slice().fill(Math.sign(box[k]), k, k + 2);
    if (growth.excludes(factors, [k], distance, Math.max(-box[k], box[k + 1]))) return true;
  }
  return false;
}
