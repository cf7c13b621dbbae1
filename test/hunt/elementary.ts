// npx tsx test/hunt/elementary.ts [COUNT [SEED [NAME…]]]
// Tries each operation, its slope and its reverse against MPFR on COUNT arguments.
import { OPERATIONS, huntOperation } from "./elementary-trials.js";

const [count, seed] = [process.argv[2] ?? 20_000, process.argv[3] ?? 1].map(Number);
const names = process.argv.slice(4);
if (
  !(Number.isInteger(count) && count > 0 && Number.isInteger(seed)) ||
  names.some((name) => !OPERATIONS.some((known) => known === name))
) {
  console.error(`usage: elementary.ts [COUNT [SEED [NAME…]]], with names among ${OPERATIONS.join(" ")}`);
  process.exit(2);
}

let [passed, failed] = [0, 0];
for (const name of OPERATIONS.filter((name) => names.length === 0 || names.includes(name))) {
  const { complaints, worstUlps } = huntOperation(name, count, seed);
  console.log(`${name.padEnd(6)}${count} arguments, at most ${worstUlps} ulps from the narrowest bounds`);
  for (const complaint of complaints) console.log(`  FALSE: ${complaint}`);
  if (complaints.length === 0) passed++;
  else failed++;
}
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
