// Each sweep of sweeps.json proves its folds once and narrowly, and has its counts.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { load } from "eqnc";
import { sweep } from "eqnc/runtime";

const cases = JSON.parse(readFileSync(join(process.argv[2], "sweeps.json"), "utf8"));
let failed = 0;
for (const { name, text, param, folds, counts } of cases) {
  const [parameter, range] = param.split("=");
  const result = sweep(await load(text, { set: { [parameter]: range } }), { parameter, timeout: 60 });
  const proved = result.folds.map((fold) => fold.parameter);
  const demands = {
    finished: result.finished,
    // The expected values are numerical, to about fifteen digits.
    folds:
      proved.length === folds.length &&
      proved.every(([lower, upper], i) => lower - 1e-13 <= folds[i] && folds[i] <= upper + 1e-13),
    widths: proved.every(([lower, upper]) => upper - lower <= 1e-9),
    counts: counts.every(
      ([value, count]: number[]) => result.spans.find((span) => value <= span.range[1])?.count === count,
    ),
  };
  const missed = Object.keys(demands).filter((demand) => !demands[demand]);
  if (missed.length > 0) console.log(`${name}: ${missed.join(", ")}`);
  failed += Number(missed.length > 0);
}
console.log(`${cases.length - failed} passed, ${failed} failed`);
process.exitCode = failed ? 1 : 0;
