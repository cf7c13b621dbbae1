// Time and memory of the built command, at a usual size and at ten times that.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { measureCommand, printTable } from "./measure.js";

const range = (n: number) => Array.from({ length: n }, (_, i) => i + 1);

const JOBS: { grows: string; usual: number; file: string; args: string[]; text: (size: number) => string }[] =
  [
    {
      grows: "equations, written out",
      usual: 3000,
      file: "rows.eqn",
      args: ["verify", "--at", "0"],
      text: (n) =>
        `var x[0..${n}]\nx[0] = 0\n${range(n)
          .map((i) => `3*x[${i}] + sin(x[${i - 1}]) = ${i % 7}`)
          .join("\n")}`,
    },
    {
      grows: "terms of one sum",
      usual: 10_000,
      file: "terms.eqn",
      args: ["solve"],
      text: (n) =>
        `var x in [0, 1]\n${range(n)
          .map((i) => `exp(x/${i})`)
          .join(" + ")} = ${n + 1}`,
    },
    {
      grows: "entries of a sparse matrix",
      usual: 30_000,
      file: "matrix.json",
      args: ["lcp"],
      text: (entries) => {
        const size = entries / 3;
        const cells = range(size).flatMap((i) =>
          [i - 2, i - 1, i].filter((j) => j >= 0 && j < size).map((j) => [i - 1, j, j === i - 1 ? 3 : -1]),
        );
        const [row, column, value] = [0, 1, 2].map((part) => cells.map((cell) => cell[part]));
        return JSON.stringify({ M: { size, row, column, value }, q: range(size).map(Math.sin) });
      },
    },
    {
      grows: "solutions",
      usual: 10_000,
      file: "zeros.eqn",
      args: ["solve"],
      text: (n) => `var x in [0.5, ${n} + 0.5]\nsin(pi*x) = 0`,
    },
  ];

export default async function ({ quick }: { quick: boolean }): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "eqnc-bench-"));
  const rows = JOBS.map(({ grows, usual, file, args: [command, ...flags], text }) => {
    const size = quick ? usual / 10 : usual;
    const [small, large] = [size, 10 * size].map((n) => {
      writeFileSync(join(folder, file), text(n));
      return measureCommand([command, join(folder, file), ...flags]);
    });
    return {
      "what grows": grows,
      from: size,
      seconds: small.seconds,
      "peak MB": small.megabytes,
      "time × at ten times": large.seconds / small.seconds,
      "memory ×": large.megabytes / small.megabytes,
    };
  });
  rmSync(folder, { recursive: true });
  printTable("Growth", rows);
}
