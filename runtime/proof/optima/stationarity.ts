import { isBounded } from "../../arithmetic/boxes.js";
import { deriveTape } from "../../backends/derive-tape.js";
import { signOf } from "../../backends/lifted-tape.js";
import type { System } from "../../backends/system.js";
import { TapeBuilder } from "../../backends/tape-builder.js";
import { addGradient } from "../../backends/tape-gradient.js";
import type { Tape } from "../../backends/tape.js";
import { max } from "../../operations/max.js";
import { min } from "../../operations/min.js";
import type { PackedBox } from "../../types.js";
import type { BoxInHand } from "../box-in-hand.js";
import { GraphRules } from "../narrowing/graph-rules.js";
import { definednessOf, widenWithin } from "./surroundings.js";

/**
 * Where the model is smooth about a bounded box, and no condition is strict, a sequence in it that tends to the infimum has
 * a minimiser for a limit. At that, the derivative g by an unknown x in [l, u] that no statement holds back is 0, unless x
 * is at a bound and g points inward. That is min(x − l, max(x − u, g)) = 0, one more equation for the lifted tape.
 */
export class Stationarity {
  private readonly rules: GraphRules;
  private readonly isDefinedOn: (box: PackedBox) => boolean;
  private readonly isAlwaysDefined: boolean;
  private readonly wider: PackedBox;
  /** What it costs to see that a box is smooth, in operands. */
  readonly checkCost: number;

  private constructor(
    private readonly declared: PackedBox,
    whole: Tape,
  ) {
    this.rules = new GraphRules(deriveTape(whole, { zero: whole.equations, atMostZero: whole.conditions }));
    this.isDefinedOn = definednessOf(whole);
    this.isAlwaysDefined = this.isDefinedOn(declared);
    this.checkCost = this.isAlwaysDefined ? 0 : whole.operands.length;
    this.wider = declared.slice();
  }

  /** Undefined if the argument cannot apply, or no unknown is free. */
  static of(system: System, lifted: Tape): Stationarity | undefined {
    const free = freeUnknowns(system);
    if (free.length === 0 || system.conditions?.strict.includes(1)) return undefined;
    const builder = new TapeBuilder(lifted);
    const gradient = addGradient(builder, lifted, [
      [builder.integer(signOf(system)), lifted.equations.at(-1)!],
    ]);
    if (!gradient) return undefined;
    const { box: outer, innerBox: inner } = system;
    const rows = free.map((j) => {
      const [k, l] = [2 * j, 2 * j + 1];
      const from = (lower: number, upper: number): number =>
        builder.subtract(j, builder.constant(lower, upper));
      let row = gradient[j];
      if (outer[l] < Infinity) row = builder.apply(max, from(Math.min(inner[l], outer[l]), outer[l]), row);
      if (outer[k] > -Infinity) row = builder.apply(min, from(outer[k], Math.max(inner[k], outer[k])), row);
      return row;
    });
    return new Stationarity(outer, builder.finish([...lifted.equations, ...rows], lifted.conditions));
  }

  get work(): number {
    return this.rules.work;
  }

  /** The rules of the tape with those equations, if they may be applied to this box. */
  rulesFor({ bounds }: BoxInHand): GraphRules | undefined {
    const { declared, wider } = this;
    if (!isBounded(bounds, declared.length)) return undefined;
    widenWithin(declared, bounds, wider);
    return this.isAlwaysDefined || this.isDefinedOn(wider) ? this.rules : undefined;
  }
}

/** Those of the objective that are in no equation, and in no side condition that may fail in the declared box. */
function freeUnknowns({ pattern, conditions, objective, box }: System): number[] {
  const tied = new Set(pattern.column);
  if (conditions) {
    const { rows, rowStart, column } = conditions.pattern;
    const values = new Float64Array(2 * rows);
    conditions.value(box, values);
    for (let i = 0; i < rows; i++)
      for (let p = rowStart[i]; p < rowStart[i + 1] && !(values[2 * i + 1] <= 0); p++) tied.add(column[p]);
  }
  return Array.from(objective!.pattern.column).filter((j) => !tied.has(j));
}
