// The product of two forms, multiplied out in the symbols' noises.
import * as I from "../arithmetic/interval.js";
import { addUp, type Interval, mulUp, point } from "../arithmetic/interval.js";
import { type Deviation, type Form, type FormSum, rangeOf, roundingOf } from "./forms.js";

/** The first noises are the symbols'. That of a pair of them stands for tᵢ·tⱼ, or for 2·tᵢ² − 1 if both are one. */
interface Noises {
  readonly symbols: number;
  pair(i: number, j: number): number;
}

/** Adds factor·p·q, multiplied out. */
export function addExpansion(
  sum: FormSum,
  noises: Noises,
  factor: Interval,
  p: Deviation,
  q: Deviation,
): FormSum {
  const { one, other, error } = expansionOf(p, q, noises.symbols);
  const k = I.middle(factor);
  const most = mulUp(p.reach, q.reach);
  sum.addRest(I.about(0, addUp(mulUp(Math.abs(k), error), mulUp(I.reachFrom(k, factor), most))));
  // With A = a + L and B = b + M for the parts that are affine in the symbols, A·B = b·A + a·B − a·b + L·M.
  const [a, b] = [one.rest.lo, other.rest.lo];
  sum
    .addWithin(I.scale(k, point(b)), one)
    .addWithin(I.scale(k, point(a)), other)
    .addRest(I.scale(-k, I.scale(a, point(b))));
  for (let i = 0; i < one.noises.length; i++) {
    for (let j = 0; j < other.noises.length; j++) {
      const term = k * (one.factors[i] * other.factors[j]);
      const isSquare = one.noises[i] === other.noises[j];
      sum.gather(noises.pair(one.noises[i], other.noises[j]), isSquare ? term / 2 : term);
      if (isSquare) sum.addRest(point(term / 2));
    }
  }
  sum.pay(
    one.noises.length * other.noises.length,
    mulUp(Math.abs(k), addUp(mulUp(one.size, other.size), 1e-290)),
  );
  return sum;
}

/** With p = A + N and q = B + O, where A and B are affine in the symbols, p·q = A·B + N·q + A·O. The error bounds the last two. */
export function expansionOf(
  p: Deviation,
  q: Deviation,
  symbols: number,
): { one: Form; other: Form; error: number } {
  const [one, left] = affinePart(p.form, symbols);
  const [other, right] = p === q ? [one, left] : affinePart(q.form, symbols);
  const [sizeOne, sizeOther] = [I.greatestSize(rangeOf(one)), I.greatestSize(rangeOf(other))];
  const error = Math.min(
    addUp(mulUp(left, q.reach), mulUp(sizeOne, right)),
    addUp(mulUp(right, p.reach), mulUp(sizeOther, left)),
  );
  return { one, other, error };
}

/** The part of a form that is affine in the symbols, and a bound on what is left. */
function affinePart(form: Form, symbols: number): [Form, number] {
  const [noises, factors]: number[][] = [[], []];
  const centre = I.middle(form.rest);
  let [size, left] = [0, 0];
  for (let i = 0; i < form.noises.length; i++) {
    if (form.noises[i] >= symbols) left += Math.abs(form.factors[i]);
    else {
      size += Math.abs(form.factors[i]);
      noises.push(form.noises[i]);
      factors.push(form.factors[i]);
    }
  }
  const rounding = roundingOf(form.size, form.noises.length);
  return [
    { noises, factors, rest: point(centre), size: addUp(size, rounding) },
    addUp(addUp(left, rounding), I.reachFrom(centre, form.rest)),
  ];
}
