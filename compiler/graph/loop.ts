import type Fraction from "fraction.js";

/** A loop that is not unrolled. A node in it stands for one expression in each turn, and its counter runs from 0. */
export class KeptLoop {
  /** How many kept loops lie around it. */
  readonly depth: number;
  /** Its turns in all the turns of those. */
  readonly size: number;

  constructor(
    readonly parent: KeptLoop | undefined,
    readonly turns: number,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
    this.size = turns * timesRun(parent);
  }

  /** The loops around it, from the outermost, and itself. */
  get nest(): KeptLoop[] {
    return [...(this.parent?.nest ?? []), this];
  }
}

/** `start`, plus each loop's counter times its step. */
export interface Progression {
  readonly start: Fraction;
  readonly steps: ReadonlyMap<KeptLoop, Fraction>;
}

export function timesRun(loop: KeptLoop | undefined): number {
  return loop?.size ?? 1;
}

/** Of two loops, one of which lies in the other. */
export function innerOf(a: KeptLoop | undefined, b: KeptLoop | undefined): KeptLoop | undefined {
  return a && (!b || a.depth > b.depth) ? a : b;
}
