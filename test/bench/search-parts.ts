// What each part of the search adds: the same files with one part left out, in one warm process.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { load } from "eqnc";
import { unpack } from "../../runtime/arithmetic/packed.js";
import type { Tactics } from "../../runtime/questions/solve/tactics.js";
import { ZerosSearch } from "../../runtime/questions/solve/zeros-search.js";
import {
  autoContractors,
  newtonPart,
  relaxationPart,
  shavingPart,
} from "../../runtime/strategy/pruning/auto.js";
import { SideBisector } from "../../runtime/strategy/pruning/bisection.js";
import { createPruningContext } from "../../runtime/strategy/pruning/context.js";
import { printTable, secondsOnce } from "./measure.js";

const PARTS = ["relaxation", "shaving", "newton", "second order", "smear", "count"] as const;
const ROUND = { newton: newtonPart, relaxation: relaxationPart, shaving: shavingPart };

function tacticsWithout(left?: (typeof PARTS)[number]): Tactics {
  const parts = Object.entries(ROUND).flatMap(([name, part]) => (name === left ? [] : part));
  return (system, state, scale, isOverdue) => {
    const context = createPruningContext(system, state.learnt, isOverdue);
    if (left === "second order") context.rules.prepareOrder = () => 1;
    if (left === "count") state.learnt.counting.hasFailed = true;
    const bisector = new SideBisector(scale, left === "smear" ? undefined : context.smear);
    return { contractors: autoContractors(context, undefined, parts), bisector };
  };
}

export default async function ({ minibex, quick }: { minibex?: string; quick: boolean }) {
  if (!minibex) return console.log("\nThe benchmark of the search's parts needs --minibex DIR.");
  const timeout = quick ? 0.2 : 3;
  const files = readdirSync(minibex).filter((name) => name.endsWith(".bch"));
  const loaded = await Promise.all(
    files.map((file) => load(readFileSync(join(minibex, file), "utf8"), { file })),
  );
  const systems = loaded.filter(({ pattern }) => pattern.rows === pattern.columns);
  const measure = (without?: (typeof PARTS)[number]) =>
    systems.map((system) => {
      const search = new ZerosSearch(system, system, tacticsWithout(without));
      search.absorb({ pending: [unpack(system.box)] });
      const seconds = secondsOnce(() => search.run({ deadline: performance.now() + 1000 * timeout }));
      return { seconds, boxes: search.state.boxes, finished: search.unfinished.length === 0 };
    });
  measure();
  const whole = measure();
  const mean = (ratios: number[]) =>
    Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  const rows = PARTS.map((part) => {
    const runs = measure(part);
    const times = runs.map(({ seconds }, i) => seconds / whole[i].seconds);
    return {
      without: part,
      "boxes ×": mean(runs.map(({ boxes }, i) => boxes / whole[i].boxes)),
      "time ×": mean(times),
      "worst time ×": Math.max(...times),
      [`unfinished in ${timeout} s`]: runs.filter(({ finished }) => !finished).length,
    };
  });
  printTable(`Geometric means over ${systems.length} files, against the whole search`, rows);
}
