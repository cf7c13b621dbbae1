// Each step as a form in noises that all steps share, so that what cancels between them is seen to.
import * as I from "../arithmetic/interval.js";
import { between, type Interval, mulUp, point } from "../arithmetic/interval.js";
import type { Graph } from "../model/graph.js";
import { Curve, type Derivatives, derivativesOf } from "./curves.js";
import { type Deviation, type Form, FormSum, rangeOf } from "./forms.js";
import { enclose, isUnbroken, log } from "./functions.js";
import type { Ranges } from "./ranges.js";
import { addExpansion, expansionOf } from "./second-order.js";
import { curveTie, productTie, type Tie } from "./ties.js";

/** The second order has a noise for each pair of symbols, and so is for few of them. */
export const MOST_FOR_SECOND_ORDER = 40;

/**
 * Noise k belongs to step k. A symbol's is its deviation over its reach, and another step's is what its linear part leaves over.
 * In the second order, further noises stand for tᵢ·tⱼ and 2·tᵢ² − 1, where those are the symbols' noises.
 */
export class LinearModel {
  /** A step that is unbounded, or may be undefined, has none. */
  forms: (Form | undefined)[] = [];
  readonly sum: FormSum;
  private ties: (Tie | undefined)[] = [];
  private deviations: (Deviation | undefined)[] = [];
  private readonly derivatives: Derivatives[] = [];
  private readonly steps: number;
  private order = 1;

  constructor(
    private readonly graph: Graph,
    private readonly ranges: Ranges,
    readonly symbols: number,
  ) {
    this.steps = ranges.steps.list.length;
    this.sum = new FormSum(this.steps + Math.min(symbols, MOST_FOR_SECOND_ORDER) * symbols);
  }

  /** Forms hold only while the ranges that they were made for shrink. */
  forget(): void {
    [this.forms, this.ties, this.deviations] = [[], [], []];
  }

  /** Makes the forms, and narrows each step by its own. False if there is no solution. */
  build(order: number): boolean {
    const { ranges } = this;
    this.forget();
    this.order = this.symbols <= MOST_FOR_SECOND_ORDER ? order : 1;
    for (let k = 0; k < this.steps; k++) {
      const related = ranges.isNeeded[k] ? this.relate(k) : undefined;
      if (!related) this.ties[k] = undefined;
      const form = related ?? (ranges.isNeeded[k] ? this.free(k) : undefined);
      this.forms.push(form);
      if (form && !ranges.narrow(k, rangeOf(form))) return false;
      if (k < this.symbols) this.deviations.push(this.deviationOf(k));
    }
    return true;
  }

  /** The noise of the product of two symbols. */
  pair(i: number, j: number): number {
    return this.steps + Math.min(i, j) * this.symbols + Math.max(i, j);
  }

  tieOf(noise: number): Tie | undefined {
    if (noise < this.steps) return this.ties[noise];
    const [i, j] = [Math.floor((noise - this.steps) / this.symbols), (noise - this.steps) % this.symbols];
    const [p, q] = [this.deviations[i], this.deviations[j]];
    // A symbol's form has its reach for its one factor.
    return (
      p &&
      q &&
      productTie(this.ranges, i, p, j, q, this.forms[i]!.factors[0] ?? 0, this.forms[j]!.factors[0] ?? 0)
    );
  }

  private free(k: number): Form | undefined {
    const range = this.ranges.of[k];
    if (!I.isBounded(range)) return undefined;
    if (this.ranges.steps.list[k].node.isConstant) return { noises: [], factors: [], rest: range, size: 0 };
    const centre = I.middle(range);
    const reach = I.reachFrom(centre, range);
    return { noises: [k], factors: [reach], rest: point(centre), size: reach };
  }

  private deviationOf(
    k: number,
    form = this.forms[k],
    centre = I.middle(this.ranges.of[k]),
  ): Deviation | undefined {
    if (!form || !I.isBounded(this.ranges.of[k])) return undefined;
    return {
      form: { ...form, rest: I.sub(form.rest, point(centre)) },
      centre,
      reach: I.reachFrom(centre, this.ranges.of[k]),
    };
  }

