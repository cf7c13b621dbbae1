import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { root } from "../command.js";

test.each(["circle", "bvp", "robot-arm"])("a bundle that only evaluates %s is under 15 kB", (name) => {
  const contents = `import system from "./generated/${name}.ts"; export const { value } = system;`;
  const stdin = { contents, resolveDir: root };
  const { outputFiles } = buildSync({ stdin, bundle: true, minify: true, format: "esm", write: false });
  expect(gzipSync(outputFiles[0].contents).length).toBeLessThan(15_000);
});
