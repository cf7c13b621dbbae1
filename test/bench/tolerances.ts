// `eqnc verify` on grids with uncertain loads, against the same grids with exact ones. It runs the built command, so build first.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { measureCommand, printTable } from "./measure.js";

export default async function ({ power }: { power?: string }): Promise<void> {
  if (!power) return console.log("This benchmark needs --power, a folder of grids.");
  // Each of these is proved: an undecided verdict would end the benchmark.
  const grids = readdirSync(power).flatMap((name) => /^(.*)-5\.eqn$/.exec(name)?.[1] ?? []);
  const rows = grids.map((grid) => {
    const [exact, uncertain] = [grid, `${grid}-5`].map(
      (name) =>
        measureCommand(["verify", join(power, `${name}.eqn`), "--at", join(power, `${grid}.json`)]).seconds,
    );
    return { grid, "exact, s": exact, "±5%, s": uncertain, ratio: uncertain / exact };
  });
  printTable("eqnc verify with every load uncertain", rows);
}
