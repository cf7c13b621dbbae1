import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

test("no operation, slope or reverse allocates", () => {
  const probe = fileURLToPath(new URL("heap-probe.ts", import.meta.url));
  // Optimising on the main thread makes the outcome independent of the machine's load.
  const output = execFileSync(process.execPath, ["--no-concurrent-recompilation", "--import", "tsx", probe]);
  const figures: [string, number][] = JSON.parse(output.toString());
  expect(figures.length).toBeGreaterThan(60);
  expect(figures.filter(([, bytes]) => bytes > 4)).toEqual([]);
});
