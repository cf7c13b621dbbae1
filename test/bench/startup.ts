import { execFileSync } from "node:child_process";
import { printTable, secondsOnce } from "./measure.js";

const RUNS = [
  { name: "node -e 0", args: ["-e", "0"] },
  { name: "eqnc --help", args: ["dist/cli.js", "--help"] },
  { name: "eqnc solve circle.eqn", args: ["dist/cli.js", "solve", "examples/circle.eqn"] },
];

/** Whole processes, taken in turns so that a busy moment falls on all alike. */
export default async function startup({ quick }: { quick: boolean }): Promise<void> {
  const rounds = Array.from({ length: quick ? 3 : 21 }, () =>
    RUNS.map(({ args }) => secondsOnce(() => execFileSync(process.execPath, args))),
  );
  const medians = RUNS.map(
    (_, i) => rounds.map((round) => round[i]).sort((a, b) => a - b)[rounds.length >> 1],
  );
  printTable(
    `Start-up, median of ${rounds.length}`,
    RUNS.map(({ name }, i) => ({ command: name, ms: 1000 * medians[i], "× node": medians[i] / medians[0] })),
  );
}
