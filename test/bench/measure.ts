import { spawnSync } from "node:child_process";

/** The time of one call, warm-up included. */
export function secondsOnce(run: () => unknown): number {
  const start = performance.now();
  run();
  return (performance.now() - start) / 1000;
}

/** The steady time of one call of each: the best of five batches, after a warm-up. They take turns, so a slow spell hits all. */
export function secondsPerCallOfEach(runs: (() => unknown)[], batchSeconds = 0.1): number[] {
  const batches = runs.map((run) => {
    let calls = 1;
    const batch = () =>
      secondsOnce(() => {
        for (let i = 0; i < calls; i++) run();
      });
    while (batch() < batchSeconds) calls *= 2;
    return () => batch() / calls;
  });
  const rounds = Array.from({ length: 5 }, () => batches.map((batch) => batch()));
  return runs.map((_, k) => Math.min(...rounds.map((round) => round[k])));
}

export function secondsPerCall(run: () => unknown, batchSeconds?: number): number {
  return secondsPerCallOfEach([run], batchSeconds)[0];
}

/** Prints a Markdown table, with numbers to three digits. */
export function printTable(title: string, rows: Record<string, string | number>[]): void {
  const show = (cell: string | number | undefined) =>
    typeof cell === "number" && !Number.isInteger(cell)
      ? String(Number(cell.toPrecision(3)))
      : String(cell ?? "");
  const heads = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  const cells = [heads, ...rows.map((row) => heads.map((head) => show(row[head])))];
  const widths = heads.map((_, column) => Math.max(3, ...cells.map((row) => row[column].length)));
  cells.splice(
    1,
    0,
    widths.map((width) => "-".repeat(width)),
  );
  console.log(`\n${title}\n`);
  for (const row of cells)
    console.log(`| ${row.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`);
}

/** Makes a process report its own peak memory, in kilobytes, on a fourth stream. */
const REPORT_MEMORY = `data:text/javascript,import { writeSync } from "node:fs";
process.on("exit", () => writeSync(3, String(process.resourceUsage().maxRSS)));`;

/** Runs the built command with --json. It must decide everything. */
export function measureCommand(args: string[]) {
  const start = performance.now();
  const { output, status } = spawnSync(
    process.execPath,
    ["--import", REPORT_MEMORY, "dist/cli.cjs", ...args, "--json"],
    {
      stdio: ["ignore", "pipe", "inherit", "pipe"],
      encoding: "utf8",
      maxBuffer: Infinity,
    },
  );
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`eqnc ${args.join(" ")} ended with status ${status}`);
  return { result: JSON.parse(output[1]!), seconds, megabytes: Math.round(Number(output[3]) / 1024) };
}
