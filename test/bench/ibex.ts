// The command against IBEX on a folder of Minibex files. Each search has a fresh process, so its warm-up counts.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { SolveResult } from "eqnc/runtime";
import { printTable } from "./measure.js";

const TIMEOUT = "12";
/** Shorter searches by IBEX are left out of the mean. */
const COUNTS_FROM = 0.2;

interface Run {
  seconds: number;
  boxes: number;
  outcome: string;
  decided: boolean;
}

function summarise(seconds: number, boxes: number, proved: number, unknown: number, pending: number): Run {
  const outcome = `${proved}${unknown ? ` + ${unknown} unknown` : ""}${pending ? ", unfinished" : ""}`;
  return { seconds, boxes, outcome, decided: !unknown && !pending };
}

function runEqnc(file: string): Run | undefined {
  const args = ["dist/cli.cjs", "solve", file, "--json", "--timeout", TIMEOUT];
  const { stdout } = spawnSync(process.execPath, args, { encoding: "utf8", maxBuffer: Infinity });
  if (!stdout) return undefined;
  const { stats, solutions, pending }: SolveResult = JSON.parse(stdout);
  const unknown = solutions.filter(({ status }) => status === "unknown").length;
  return summarise(stats.seconds, stats.boxes, solutions.length - unknown, unknown, pending.length);
}

/** Without -o, ibexsolve writes its boxes beside the input. */
function runIbex(ibex: string, file: string, scratch: string): Run {
  const { stdout, error } = spawnSync(ibex, ["-t", TIMEOUT, "-o", join(scratch, "out.cov"), file], {
    encoding: "utf8",
  });
  if (error) throw error;
  const read = (label: string) => Number(new RegExp(`${label}:\\s*([\\d.e+-]*\\d)`).exec(stdout)?.[1] ?? 0);
  const proved = read("solution boxes") + read("boundary boxes");
  return summarise(
    read("cpu time used"),
    read("cells"),
    proved,
    read("unknown boxes"),
    read("pending boxes"),
  );
}

/** The faster of two runs, or the one run that did not finish. */
function best<Result extends Run | undefined>(run: () => Result, quick: boolean): Result {
  const first = run();
  if (!first || quick || first.outcome.endsWith("unfinished")) return first;
  const second = run();
  return second!.seconds < first.seconds ? second : first;
}

export default async function ({
  minibex,
  ibex,
  quick,
}: {
  minibex?: string;
  ibex?: string;
  quick: boolean;
}) {
  if (!minibex)
    return console.log("\nThe search benchmark needs --minibex DIR; add --ibex PATH to time IBEX beside it.");
  const scratch = mkdtempSync(join(tmpdir(), "eqnc-bench-"));
  const ratios: number[] = [];
  const rows = readdirSync(minibex)
    .filter((name) => name.endsWith(".bch"))
    .sort()
    .map((name) => {
      const file = name.slice(0, -".bch".length);
      const ours = best(() => runEqnc(join(minibex, name)), quick);
      if (!ours) return { file, solutions: "refused" };
      const row = { file, solutions: ours.outcome, boxes: ours.boxes, seconds: ours.seconds };
      if (!ibex) return row;
      const theirs = best(() => runIbex(ibex, join(minibex, name), scratch), quick);
      const ratio = theirs.seconds / ours.seconds;
      if (theirs.decided && theirs.seconds >= COUNTS_FROM) ratios.push(ratio);
      return {
        ...row,
        "IBEX solutions": theirs.outcome,
        "IBEX boxes": theirs.boxes,
        "IBEX seconds": theirs.seconds,
        "IBEX ÷ eqnc": theirs.decided ? ratio : "",
      };
    });
  rmSync(scratch, { recursive: true });
  printTable("Every solution in the box, on one thread", rows);
  if (!ratios.length) return;
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  printTable(`Files that IBEX decides in ${COUNTS_FROM} s or more`, [
    {
      files: ratios.length,
      "geometric mean": mean,
      least: Math.min(...ratios),
      greatest: Math.max(...ratios),
    },
  ]);
}
