// `eqnc minimize` against ibexopt, with the latter's default gap and slack. Times are those of the whole process.
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { printTable, secondsOnce } from "./measure.js";

/** The mean counts the files that take IBEX at least this long, and that it solves. */
const LEAST_SECONDS = 0.2;

export default async function ({ optim, ibex, quick }: { optim?: string; ibex?: string; quick: boolean }) {
  if (!optim)
    return console.log("The optima benchmark needs --optim, a folder of IBEX's optimisation benchmarks.");
  const limit = quick ? "2" : "30";
  const scratch = mkdtempSync(join(tmpdir(), "eqnc-bench-"));
  // Node takes long to read extra certificates at its start.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const timed = (command: string, args: string[]) => {
    let output = "";
    const seconds = secondsOnce(() => {
      output = spawnSync(command, args, { env, encoding: "utf8", maxBuffer: Infinity }).stdout;
    });
    return { output, seconds };
  };
  const ratios: number[] = [];
  const rows = readdirSync(optim)
    .filter((name) => name.endsWith(".bch"))
    .map((name) => {
      // IBEX writes its result beside the model.
      const file = join(scratch, name);
      copyFileSync(join(optim, name), file);
      const args = [
        "dist/cli.cjs",
        "minimize",
        file,
        "--rel",
        "1e-3",
        "--abs",
        "1e-7",
        "--timeout",
        limit,
        "--json",
      ];
      const [relaxed, exact] = [["--slack", "1e-8"], []].map((more) =>
        timed(process.execPath, [...args, ...more]),
      );
      const { status, stats, optimum } = JSON.parse(relaxed.output);
      const row = {
        file: basename(name, ".bch"),
        status,
        boxes: stats.boxes,
        seconds: relaxed.seconds,
        "no slack": JSON.parse(exact.output).status,
        "its seconds": exact.seconds,
      };
      if (!ibex) return row;
      const theirs = timed(join(dirname(ibex), "ibexopt"), ["-t", limit, file]);
      const isSolved = theirs.output.includes("optimization successful");
      const [lower, upper] = /f\* in\s*\[(.*),(.*)\]/.exec(theirs.output)?.slice(1).map(Number) ?? [];
      const printing = 1e-11 * Math.abs(upper);
      if (isSolved && theirs.seconds >= LEAST_SECONDS) ratios.push(theirs.seconds / relaxed.seconds);
      const overlap = isSolved
        ? String(optimum[0] <= upper + printing && lower - printing <= optimum[1])
        : "unsolved";
      return { ...row, "IBEX seconds": theirs.seconds, overlap };
    });
  rmSync(scratch, { recursive: true });
  printTable("Global optima", rows);
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  if (ibex)
    console.log(`${mean.toFixed(1)} times as fast as IBEX, in the geometric mean of ${ratios.length} files.`);
}
