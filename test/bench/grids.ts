// `eqnc verify` on networks, compilation included. It runs the built command, so build first.
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { angleOf, flowEquations } from "../oracle/network.js";
import { measureCommand, printTable } from "./measure.js";

/** Verifies each NAME.eqn of a folder that has a guess in NAME.json. It throws unless all is decided. */
export function verifyGrids(folder: string) {
  const guesses = readdirSync(folder).filter((name) => name.endsWith(".json"));
  const rows = guesses.map((guess) => {
    const grid = basename(guess, ".json");
    const { result, seconds, megabytes } = measureCommand([
      "verify",
      join(folder, `${grid}.eqn`),
      "--at",
      join(folder, guess),
    ]);
    const { status, box } = result as { status: string; box: number[][] };
    const width = box.reduce((widest, [lower, upper]) => Math.max(widest, upper - lower), 0);
    return { grid, unknowns: box.length, status, width, seconds, "peak MB": megabytes };
  });
  return rows.sort((a, b) => a.unknowns - b.unknowns);
}

function verifyMadeUpGrids(sizes: number[]) {
  const folder = mkdtempSync(join(tmpdir(), "eqnc-"));
  try {
    for (const n of sizes) {
      writeFileSync(join(folder, `flows${n}.eqn`), flowEquations(n, "1"));
      const guess = Array.from({ length: n }, (_, i) => angleOf(i) / 1000 + 1e-6);
      writeFileSync(join(folder, `flows${n}.json`), JSON.stringify(guess));
    }
    return verifyGrids(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export default async function ({ quick, power }: { quick: boolean; power?: string }): Promise<void> {
  const rows = power ? verifyGrids(power) : verifyMadeUpGrids(quick ? [300, 2100] : [2500, 17_500]);
  printTable("eqnc verify on networks", rows);
  const largest = rows.at(-1)!;
  const small = rows.findLast(({ unknowns }) => 5 * unknowns < largest.unknowns);
  if (!small) return;
  const growth = (largest.seconds / small.seconds).toFixed(1);
  console.log(`\nFrom ${small.unknowns} to ${largest.unknowns} unknowns, the time grows ${growth}-fold.`);
}
