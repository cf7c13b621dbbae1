// Each Minibex file of a folder that is not square gets an answer from `solve`: all its solutions, one of many, or none.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { load } from "eqnc";
import { solve } from "eqnc/runtime";

const folder = process.argv[2];
let [passed, failed] = [0, 0];
for (const file of readdirSync(folder).filter((name) => name.endsWith(".bch"))) {
  const system = await load(readFileSync(join(folder, file), "utf8"), { file, onWarning() {} });
  if (system.pattern.rows === system.pattern.columns) continue;
  const { finished, stopped } = solve(system, { timeout: 60 });
  if (finished || stopped === "not isolated") passed++;
  else {
    failed++;
    console.log(`${file}: stopped by ${stopped}`);
  }
}
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed || !passed ? 1 : 0;
