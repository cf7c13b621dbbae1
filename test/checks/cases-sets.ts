// Each set of sets.json is paved within its limits, with its volume and its solutions enclosed.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { load } from "eqnc";
import { pave, type Box } from "eqnc/runtime";

const cases = JSON.parse(readFileSync(join(process.argv[2], "sets.json"), "utf8"));
let failed = 0;
for (const { name, text, format, files, eps, volume, gap, holds, lacks, ...limits } of cases) {
  const {
    boxes,
    finished,
    volume: [least, most],
  } = pave(await load(text, { format, files }), { eps, timeout: 60 });
  const having = (status: string) => boxes.filter((piece) => piece.status === status);
  const isIn =
    (point: number[]) =>
    ({ box }: { box: Box }) =>
      box.every(([lower, upper], j) => lower <= point[j] && point[j] <= upper);
  const demands = {
    finished,
    volume: volume === null || (least <= volume && volume <= most),
    gap: gap === null || most - least <= gap * volume,
    holds: holds.every((point: number[]) => boxes.some(isIn(point))),
    lacks: !lacks.some((point: number[]) => having("inside").some(isIn(point))),
    eps: having("unknown").every(({ box }) => box.every(([lower, upper]) => upper - lower <= eps)),
    mostBoxes: boxes.length <= (limits.mostBoxes ?? Infinity),
    mostUnknown: having("unknown").length <= (limits.mostUnknown ?? Infinity),
    someInside: !limits.someInside || having("inside").length > 0,
  };
  const missed = Object.keys(demands).filter((demand) => !demands[demand]);
  if (missed.length > 0) console.log(`${name}: ${missed.join(", ")}`);
  failed += Number(missed.length > 0);
}
console.log(`${cases.length - failed} passed, ${failed} failed`);
process.exitCode = failed ? 1 : 0;
