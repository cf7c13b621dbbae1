// A proved zero of the equations, and how it stands to the declared box and the side conditions.
import * as I from "./arithmetic/interval.js";
import type { Box, Interval } from "./arithmetic/interval.js";
import * as P from "./arithmetic/precise.js";
import type { Precise } from "./arithmetic/precise.js";
import * as Q from "./arithmetic/rational.js";
import { type Fields, finiteOf, flagOf, indexOf, listOf } from "./fields.js";
import { multipliedOut, type Node } from "./model/graph.js";
import type { Problem } from "./problem.js";
import { Refuted, Unreadable } from "./refusal.js";
import { definiteness, isReachEnough, sidesOf } from "./rules/pairs.js";
import { preciseValues } from "./rules/precise-values.js";

/** The time to reduce a fraction grows with the square of its length. */
const LONGEST_FRACTION = 20_000;

/** What must have a common zero in `at` ± `reach`. The `region` holds that box and the parameters' ranges. */
interface Trial {
  readonly solved: readonly Node[];
  readonly at: readonly Precise[];
  readonly reach: readonly number[];
  readonly region: Box;
  readonly moving: readonly boolean[];
}

export class Zero {
  /** For each value of the `parameters`, it holds the zero. */
  box: Box;
  /** The hints' weights, if they serve without a preconditioner. */
  readonly weights: readonly number[] | undefined;
  /** A box that is shown to hold no other solution. */
  aloneIn?: Box;
  /** The unknowns that do not move, and the equations that are solved. With their values put in, terms may cancel. */
  private readonly pins = new Map<Node, Node>();
  private tight: readonly Precise[];

  /**
   * The hints give a point `at`, and for each unknown a `reach`. The equations `rows` are solved for the unknowns that have one, or
   * else one of their `sides` is. Every other equation must be `implied` by those, or be 0 on all of that box, or within `slack` of it.
   */
  constructor(
    private readonly problem: Problem,
    hints: Fields,
    readonly parameters: Box,
    slack = 0,
  ) {
    const { equations, model } = problem;
    const { graph, unknowns } = model;
    const constants = listOf(hints.at, "a zero's point", unknowns.length).map((x, j) =>
      x === "lower" || x === "upper" ? (unknowns[j][x] ?? graph.zero) : graph.number(rationalOf(x)),
    );
    const at = preciseValues(constants, []) as Precise[];
    const reach = listOf(hints.reach, "a zero's reach", at.length).map((r) =>
      Math.abs(finiteOf(r, "a reach")),
    );
    const rows = listOf(hints.rows, "a zero's rows").map((i) => indexOf(i, "a row", equations.rows.length));
    if (!parameters.every(I.isBounded)) throw new Refuted("a parameter's range is endless");
    this.weights = flagOf(hints.plain, "plain") ? reach : undefined;
    const sides = at.map((x, j) => P.add(x, P.fromDoubles(I.about(0, reach[j]))));
    this.tight = [...sides, ...parameters.map(P.fromDoubles)];
    this.box = sides.map(P.toDoubles);

    const region = [...this.box, ...parameters];
    const factors = equations.factorsOn(region);
    const chosen = listOf(hints.sides ?? rows.map(() => 0), "sides", rows.length).map((k) =>
      indexOf(k, "a side", 4),
    );
    const solved = rows.flatMap(
      (i, k) => (factors[i] && [factors[i], ...sidesOf(graph, factors[i])][chosen[k]]) ?? [],
    );
    const moving = region.map((_, j) => reach[j] > 0);
    if (solved.length !== rows.length || rows.length !== moving.filter(Boolean).length)
      throw new Refuted("it does not solve one continuous equation for each unknown that moves");
    const trial = { solved, at, reach, region, moving };
    const isEnough = flagOf(hints.signs, "signs")
      ? this.existsBySigns(trial)
      : hints.definite
        ? this.existsByDefiniteness(trial, hints.definite)
        : this.existsByDominance(trial);
    if (!isEnough) throw new Refuted("the equations are not shown to change sign around the point");

    unknowns.forEach(({ node }, j) => reach[j] === 0 && this.pins.set(node, constants[j]));
    for (const factor of solved) this.pins.set(factor, graph.zero);
    const isSolved = new Set(rows.filter((_, k) => chosen[k] === 0));
    for (const dependence of listOf(hints.implied ?? [], "implied"))
      isSolved.add(this.impliedBy(dependence, isSolved));
    const others = equations.rows.flatMap((row, i) =>
      isSolved.has(i) ? [] : slack > 0 ? row : (factors[i] ?? row),
    );
    if (!this.valuesOf(others).every((value) => value && I.isWithin(value, I.about(0, slack))))
      throw new Refuted("an equation that is not solved for does not hold there");
  }

