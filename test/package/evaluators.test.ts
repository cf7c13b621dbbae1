import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { root } from "../command.js";

// Between them they have exp, division, integer powers, sin and cos.
test.each(["amplifier", "indefinite", "robot-arm"])("the evaluator of %s is under 15 kB", async (example) => {
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: [`generated/${example}.ts`],
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  expect(gzipSync(outputFiles[0].contents).length).toBeLessThan(15_000);
});
