import { spawnSync } from "node:child_process";
import { availableParallelism } from "node:os";
import type { SolveResult } from "../../runtime/questions/solve/types.js";
import { printTable } from "./measure.js";

/** Systems whose searches grow with n. */
const FAMILIES = {
  Katsura: `const n = 1
    var u[0..n] in [-1, 1]
    let v[i in -2*n..2*n] = if i > n or i < -n then 0 else if i < 0 then u[-i] else u[i]
    for m in 0..n-1 { sum(l in -n..n, v[l] * v[m - l]) = u[m] }
    sum(l in -n..n, v[l]) = 1`,
  Noonburg: `const n = 1
    var x[1..n] in [-10, 10]
    for i in 1..n { x[i] * (sum(j in 1..n, x[j]^2) - x[i]^2) - 1.1*x[i] + 1 = 0 }`,
  "coupled sines": `const n = 1
    var x[1..4] in [-n/2, n/2]
    for i in 1..4 { sum(j in 1..4, sin(i*x[j] + j*x[i])) = x[i] / 10 }`,
};

function search(input: string, n: number, threads: number): SolveResult {
  const args = ["dist/cli.cjs", "solve", "-", "--json", "--set", `n=${n}`, "--threads", String(threads)];
  const { stdout, stderr } = spawnSync(process.execPath, args, {
    input,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (stdout === "") throw new Error(stderr);
  return JSON.parse(stdout);
}

/** Each family at the first size that takes one thread five seconds. The workers' start is in the time. */
export default async function threads({ quick }: { quick: boolean }): Promise<void> {
  const counts = [2, 4, 8].filter((count) => count === 2 || count <= availableParallelism());
  const rows = Object.entries(FAMILIES).flatMap(([family, text]) => {
    let n = 3;
    let alone: SolveResult;
    do alone = search(text, ++n, 1);
    while (alone.stats.seconds < (quick ? 0.3 : 5));
    return [1, ...counts].map((count) => {
      const { solutions, stats } = count === 1 ? alone : search(text, n, count);
      return {
        system: `${family}, n = ${n}`,
        threads: count,
        solutions: solutions.length,
        ...stats,
        "speed-up": alone.stats.seconds / stats.seconds,
      };
    });
  });
  printTable("Threads", rows);
}
