// `eqnc verify` on large sparse systems, compilation included. It runs the built command, so build first.
import { readFileSync } from "node:fs";
import { compile } from "eqnc";
import { measureCommand, printTable, secondsPerCall } from "./measure.js";

function run(name: string, n: number) {
  const { result, seconds, megabytes } = measureCommand([
    "verify",
    `examples/${name}.eqn`,
    "--set",
    `n=${n}`,
    "--at",
    "0",
  ]);
  const { status, box } = result as { status: string; box: number[][] };
  const width = box.reduce((widest, [lower, upper]) => Math.max(widest, upper - lower), 0);
  return {
    problem: name,
    unknowns: box.length,
    status,
    width,
    seconds,
    "peak MB": megabytes,
  };
}

function compileOnly(name: string, ...sizes: number[]) {
  const text = readFileSync(`examples/${name}.eqn`, "utf8");
  return sizes.map((n) => {
    const module = () => compile(text, { set: { n } }).javascript;
    return { problem: name, n, ms: 1000 * secondsPerCall(module), "module, bytes": module().length };
  });
}

export default async function ({ quick }: { quick: boolean }): Promise<void> {
  const n = quick ? 1000 : 10_000;
  const rows = [
    run("bvp", n),
    run("bvp", 10 * n),
    run("bvp", 100 * n),
    run("bratu", quick ? 20 : 100),
    run("indefinite", n),
  ];
  printTable("eqnc verify --at 0", rows);
  console.log(
    `\nTen times the unknowns take ${(rows[2].seconds / rows[1].seconds).toFixed(1)} times as long.`,
  );
  printTable(
    "compile, once warm",
    [compileOnly("bvp", 10_000, 1_000_000), compileOnly("obstacle", 100, 1000)].flat(),
  );
}
