// The command against IBEX on folders of Minibex files. Each search has a fresh process, so its warm-up counts.
import { spawnSync, type SpawnSyncReturns } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { load } from "eqnc";
import type { SolveResult } from "eqnc/runtime";
import { printTable } from "./measure.js";

const TIMEOUT = "12";
/** Shorter searches by IBEX are left out of the means. */
const COUNTS_FROM = 0.2;
/** A process that takes longer is not run again. */
const REPEATED_BELOW = 1.5;

interface Run {
  /** Of the search alone, and of the whole process. */
  seconds: number;
  process: number;
  boxes: number;
  outcome: string;
  decided: boolean;
}

/** Extra certificates would be read at each start of Node. */
function timed(command: string, args: string[]): SpawnSyncReturns<string> & { process: number } {
  const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;
  const start = performance.now();
  const result = spawnSync(command, args, { encoding: "utf8", maxBuffer: Infinity, env });
  if (result.error) throw result.error;
  return { ...result, process: (performance.now() - start) / 1000 };
}

function outcomeOf(proved: number, unknown: number, pending: number) {
  const outcome = `${proved}${unknown ? ` + ${unknown} unknown` : ""}${pending ? ", unfinished" : ""}`;
  return { outcome, decided: !unknown && !pending };
}

function runEqnc(file: string): Run {
  const run = timed(process.execPath, ["dist/cli.cjs", "solve", file, "--json", "--timeout", TIMEOUT]);
  if (!run.stdout) throw new Error(run.stderr);
  const { stats, solutions, pending }: SolveResult = JSON.parse(run.stdout);
  const unknown = solutions.filter(({ status }) => status === "unknown").length;
  return {
    ...stats,
    process: run.process,
    ...outcomeOf(solutions.length - unknown, unknown, pending.length),
  };
}

/** Without -o, ibexsolve writes its boxes beside the input. */
function runIbex(ibex: string, file: string, scratch: string): Run {
  const { stdout, process } = timed(ibex, ["-t", TIMEOUT, "-o", join(scratch, "out.cov"), file]);
  const read = (label: string) => Number(new RegExp(`${label}:\\s*([\\d.e+-]*\\d)`).exec(stdout)?.[1] ?? 0);
  const proved = read("solution boxes") + read("boundary boxes");
  const outcome = outcomeOf(proved, read("unknown boxes"), read("pending boxes"));
  return { seconds: read("cpu time used"), process, boxes: read("cells"), ...outcome };
}

function best(run: () => Run, quick: boolean): Run {
  const first = run();
  if (quick || first.process > REPEATED_BELOW) return first;
  const second = run();
  return second.seconds < first.seconds ? second : first;
}

async function isSquare(file: string): Promise<boolean> {
  const { pattern } = await load(readFileSync(file, "utf8"), { file });
  return pattern.rows === pattern.columns;
}

function summary(of: string, ratios: number[]) {
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  return {
    "IBEX ÷ eqnc": of,
    files: ratios.length,
    "geometric mean": mean,
    least: Math.min(...ratios),
    greatest: Math.max(...ratios),
  };
}

export default async function ({
  minibex,
  realpaver,
  ibex,
  quick,
}: {
  minibex?: string;
  realpaver?: string;
  ibex?: string;
  quick: boolean;
}) {
  const folders = [minibex, realpaver].filter((folder) => folder !== undefined);
  if (folders.length === 0)
    return console.log(
      "\nThe search benchmark needs --minibex DIR or --realpaver DIR; add --ibex PATH to time IBEX beside it.",
    );
  const files = folders.flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => name.endsWith(".bch"))
      .sort()
      .map((name) => join(folder, name)),
  );
  const scratch = mkdtempSync(join(tmpdir(), "eqnc-bench-"));
  const [searches, processes]: number[][] = [[], []];
  const rows = [];
  for (const file of files) {
    if (!(await isSquare(file))) continue;
    const ours = best(() => runEqnc(file), quick);
    const row = {
      file: basename(file, ".bch"),
      solutions: ours.outcome,
      boxes: ours.boxes,
      seconds: ours.seconds,
    };
    const theirs = ibex && best(() => runIbex(ibex, file, scratch), quick);
    if (!theirs) {
      rows.push(row);
      continue;
    }
    const [search, whole] = [theirs.seconds / ours.seconds, theirs.process / ours.process];
    if (theirs.decided && theirs.seconds >= COUNTS_FROM) {
      searches.push(search);
      processes.push(whole);
    }
    rows.push({
      ...row,
      "IBEX solutions": theirs.outcome,
      "IBEX seconds": theirs.seconds,
      "search ×": theirs.decided ? search : "",
      "process ×": theirs.decided ? whole : "",
    });
  }
  rmSync(scratch, { recursive: true });
  printTable("Every solution of each square system, on one thread", rows);
  if (searches.length > 0)
    printTable(`Files that IBEX decides in ${COUNTS_FROM} s or more`, [
      summary("search", searches),
      summary("whole process", processes),
    ]);
}
