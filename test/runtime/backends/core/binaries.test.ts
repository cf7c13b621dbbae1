import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { BINARIES, compile, moduleText } from "../../../../.build/assembly/compile.js";

it.each(Object.entries(BINARIES))("%s has been assembled since it last changed", async (entry, target) => {
  const isCurrent = readFileSync(target, "utf8") === moduleText(entry, await compile(entry));
  expect(isCurrent, "run `npm run assemble`").toBe(true);
});
