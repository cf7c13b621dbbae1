import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { eqnc, root } from "../command.js";

const stems = (folder: string, extension: string) =>
  readdirSync(join(root, folder))
    .filter((name) => name.endsWith(extension))
    .map((name) => name.slice(0, -extension.length));

test("generated/ is current, or else `npm run generate` is due", () => {
  const current = { status: 0, stderr: "" };
  expect(eqnc(["compile", "examples/*.eqn", "-o", "generated", "--check"])).toMatchObject(current);
  expect(eqnc(["compile", "examples/robot-arm.eqn", "--emit", "types", "--check"])).toMatchObject(current);
});

test("generated/ has no module whose example is gone", () => {
  expect(stems("generated", ".ts").sort()).toEqual(stems("examples", ".eqn").sort());
});
