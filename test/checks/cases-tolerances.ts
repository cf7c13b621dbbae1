// Each case of tolerances.json is proved, with a box and inner values that are close to the ranges that were seen.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { load } from "eqnc";
import { verify } from "eqnc/runtime";

const cases = JSON.parse(readFileSync(join(process.argv[2], "tolerances.json"), "utf8"));
const width = ([lower, upper]: number[]) => upper - lower;
/** The ranges have ten digits. */
const within = (small: number[], large: number[]) =>
  large[0] - 1e-9 * Math.abs(large[0]) <= small[0] && small[1] <= large[1] + 1e-9 * Math.abs(large[1]);
let failed = 0;
for (const { name, text, at, ranges, most } of cases) {
  const { status, box, inner } = verify(await load(text), at, { timeout: 60 });
  const demands = {
    proved: status === "unique" || status === "exists",
    box: box.every((side, j) => within(ranges[j], side) && width(side) <= most * width(ranges[j])),
    inner: inner?.every(
      (side, j) => side && within(side, ranges[j]) && width(side) >= 0.9 * width(ranges[j]),
    ),
  };
  const missed = Object.keys(demands).filter((demand) => !demands[demand]);
  if (missed.length > 0) console.log(`${name}: ${missed.join(", ")}`);
  failed += Number(missed.length > 0);
}
console.log(`${cases.length - failed} passed, ${failed} failed`);
process.exitCode = failed ? 1 : 0;
