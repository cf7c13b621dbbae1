// Affine arithmetic (Comba and Stolfi 1993). A *noise* is a number in [−1, 1] that depends on the solution alone.
import * as I from "../arithmetic/interval.js";
import { addUp, type Interval, mulUp } from "../arithmetic/interval.js";

/** At every solution, the value is Σ factors[i]·(noise noises[i]) plus a member of `rest`. */
export interface Form {
  readonly noises: readonly number[];
  readonly factors: readonly number[];
  readonly rest: Interval;
  /** At least Σ |factors[i]|. */
  readonly size: number;
}

/** A form of a value less `centre`, which is at most `reach` in size. */
export interface Deviation {
  readonly form: Form;
  readonly centre: number;
  readonly reach: number;
}

/** A sum of n terms, each rounded twice at most, is off by less than this if their sizes add up to `size` (Higham 2002, §3.1). */
export function roundingOf(size: number, n: number): number {
  return size === 0 ? 0 : mulUp(n + 4, addUp(mulUp(size, Number.EPSILON), 1e-300));
}

export const rangeOf = ({ rest, size }: Form): Interval => I.add(rest, I.between(-size, size));

/** Adds up multiples of forms. Their factors are added in floating point, and the rest pays for that. */
export class FormSum {
  private readonly factorOf: Float64Array;
  private readonly isUsed: Uint8Array;
  private noises: number[] = [];
  private rest: Interval = I.ZERO;
  /** How many terms have been added to the factors, and a bound on the sum of their sizes. */
  private terms = 0;
  private size = 0;

  constructor(noises: number) {
    [this.factorOf, this.isUsed] = [new Float64Array(noises), new Uint8Array(noises)];
  }

  addRest(rest: Interval): this {
    this.rest = I.add(this.rest, rest);
    return this;
  }

  add(k: number, form: Form): this {
    if (k === 0) return this;
    const { noises, factors } = form;
    for (let i = 0; i < noises.length; i++) this.gather(noises[i], k * factors[i]);
    this.pay(noises.length, mulUp(Math.abs(k), form.size));
    return this.addRest(I.scale(k, form.rest));
  }

  /** For a factor that is known only to lie in k. */
  addWithin(k: Interval, form: Form): this {
    if (k.lo !== k.hi) this.addRest(I.mul(I.sub(k, I.point(k.lo)), rangeOf(form)));
    return this.add(k.lo, form);
  }

  addNoise(k: number, noise: number): this {
    if (k !== 0) this.gather(noise, k);
    this.pay(1, Math.abs(k));
    return this;
  }

  /** For callers that `pay` for many terms at once. */
  gather(noise: number, term: number): void {
    if (!this.isUsed[noise]) this.noises.push(noise);
    this.isUsed[noise] = 1;
    this.factorOf[noise] += term;
  }

  pay(terms: number, size: number): void {
    this.terms += terms;
    this.size = addUp(this.size, size);
  }

  /** Gives the sum, unless something has overflowed, and begins anew. */
  take(): Form | undefined {
    const { noises, factorOf } = this;
    const factors: number[] = [];
    let size = 0;
    for (const noise of noises) {
      factors.push(factorOf[noise]);
      size += Math.abs(factorOf[noise]);
      factorOf[noise] = this.isUsed[noise] = 0;
    }
    const rest = I.add(this.rest, I.about(0, roundingOf(this.size, this.terms)));
    const isFinite = I.isBounded(rest) && this.size < 1e300 && size < 1e300;
    [this.noises, this.rest, this.terms, this.size] = [[], I.ZERO, 0, 0];
    return isFinite
      ? { noises, factors, rest, size: addUp(size, roundingOf(size, noises.length)) }
      : undefined;
  }
}