  /** Miranda's theorem itself, which needs no derivative. */
  private existsBySigns({ solved, at, reach, moving }: Trial): boolean {
    const signAt = (row: Node, j: number, way: number): number => {
      const face = this.tight.with(j, P.add(at[j], P.fromDoubles(I.point(way * reach[j]))));
      const [value] = preciseValues([row], face);
      return (value && P.signOf(value)) ?? 0;
    };
    const columns = [...reach.keys()].filter((j) => moving[j]);
    return columns.every((j, k) => signAt(solved[k], j, -1) * signAt(solved[k], j, 1) < 0);
  }

  private existsByDefiniteness(trial: Trial, hints: unknown): boolean {
    const { solved, reach, region, moving } = trial;
    const definite = definiteness(this.problem, solved, region, moving, hints);
    return isReachEnough(definite, reach, valuesAtPoint(trial, this.parameters));
  }

  private existsByDominance(trial: Trial): boolean {
    const { solved, reach, region, moving } = trial;
    const test = this.problem.equations.dominance(solved, region, moving, this.weights !== undefined);
    if (!test) return false;
    const centres = this.parameters.map(I.middle);
    const spans = this.parameters.map((range, k) => I.reachFrom(centres[k], range));
    const needed = test([...reach, ...spans], valuesAtPoint(trial, centres.map(I.point)));
    return reach.every((r, j) => !moving[j] || needed[j] < r);
  }

  /** Of some multiples of equations that add up to 0, the first is 0 where it is defined and the others are. */
  private impliedBy(dependence: unknown, isSolved: ReadonlySet<number>): number {
    const { rows } = this.problem.equations;
    const terms = listOf(dependence, "a dependence").map((term) => {
      const [row, factor] = listOf(term, "a term", 2);
      return { row: indexOf(row, "a row", rows.length), factor: rationalOf(factor) };
    });
    const [first, ...others] = terms;
    const cancels = multipliedOut(terms.map(({ row, factor }) => [factor, rows[row]])).size === 0;
    if (!(
      first?.factor.n &&
      cancels &&
      others.every(({ row }) => isSolved.has(row)) &&
      this.valuesOf([rows[first.row]])[0]
    ))
      throw new Refuted("an equation does not follow from the others");
    return first.row;
  }

  /** Takes what is left once the solutions in its box are narrowed, if it is surely one of them. */
  narrowBy(narrow: (box: Box) => Box | undefined): void {
    if (this.parameters.length === 0 || !this.box.every(I.isBounded) || !this.meetsConditions()) return;
    const before = this.box;
    this.box = narrow(before) ?? before;
    this.tight = this.tight.map((side, j) =>
      j < before.length && !I.isWithin(before[j], this.box[j]) ? P.fromDoubles(this.box[j]) : side,
    );
  }

  /** Rounding outward keeps a sign, and keeps 0 exact. A value is missing unless it is surely defined. */
  valuesOf(nodes: readonly Node[]): (Interval | undefined)[] {
    return preciseValues(this.problem.model.graph.pinned(nodes, this.pins), this.tight).map(
      (value) => value && P.toDoubles(value),
    );
  }

  /** Whether all side conditions surely hold; or one surely does not; or undefined. */
  meetsConditions(): boolean | undefined {
    const { conditions } = this.problem.model;
    return verdictOn(this.valuesOf(conditions.map(({ node }) => node)), (i) => conditions[i].isStrict);
  }

  /** Likewise for lying in the declared box, as an angle does in any turn. */
  isDeclared(): boolean | undefined {
    const { graph, unknowns } = this.problem.model;
    const excesses = unknowns.flatMap(({ node, lower, upper, isAngle }) =>
      isAngle
        ? []
        : [lower && graph.subtract(lower, node), upper && graph.subtract(node, upper)].filter(
            (excess) => excess !== undefined,
          ),
    );
    return verdictOn(this.valuesOf(excesses), () => false);
  }
}

function valuesAtPoint({ solved, at }: Trial, parameters: Box): Interval[] {
  return preciseValues(solved, [...at, ...parameters.map(P.fromDoubles)]).map((value) =>
    value ? P.toDoubles(value) : I.WHOLE,
  );
}

/** On values that should be at most 0. */
function verdictOn(values: (Interval | undefined)[], isStrict: (i: number) => boolean): boolean | undefined {
  const holds = (x: number, i: number): boolean => (isStrict(i) ? x < 0 : x <= 0);
  if (values.some((value, i) => value && !holds(value.lo, i))) return false;
  return values.every((value, i) => value && holds(value.hi, i)) || undefined;
}

function rationalOf(value: unknown): Q.Rational {
  if (typeof value === "string" && value.length > LONGEST_FRACTION)
    throw new Unreadable("a fraction is too long");
  const read =
    typeof value === "string" ? Q.parseRational(value) : Q.fromDouble(finiteOf(value, "a coordinate"));
  if (!read) throw new Unreadable("a coordinate must be a number, a decimal or a fraction");
  return read;
}
