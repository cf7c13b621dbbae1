import { join } from "node:path";
import * as esbuild from "esbuild";
import { rollup } from "rollup";
import { expect, test } from "vitest";
import webpack from "webpack";
import forEsbuild from "../../tools/plugins/esbuild.js";
import forRollup from "../../tools/plugins/rollup.js";
import forWebpack from "../../tools/plugins/webpack.js";
import { eqnc, folderWith } from "../command.js";

const FILES = { "a.mbx": "Variables x in [0, 2000];\nConstraints\n  10^-3*x = 1;\nend\n" };
const external = ["eqnc/runtime"];
const namesIbex = expect.stringContaining("IBEX");

test.each([["solve", "--json"], ["verify", "--at", "1000"], ["compare"], ["compile"]])(
  "%s warns once, on standard error",
  (command, ...flags) => {
    const { status, stdout, stderr } = eqnc([command, "a.mbx", ...flags], { cwd: folderWith(FILES) });
    expect(status).toBe(0);
    expect(stderr.match(/^a\.mbx:3:5: warning: .*IBEX/gm)).toHaveLength(1);
    expect(stdout).not.toContain("IBEX");
  },
);

test("each bundler gets the warning in its own way", async () => {
  const folder = folderWith(FILES);
  const file = join(folder, "a.mbx");
  const logs: unknown[] = [];
  await rollup({ input: file, external, plugins: [forRollup()], onwarn: (log) => logs.push(log) });
  expect(logs).toMatchObject([{ message: namesIbex, loc: { line: 3, column: 4 } }]);

  const options = { external, bundle: true, write: false, logLevel: "silent" } as const;
  const { warnings } = await esbuild.build({ ...options, entryPoints: [file], plugins: [forEsbuild()] });
  expect(warnings).toMatchObject([{ text: namesIbex, location: { line: 3, column: 4 } }]);

  const output = { path: join(folder, "out") };
  const stats = await new Promise<webpack.Stats | undefined>((resolve) =>
    webpack({ mode: "none", entry: file, externals: external, output, plugins: [forWebpack()] }, (_, done) =>
      resolve(done),
    ),
  );
  expect(stats!.compilation.warnings.map(({ message }) => message)).toEqual([namesIbex]);
});
