import { div } from "../../arithmetic/intervals.js";
import { mignitude } from "../../arithmetic/measures.js";
import type { Tape } from "../../backends/tape.js";
import { FAR, Growth } from "./growth.js";

/** How many cones of directions one box may be cut into. */
const MOST_CONES = 48;

/** Rules out boxes far from 0, where x³ − x² would be ∞ − ∞, by how fast the terms grow. */
export class Tails {
  private growth: Growth | undefined;
  private cones = 0;

  constructor(private readonly tape: Tape) {}

  excludes(box: Float64Array): boolean {
    let far = -1;
    let distance = FAR;
    for (let k = 0; k < box.length; k += 2) {
      if (!(box[k] > distance || box[k + 1] < -distance)) continue;
      distance = mignitude(box[k], box[k + 1]);
      far = k;
    }
    if (far < 0) return false;
    const growth = (this.growth ??= new Growth(this.tape));
    const factors = box.slice().fill(Math.sign(box[far]), far, far + 2);
    if (growth.excludes(factors, [far], distance, Math.max(-box[far], box[far + 1]))) return true;

    // At each point one of the rivals is largest in size, and that size is at least `distance`.
    const rivals: number[] = [];
    for (let k = 0; k < box.length; k += 2) if (Math.max(-box[k], box[k + 1]) >= distance) rivals.push(k);
    this.cones = MOST_CONES;
    return (
      rivals.length > 1 &&
      rivals.every((k) => [-1, 1].every((sign) => this.excludesLed(box, rivals, k, sign, distance)))
    );
  }

  /** The points at which the unknown at offset k has this sign, and a size t that no rival exceeds. */
  private excludesLed(box: Float64Array, rivals: number[], k: number, sign: number, least: number): boolean {
    const greatest = sign > 0 ? box[k + 1] : -box[k];
    if (greatest < least) return true;
    const factors = Float64Array.from([...box, least, greatest]);
    for (const rival of rivals) {
      div(factors, rival, rival, box.length);
      factors[rival] = Math.min(Math.max(factors[rival], -1), 1);
      factors[rival + 1] = Math.max(Math.min(factors[rival + 1], 1), -1);
    }
    const cones = [factors.fill(sign, k, k + 2).subarray(0, box.length)];
    for (let cone = cones.pop(); cone; cone = cones.pop()) {
      if (this.cones-- <= 0) return false;
      if (this.growth!.excludes(cone, rivals, least, greatest)) continue;
      const width = (at: number): number => cone[at + 1] - cone[at];
      const widest = rivals.reduce((best, at) => (width(at) > width(best) ? at : best));
      const other = cone.slice();
      other[widest] = cone[widest + 1] = (cone[widest] + cone[widest + 1]) / 2;
      cones.push(cone, other);
    }
    return true;
  }
}
