// Judges `minimize` on the planted sets, with objectives that exact rationals can compute.
import { load } from "eqnc";
import { type Box, minimize } from "eqnc/runtime";
import Fraction from "fraction.js";
import { Draw, exactFraction } from "../oracle/doubles.js";
import { drawPlantedSet, drawPoint, isIn, judgePiece, type PlantedSet, solutionsAlong } from "./sets.js";
import { Tally } from "./tally.js";

const ZERO = new Fraction(0);

/** With `isPlanted`, it is never below its value at the planted point. */
function drawObjective(draw: Draw, set: PlantedSet) {
  const isPlanted = draw.unit() < 0.5;
  const offset = new Fraction(draw.integer(-20, 20), 7);
  const terms = Array.from({ length: draw.integer(1, 3) }, () => ({
    formula: set.rough(isPlanted),
    shape: draw.pick(isPlanted ? ["square", "abs"] : ["square", "abs", "plain", "plain"]),
  }));
  const texts = terms.map(({ formula: { text }, shape }) =>
    shape === "square" ? `${text}^2` : shape === "abs" ? `abs(${text})` : text,
  );
  const at = (point: Fraction[]) =>
    terms.reduce<Fraction | undefined>((total, { formula, shape }) => {
      const value = formula.at(point, ZERO);
      return (
        total &&
        value &&
        total.add(shape === "square" ? value.mul(value) : shape === "abs" ? value.abs() : value)
      );
    }, offset);
  return {
    text: `${texts.join(" + ")} + (${offset.toFraction()})`,
    at,
    least: isPlanted ? offset : undefined,
  };
}

const isAtMost = (bound: number, x: Fraction) =>
  Number.isFinite(bound) ? exactFraction(bound).lte(x) : bound < 0;

export async function huntOptima(count: number, firstSeed: number): Promise<Tally> {
  const tally = new Tally();
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const draw = new Draw(seed);
    const set = { ...drawPlantedSet(draw), worlds: [ZERO] };
    const objective = drawObjective(draw, set);
    const isNegated = draw.unit() < 0.3;
    const statement = isNegated ? `maximize -(${objective.text})` : `minimize ${objective.text}`;
    const text = `${set.text.replace(/^param .*/, "param p = 0")}\n${statement}`;
    const system = await load(text);
    const first = minimize(system, { maxBoxes: draw.pick([1, 5, 400]), rel: draw.pick([1e-2, 1e-6]) });
    const result = draw.unit() < 0.5 ? first : minimize(system, { resume: first, maxBoxes: 400, rel: 1e-6 });
    const { best, optimum, status } = result;
    const [lower, upper] = isNegated ? [-optimum[1], -optimum[0]] : optimum;
    const boxes = [...result.candidates, ...result.pending];
    const declared = set.names.map((_, j) => [...system.box.subarray(2 * j, 2 * j + 2)]) as Box;
    const complaints: string[] = [];
    tally.count(status);

    for (let trial = 0; trial < 30; trial++) {
      const point =
        trial === 0 ? set.planted : drawPoint(draw, draw.pick([declared, ...boxes.slice(0, 2)]), set.planted);
      const j = draw.integer(0, point.length - 1);
      for (const feasible of set.holds(point, ZERO)
        ? [point]
        : solutionsAlong(set, point, j, ZERO, declared[j])) {
        const value = objective.at(feasible);
        if (!value) continue;
        tally.count("feasible points");
        if (status === "infeasible" || !isAtMost(lower, value))
          complaints.push(`${feasible} has the value ${value}`);
        if (!objective.least?.equals(value)) continue;
        tally.count("planted minimisers");
        if (!boxes.some((box) => isIn(box, feasible))) complaints.push(`lost the minimiser ${feasible}`);
      }
    }
    if (objective.least && !isAtMost(-upper, objective.least.neg()))
      complaints.push(`no point reaches ${upper}`);
    if (best) {
      tally.count("best");
      complaints.push(...judgePiece(draw, set, { status: "exists", box: best }));
      const value = objective.at(drawPoint(draw, best, set.planted));
      if (!value || !isAtMost(-upper, value.neg())) complaints.push(`best has the value ${value}`);
    }
    tally.complain(complaints.slice(0, 3), `${status} in ${optimum}, seed ${seed}:\n${text}`);
  }
  return tally;
}
