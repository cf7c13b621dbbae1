import Fraction from "fraction.js";
import { PI_DOWN, PI_UP } from "../../runtime/operations/shared/constants.js";
import { bitLength } from "../../runtime/arithmetic/rationals.js";
import type { KeptLoop, Progression } from "./loop.js";
import { isFolded, type Node, type Term } from "./node.js";
import { operationOf, type OperationName } from "./operations.js";
import { isOne, MINUS_ONE, ONE, plus, times, ZERO } from "./rational.js";
import { EXACT_BITS, isModerate, isSmall, NodeStore } from "./store.js";

/** Longer sums stay shared rather than being copied into each sum that uses them. */
const LONGEST_SPLICED_SUM = 8;
/** Longer products are balanced, since a chain of n factors has n² partial derivatives. */
const LONGEST_PRODUCT_CHAIN = 16;
const LARGEST_EXPONENT = 1n << 52n;

/**
 * Builds expressions, simplified by identities of the real numbers. None of them changes a domain: a factor
 * that may be undefined never vanishes, but leaves a `domain` node behind.
 */
export class Graph extends NodeStore {
  readonly zero: Node = this.constant(ZERO);
  readonly one: Node = this.constant(ONE);
  readonly pi: Node = this.enclosed([PI_DOWN, PI_UP]);

  integer(n: number): Node {
    return this.constant(new Fraction(BigInt(n), 1n));
  }

  /** The linear combination, with like terms collected. Inner sums of up to `splice` terms are multiplied out. */
  sum(terms: readonly Term[], splice: number = LONGEST_SPLICED_SUM): Node {
    if (terms.length === 1) {
      // Most sums in a derivative have one term, and nothing to collect.
      const [{ coefficient, node }] = terms;
      if (node.varying && (node.kind !== "sum" || node.args.length > splice)) {
        if (isOne(coefficient)) return node;
        if (coefficient.n !== 0n && isModerate(coefficient))
          return this.make("sum", [node], [this.constant(coefficient)]);
      }
    }
    const collected = new Map<Node, Fraction>();
    let offset = ZERO;
    let steps: Map<KeptLoop, Fraction> | undefined;
    const include = (coefficient: Fraction, node: Node): void => {
      const moving = node.kind === "progression" && scaleProgression(coefficient, node.progression!);
      if (node.value) offset = plus(offset, times(coefficient, node.value));
      else if (moving) {
        offset = plus(offset, moving.start);
        steps ??= new Map();
        for (const [loop, step] of moving.steps) steps.set(loop, plus(steps.get(loop) ?? ZERO, step));
      } else collected.set(node, plus(collected.get(node) ?? ZERO, coefficient));
      const combined = collected.get(node);
      if (combined && !isSmall(combined)) {
        collected.set(this.make("mul", [this.constant(combined), node]), ONE);
        collected.delete(node);
      }
      if (isSmall(offset)) return;
      collected.set(this.constant(offset), ONE);
      offset = ZERO;
    };
    for (const { coefficient, node } of terms) {
      const spliced = node.kind === "sum" && node.args.length <= splice;
      const scaled = spliced && node.coefficients.map((inner) => times(coefficient, inner.value!));
      if (scaled && scaled.every(isModerate)) node.args.forEach((arg, i) => include(scaled[i], arg));
      else include(coefficient, node);
    }
    const args: Node[] = [];
    const coefficients: Node[] = [];
    for (const [node, coefficient] of collected) {
      if (coefficient.n === 0n && node.total) continue;
      const plain =
        coefficient.n !== 0n && isModerate(coefficient) && (!isFolded(node) || isOne(coefficient));
      coefficients.push(plain && !isOne(coefficient) ? this.constant(coefficient) : this.one);
      if (plain) args.push(node);
      else if (coefficient.n === 0n) args.push(this.make("domain", [node]));
      else if (isModerate(coefficient)) args.push(this.make("sum", [node], [this.constant(coefficient)]));
      else args.push(this.make("mul", [this.constant(coefficient), node]));
    }
    const rest = steps
      ? this.progression(offset, steps)
      : offset === ZERO
        ? this.zero
        : this.constant(offset);
    if (rest !== this.zero || args.length === 0) {
      args.push(rest);
      coefficients.push(this.one);
    }
    if (args.length === 1 && coefficients[0] === this.one) return args[0];
    // Copies have no spare capacity, which matters in a graph of millions.
    return this.make("sum", args.slice(), coefficients.slice());
  }

  scale(coefficient: Fraction, node: Node): Node {
    return isOne(coefficient) ? node : this.sum([{ coefficient, node }]);
  }

  add(a: Node, b: Node): Node {
    if (a === this.zero || b === this.zero)
      return this.sum([{ coefficient: ONE, node: a === this.zero ? b : a }]);
    return this.sum([
      { coefficient: ONE, node: a },
      { coefficient: ONE, node: b },
    ]);
  }

  subtract(a: Node, b: Node, splice?: number): Node {
    if (b === this.zero) return a;
    const terms = [
      { coefficient: ONE, node: a },
      { coefficient: MINUS_ONE, node: b },
    ];
    return this.sum(terms, splice);
  }

  negate(a: Node): Node {
    return this.scale(MINUS_ONE, a);
  }

  multiply(a: Node, b: Node): Node {
    if (a.value) return this.scale(a.value, b);
    return b.value ? this.scale(b.value, a) : this.product([a, b]);
  }