  private relate(k: number): Form | undefined {
    const { sum, forms, ranges } = this;
    const { node, args, numbers } = ranges.steps.list[k];
    if (node.isConstant || args.length === 0) return undefined;
    const [x, y] = [args[0], args[args.length - 1]];
    if (node.op === "if")
      return ranges.of[x].lo > 0 ? forms[args[1]] : ranges.of[x].hi <= 0 ? forms[y] : undefined;
    if (!args.every((arg) => forms[arg] && I.isBounded(ranges.of[arg]))) return undefined;
    if (node.op === "sum") {
      for (let i = 0; i < args.length; i++) sum.addWithin(numbers[i], forms[args[i]]!);
      return sum.take();
    }
    if (node.op === "min") return this.relateLeast(k, x, y);
    const p = this.deviationOf(x)!;
    const q = x === y ? p : this.deviationOf(y)!;
    if (node.op === "div" || node.op === "sqrt") return this.relateInverse(k, x, y, q);
    if (node.op !== "mul" && !(node.op === "power" && node.index === 2)) return this.relateCurve(k, x, y);
    // x·y = cₓ·c_y + c_y·p + cₓ·q + p·q
    sum
      .addRest(I.mul(point(p.centre), point(q.centre)))
      .add(q.centre, p.form)
      .add(p.centre, q.form);
    return this.addProduct(k, I.ONE, x, p, y, q);
  }

  /** With v = cᵥ + d: if v·y = x then v = (x − cᵥ·q − d·q)/c_y, and if v² = x then v = (x + cᵥ² − d²)/2cᵥ. */
  private relateInverse(k: number, x: number, y: number, q: Deviation): Form | undefined {
    const { sum, ranges } = this;
    const own = this.deviationOf(k, this.free(k));
    const isRoot = ranges.steps.list[k].node.op === "sqrt";
    if (!own || !(isRoot ? own.centre > 0 : Math.abs(q.centre) > 0.99 * q.reach)) return undefined;
    const share = I.div(I.ONE, isRoot ? I.scale(2, point(own.centre)) : point(q.centre));
    const linear = (): FormSum => {
      sum.addWithin(share, this.forms[x]!);
      return isRoot
        ? sum.addRest(I.scale(0.5, point(own.centre)))
        : sum.addWithin(I.scale(-own.centre, share), q.form);
    };
    // The step's own deviation is a factor of its remainder. So a first form of it is made, in which that is only bounded.
    const remainder = I.mul(
      I.neg(share),
      isRoot ? I.power(I.about(0, own.reach), 2) : I.about(0, mulUp(own.reach, q.reach)),
    );
    const d = this.deviationOf(k, linear().addRest(remainder).take() ?? this.free(k))!;
    linear();
    const form = this.addProduct(k, I.neg(share), k, d, isRoot ? k : y, isRoot ? d : q);
    const exact = this.deviationOf(k, form ?? d.form);
    if (this.ties[k] && form && exact) this.ties[k] = { ...this.ties[k], p: exact, q: isRoot ? exact : q };
    return form;
  }

  /** For any share s in [0, 1] and t = x − y, min(x, y) = y + s·t + min((1 − s)·t, −s·t), which is at most 0 and least at an end. */
  private relateLeast(k: number, x: number, y: number): Form | undefined {
    const t = I.sub(this.ranges.of[x], this.ranges.of[y]);
    if (t.hi <= 0 || t.lo >= 0) return this.forms[t.hi <= 0 ? x : y];
    const share = t.lo / (t.lo - t.hi);
    const other = I.sub(I.ONE, point(share));
    const depth = Math.max(mulUp(other.hi, -t.lo), mulUp(share, t.hi));
    this.sum.add(share, this.forms[x]!).addWithin(other, this.forms[y]!);
    return this.addRemainder(k, between(-depth, 0)).form;
  }

