// Each optimum of optima.json is enclosed to the default gap, with its optimisers among the candidates.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { load } from "eqnc";
import { minimize } from "eqnc/runtime";

const cases = JSON.parse(readFileSync(join(process.argv[2], "optima.json"), "utf8"));
/** The cases give the nearest doubles. */
const holds = ([lower, upper]: readonly number[], x: number) =>
  lower <= x + Number.EPSILON * Math.abs(x) && x - Number.EPSILON * Math.abs(x) <= upper;
let failed = 0;
for (const { name, text, format, files, optimum, at } of cases) {
  const result = minimize(await load(text, { format, files }), { timeout: 60 });
  const [lower, upper] = result.optimum;
  const demands = {
    status: result.status === (optimum === null ? "infeasible" : "optimal"),
    optimum: optimum === null || holds(result.optimum, optimum),
    gap: optimum === null || upper - lower <= Math.max(1e-9, 1e-6 * Math.abs(optimum)),
    at: at.every((point: number[]) =>
      result.candidates.some((box) => box.every((side, j) => holds(side, point[j]))),
    ),
  };
  const missed = Object.keys(demands).filter((demand) => !demands[demand]);
  if (missed.length > 0) console.log(`${name}: ${missed.join(", ")}`);
  failed += Number(missed.length > 0);
}
console.log(`${cases.length - failed} passed, ${failed} failed`);
process.exitCode = failed ? 1 : 0;