  /** Rational factors move to the front, and repeated factors become powers, whose enclosures are sharp. */
  product(factors: readonly Node[]): Node {
    let coefficient = ONE;
    const exponents = new Map<Node, number>();
    for (const factor of factors) {
      const split = this.splitCoefficient(factor);
      let node = split.node;
      const combined = times(coefficient, split.coefficient);
      if (isModerate(combined) || (factor.value && isSmall(combined))) coefficient = combined;
      else node = factor;
      const exponent = node.kind === "sqr" ? 2 : node.kind === "pown" ? node.args[1].range![0] : 0;
      const [base, count] = exponent > 0 && exponent < 1e6 ? [node.args[0], exponent] : [node, 1];
      if (base !== this.one) exponents.set(base, (exponents.get(base) ?? 0) + count);
    }
    const powers = [...exponents].map(([base, count]) => this.integerPower(base, BigInt(count)));
    return this.scale(coefficient, powers.length ? this.chain(powers) : this.one);
  }

  divide(a: Node, b: Node): Node {
    if (b.value && b.value.n !== 0n) return this.scale(b.value.inverse(), a);
    const top = a.value && a !== this.zero ? { coefficient: ONE, node: a } : this.splitCoefficient(a);
    const bottom = b.value ? { coefficient: ONE, node: b } : this.splitCoefficient(b);
    const coefficient = top.coefficient.div(bottom.coefficient);
    if (!isModerate(coefficient)) return this.make("div", [a, b]);
    return this.scale(coefficient, this.make("div", [top.node, bottom.node]));
  }

  power(base: Node, exponent: Node): Node {
    const { value } = exponent;
    if (value?.d === 1n) return this.integerPower(base, value.s * value.n);
    if (value?.d === 2n && value.n === 1n && value.s > 0n) return this.call("sqrt", [base]);
    return this.make("pow", [base, exponent]);
  }

  call(name: OperationName, args: readonly Node[]): Node {
    if (name === "sqr") return this.integerPower(args[0], 2n);
    if (name === "pow" || name === "pown") return this.power(args[0], args[1]);
    const { exact, selects } = operationOf(name);
    if (selects && args[0] === args[1]) return args[0];
    if (exact && args.every(({ value }) => value)) {
      const [a, b] = args.map(({ value }) => [value!.s * value!.n, value!.d] as const);
      const ratio = exact(a, b);
      if (ratio) return this.constant(new Fraction(...ratio));
    }
    const wave = name === "sin" || name === "cos" ? this.waveAtRightAngle(name, args[0]) : undefined;
    if (wave) return wave;
    if ((name === "min" || name === "max") && args.some((arg) => arg.loop) && args.every(isFolded)) {
      // A subscript such as max(1, i − 5) is a progression wherever one argument wins in every turn.
      const [least, greatest] = this.subtract(args[0], args[1]).range!;
      if (greatest <= 0 || least >= 0) return args[greatest <= 0 === (name === "min") ? 0 : 1];
    }
    return this.make(name, args);
  }

  /** At a multiple of π/2. The zeros spare a mechanism most terms of its rotations. */
  private waveAtRightAngle(name: "sin" | "cos", angle: Node): Node | undefined {
    const { coefficient, node } = this.splitCoefficient(angle);
    if (node !== this.pi || coefficient.d > 2n) return undefined;
    const quarters = (2n * coefficient.s * coefficient.n) / coefficient.d + (name === "cos" ? 1n : 0n);
    return this.integer([0, 1, 0, -1][Number(quarters & 3n)]);
  }

  private integerPower(base: Node, n: bigint): Node {
    if (n === 1n) return base;
    if (n === 0n) return this.add(this.one, this.scale(ZERO, base));
    const size = n < 0n ? -n : n;
    const { value } = base;
    if (value && (value.n !== 0n || n > 0n)) {
      const [top, bottom] = n > 0n ? [value.n, value.d] : [value.d, value.n];
      if (BigInt(bitLength(top > bottom ? top : bottom) - 1) * size <= EXACT_BITS) {
        return this.constant(new Fraction((value.s * top) ** size, bottom ** size));
      }
    }
    if (size > LARGEST_EXPONENT) {
      // Exponents are doubles at run time, so this one is taken in two stages.
      const high = this.integerPower(this.integerPower(base, LARGEST_EXPONENT), n / LARGEST_EXPONENT);
      return this.make("mul", [high, this.integerPower(base, n % LARGEST_EXPONENT)]);
    }
    if (n === 2n) return this.make("sqr", [base]);
    return this.make("pown", [base, this.constant(new Fraction(n, 1n))]);
  }

  private splitCoefficient(node: Node): Term {
    if (node.value) return { coefficient: node.value, node: this.one };
    if (node.kind !== "sum" || node.args.length > 1) return { coefficient: ONE, node };
    return { coefficient: node.coefficients[0].value!, node: node.args[0] };
  }

  private chain(factors: Node[]): Node {
    if (factors.length <= LONGEST_PRODUCT_CHAIN) return factors.reduce((a, b) => this.make("mul", [a, b]));
    const half = factors.length >> 1;
    return this.make("mul", [this.chain(factors.slice(0, half)), this.chain(factors.slice(half))]);
  }
}

function scaleProgression(factor: Fraction, { start, steps }: Progression): Progression | undefined {
  const scaled = new Map([...steps].map(([loop, step]) => [loop, times(factor, step)]));
  return [...scaled.values()].every(isModerate) ? { start: times(factor, start), steps: scaled } : undefined;
}