  private relateCurve(k: number, x: number, y: number): Form | undefined {
    const { sum, ranges } = this;
    const { node } = ranges.steps.list[k];
    const varying = node.args.map((arg) => !arg.isConstant);
    if (!isUnbroken(node, ranges.of[x], ranges.of[y])) return undefined;
    if (varying[0] && varying[1]) return this.relateBySlopes(k, x, y);
    const at = varying[0] ? x : y;
    const p = this.deviationOf(at)!;
    const derivatives = (this.derivatives[k] ??= derivativesOf(this.graph, node, varying.indexOf(true)));
    const isKinked = node.op === "abs" || node.op === "cbrt";
    const curve = new Curve(
      derivatives,
      ranges.of[at],
      isKinked || (this.order === 1 && node.op === "power" && node.index % 2 === 1),
    );
    const { slope } = curve;
    const remainder = curve.span(I.ONE, point(slope));
    const parabola = this.order === 2 && !isKinked && curve.parabola();
    if (parabola) {
      const { value, bend } = parabola;
      const d = this.deviationOf(at, this.forms[at], parabola.centre)!;
      const error = value.hi - value.lo + 2 * I.greatestSize(bend) * expansionOf(d, d, this.symbols).error;
      if (I.isBounded(bend) && I.isBounded(parabola.slope) && error < remainder.hi - remainder.lo) {
        sum.addRest(value).addWithin(parabola.slope, d.form);
        return addExpansion(sum, this, bend, d, d).take();
      }
    }
    sum.add(slope, this.forms[at]!);
    const { form, centre, reach } = this.addRemainder(k, remainder);
    if (form && reach > 0) this.ties[k] = curveTie(curve, p, centre, reach);
    return form;
  }

  /** The mean value theorem, for aᵇ and atan2. */
  private relateBySlopes(k: number, x: number, y: number): Form | undefined {
    const { node } = this.ranges.steps.list[k];
    const [a, b] = [this.ranges.of[x], this.ranges.of[y]];
    const [p, q] = [this.deviationOf(x)!, this.deviationOf(y)!];
    if (node.op === "pow" && !(a.lo > 0)) return undefined;
    const squares = I.add(I.power(a, 2), I.power(b, 2));
    const whole = enclose(node, a, b);
    const [byFirst, bySecond] =
      node.op === "pow"
        ? [I.div(I.mul(b, whole), a), I.mul(whole, log(a))]
        : [I.div(b, squares), I.div(I.neg(a), squares)];
    if (!I.isBounded(byFirst) || !I.isBounded(bySecond)) return undefined;
    let remainder = enclose(node, point(p.centre), point(q.centre));
    for (const [rate, { form, reach }] of [
      [byFirst, p],
      [bySecond, q],
    ] as const) {
      this.sum.add(I.middle(rate), form);
      remainder = I.add(remainder, I.about(0, mulUp(I.reachFrom(I.middle(rate), rate), reach)));
    }
    return this.addRemainder(k, remainder).form;
  }

  /** Ends the sum in hand with a member of `remainder`, which is centre + reach·(noise k). */
  private addRemainder(k: number, remainder: Interval): { form?: Form; centre: number; reach: number } {
    const centre = I.middle(remainder);
    const reach = I.reachFrom(centre, remainder);
    return { form: this.sum.addRest(point(centre)).addNoise(reach, k).take(), centre, reach };
  }

  /** Ends the sum in hand with factor·p·q, for the deviations of the steps x and y. */
  private addProduct(
    k: number,
    factor: Interval,
    x: number,
    p: Deviation,
    y: number,
    q: Deviation,
  ): Form | undefined {
    const most = I.scale(x === y ? 0.5 : 1, I.mul(point(p.reach), point(q.reach)));
    if (this.order === 2 && expansionOf(p, q, this.symbols).error < most.lo)
      return addExpansion(this.sum, this, factor, p, q).take();
    if (p.reach > 0 && q.reach > 0) this.ties[k] = productTie(this.ranges, x, p, y, q, p.reach, q.reach);
    const rest = x === y ? I.ONE : I.ZERO;
    return this.sum.addWithin(I.mul(factor, most), { noises: [k], factors: [1], rest, size: 1 }).take();
  }
}
