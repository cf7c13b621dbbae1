// The grids are proved with every load uncertain at once, and at ±5% their boxes are close to their inner values.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { load } from "eqnc";
import { verify } from "eqnc/runtime";

const GRIDS = { 5: [9, 14, 30, 57, 118], 20: [9, 14, 30, 118], 1: [300] };
const read = (name: string) => readFileSync(join(process.argv[2], name), "utf8");
const cases = Object.entries(GRIDS).flatMap(([percent, sizes]) => sizes.map((buses) => ({ buses, percent })));
let failed = 0;
for (const { buses, percent } of cases) {
  const system = await load(read(`case${buses}-${percent}.eqn`));
  const { status, box, inner } = verify(system, JSON.parse(read(`case${buses}.json`)));
  const ratios = box
    .map(([lower, upper], j) => (inner?.[j] ? (upper - lower) / (inner[j][1] - inner[j][0]) : Infinity))
    .sort((a, b) => a - b);
  const [median, worst] = [ratios[ratios.length >> 1], ratios.at(-1)!];
  const passes =
    (status === "unique" || status === "exists") && (percent !== "5" || (median <= 1.25 && worst <= 2));
  console.log(
    `${buses} buses at ±${percent}%: ${status}, box over inner ${median.toFixed(2)}, at worst ${worst.toFixed(2)}`,
  );
  failed += Number(!passes);
}
console.log(`${cases.length - failed} passed, ${failed} failed`);
process.exitCode = failed ? 1 : 0;
