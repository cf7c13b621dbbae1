// Each benchmark that IBEX decides must give as many proved solutions, and nothing unknown.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { load } from "eqnc";
import { solve } from "eqnc/runtime";

const folder = process.argv[2];
const expected = JSON.parse(readFileSync(join(folder, "ibex.json"), "utf8")).filter(({ decided }) => decided);
let failed = 0;
for (const { file, solutions } of expected) {
  const result = solve(await load(readFileSync(join(folder, file), "utf8"), { file }), { timeout: 60 });
  const proved = result.solutions.filter(({ status }) => status === "unique").length;
  if (result.finished && proved === solutions && result.solutions.length === solutions) continue;
  failed++;
  console.log(
    `${file}: ${proved} of ${result.solutions.length} proved and ${result.pending.length} pending; expected ${solutions}`,
  );
}
console.log(`${expected.length - failed} passed, ${failed} failed`);
process.exitCode = failed ? 1 : 0;
