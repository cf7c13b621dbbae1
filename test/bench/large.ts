// `eqnc verify` on large sparse systems, compilation included. It runs the built command, so build first.
import { spawnSync } from "node:child_process";
import { printTable } from "./measure.js";

/** Makes the command report its own peak memory, in kilobytes, on a fourth stream. */
const REPORT_MEMORY = `data:text/javascript,import { writeSync } from "node:fs";
process.on("exit", () => writeSync(3, String(process.resourceUsage().maxRSS)));`;

function run(name: string, n: number) {
  const args = [
    "--import",
    REPORT_MEMORY,
    "dist/cli.js",
    "verify",
    `examples/${name}.eqn`,
    "--set",
    `n=${n}`,
    "--at",
    "0",
    "--json",
  ];
  const start = performance.now();
  const { output } = spawnSync(process.execPath, args, {
    stdio: ["ignore", "pipe", "inherit", "pipe"],
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  const seconds = (performance.now() - start) / 1000;
  const { status, box } = JSON.parse(output[1]!) as { status: string; box: number[][] };
  const width = box.reduce((widest, [lower, upper]) => Math.max(widest, upper - lower), 0);
  return {
    problem: name,
    unknowns: box.length,
    status,
    width,
    seconds,
    "peak MB": Math.round(Number(output[3]) / 1024),
  };
}

export default async function ({ quick }: { quick: boolean }): Promise<void> {
  const n = quick ? 1000 : 10_000;
  const rows = [run("bvp", n), run("bvp", 10 * n), run("bratu", quick ? 20 : 100), run("indefinite", n)];
  printTable("eqnc verify --at 0", rows);
  console.log(
    `\nTen times the unknowns take ${(rows[1].seconds / rows[0].seconds).toFixed(1)} times as long.`,
  );
}
