import { spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { transformSync } from "esbuild";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { launchBrowser } from "../browser.js";
import { root, writeFiles } from "../command.js";
import { createProject, followHelp, lendTools, MODEL, pack, run, SOLVED, solving } from "./consumer.js";

const BUNDLERS = ["vite", "rollup", "esbuild", "webpack"];
const STRICTEST = {
  target: "ES2022",
  module: "NodeNext",
  lib: ["ES2022", "DOM"],
  types: [],
  strict: true,
  allowUnreachableCode: false,
  allowUnusedLabels: false,
  declaration: true,
  erasableSyntaxOnly: true,
  exactOptionalPropertyTypes: true,
  isolatedModules: true,
  noFallthroughCasesInSwitch: true,
  noImplicitOverride: true,
  noImplicitReturns: true,
  noPropertyAccessFromIndexSignature: true,
  noUncheckedIndexedAccess: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  verbatimModuleSyntax: true,
  skipLibCheck: false,
};

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "eqnc-")));
const project = join(scratch, "project");
const node = (...args: string[]) => run(project, process.execPath, ...args);
const installedCommand = (...args: string[]) =>
  run(project, join(project, "node_modules/.bin/eqnc"), ...args);
let tarball: string;

function tsc(folder: string, options: object = {}): string {
  writeFiles(project, {
    [`${folder}/tsconfig.json`]: JSON.stringify({ compilerOptions: { ...STRICTEST, ...options } }),
  });
  return node("node_modules/typescript/bin/tsc", "-p", folder);
}

beforeAll(() => {
  tarball = pack(join(scratch, "package"));
  createProject(project, tarball);
  lendTools(project, [...BUNDLERS, "typescript", "@types/node", "@rollup/plugin-node-resolve"]);
  copyFileSync(join(root, "test/package/bundle.mjs"), join(project, "bundle.mjs"));
  writeFiles(project, {
    "model.eqn": MODEL,
    "solve.js": solving("./model.eqn"),
    "evaluate.js": `import system from "./model.eqn";
      const out = new Float64Array(4);
      console.log(system.value(new Float64Array([2, 2, 1, 1]), out), Math.round(out[0]), Math.round(out[2]));`,
    // It has no solution, which a search alone cannot show.
    "pairs.eqn": "var x, y\nx >= 0 perp x - y - 1 >= 0\ny >= 0 perp y - x >= 0\n",
    "evaluate-pairs.js": `import system from "./pairs.eqn";
      console.log(system.value(new Float64Array(4), new Float64Array(4)));`,
    "solve-pairs.js": `import { solve } from "eqnc/runtime";
      import system from "./pairs.eqn";
      const { solutions, finished } = solve(system);
      console.log(solutions.length, finished);`,
    "mistaken.eqn": "var length in [0, 1]\n\n  lenght^2 = 0.5\n",
    "mistaken.js": 'import system from "./mistaken.eqn"; console.log(system.variables);',
  });
});
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

describe.each(BUNDLERS)("%s", (bundler) => {
  function bundle(entry: string) {
    const output = `out/${bundler}-${entry}`;
    node("bundle.mjs", bundler, entry, output);
    const { code } = transformSync(readFileSync(join(project, output)), { minify: true, format: "esm" });
    return { printed: node(output), bytes: gzipSync(code).length };
  }

  test("bundles an evaluator in under 15 kB", () => {
    const { printed, bytes } = bundle("evaluate.js");
    expect(printed).toBe("true 4 -3\n");
    expect(bytes).toBeLessThan(15_000);
  });

  test("bundles a search in under 139 kB", () => {
    const { printed, bytes } = bundle("solve.js");
    expect(printed).toBe(SOLVED);
    expect(bytes).toBeLessThan(139_000);
  });

  // The two that can drop the solver of perp rows. The others keep a store that nothing reads.
  const dropsStores = bundler === "vite" || bundler === "rollup";

  test.runIf(dropsStores)("keeps the solver of perp rows for a search", () => {
    expect(bundle("solve-pairs.js").printed).toBe("0 true\n");
  });

  test.runIf(dropsStores)("drops that solver from an evaluator", () => {
    const { printed, bytes } = bundle("evaluate-pairs.js");
    expect(printed).toBe("true\n");
    expect(bytes).toBeLessThan(15_000);
  });

  test("fails at the place of a mistake", () => {
    expect(() => bundle("mistaken.js")).toThrow(/mistaken\.eqn:3:3: .*lenght/);
  });
});

describe("node --import eqnc/register", () => {
  test("imports an equation file", () => {
    expect(node("--import", "eqnc/register", "solve.js")).toBe(SOLVED);
  });

  test("fails at the place of a mistake", () => {
    expect(() => node("--import", "eqnc/register", "mistaken.js")).toThrow(/mistaken\.eqn:3:3: .*lenght/);
  });
});

describe("tsc at its strictest", () => {
  test("takes the modules of the examples, and one that is written as JavaScript", () => {
    writeFiles(project, {
      "modules/main.ts": solving("./model.js"),
      "modules/other.ts": solving("./js/model.js"),
    });
    installedCommand("compile", "model.eqn", join(root, "examples"), "-o", "modules");
    installedCommand("compile", "model.eqn", "--emit", "js", "-o", "modules/js");
    tsc("modules");
    expect(node("modules/main.js")).toBe(SOLVED);
    expect(node("modules/other.js")).toBe(SOLVED);
  });

  test("types a direct import, and its names where they are declared", () => {
    writeFiles(project, {
      "direct/plain.eqn": MODEL,
      "direct/named.eqn": "param gain = [1, 2]\nvar u[1..2]\nu[1] = gain[1]\nu[2] = gain[2]",
      "direct/main.ts": `
        import { compile, load } from "eqnc";
        import type { Interval, System } from "eqnc/runtime";
        import plain from "./plain.eqn";
        import named from "./named.eqn";
        export const systems: System[] = [plain, named, await load(compile("").code)];
        export const u: Interval[] = named.with({ gain: [1, [2, 3]] }).named([]).u;
        // @ts-expect-error
        plain.nothing;
        // @ts-expect-error
        named.with({ gian: [1, 2] });
        // @ts-expect-error
        named.named([]).v;`,
    });
    installedCommand("compile", "direct/named.eqn", "--emit", "types");
    expect(tsc("direct", { types: ["eqnc/client"], allowArbitraryExtensions: true, noEmit: true })).toBe("");
  });

  test("types each plugin as its bundler's own", () => {
    writeFiles(project, {
      "plugins/main.ts": `
        import "eqnc/register";
        ${BUNDLERS.map((name) => `import ${name} from "eqnc/${name}";`).join("\n")}
        export const a: import("vite").UserConfig = { plugins: [vite()] };
        export const b: import("rollup").RollupOptions = { plugins: [rollup({ set: { n: 3 } })] };
        export const c: import("esbuild").BuildOptions = { plugins: [esbuild(() => ({ secondDerivatives: true }))] };
        export const d: import("webpack").Configuration = { plugins: [webpack()] };
        // @ts-expect-error
        vite({ sett: {} });`,
    });
    expect(tsc("plugins", { types: ["node"], skipLibCheck: true, noEmit: true })).toBe("");
  });
});

test.each([[[]], [["--conditions=module"]]])("eqnc and eqnc/runtime share one runtime, under %j", (flags) => {
  const program = `
    import { load } from "eqnc";
    import { InputError } from "eqnc/runtime";
    const system = await load(${JSON.stringify(MODEL)});
    try { system.with({ q: 1 }); } catch (error) { console.log(error instanceof InputError); }`;
  expect(node(...flags, "--input-type=module", "-e", program)).toBe("true\n");
});

test("the examples of the installed --help run", () => {
  expect(followHelp(project)).toEqual(expect.arrayContaining(["minimize", "sweep", "check", "play"]));
});

test("the installed command finds its workers", () => {
  writeFiles(project, { "waves.eqn": "var x, y in [0.5, 200]\nsin(x) = 0\ncos(y) = 0" });
  expect(
    JSON.parse(installedCommand("solve", "waves.eqn", "--threads", "2", "--json")).solutions,
  ).toHaveLength(4032);
});

test("the installed command serves the playground, which proves the named model in a browser", async () => {
  const args = ["play", "model.eqn", "--port", "0", "--no-open"];
  const server = spawn(join(project, "node_modules/.bin/eqnc"), args, { cwd: project });
  onTestFinished(() => void server.kill());
  const [[url], browser] = await Promise.all([once(server.stdout, "data"), launchBrowser()]);
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(String(url).trim());
  await page.getByRole("img", { name: "Where the equations' curves cross" }).waitFor();
  expect(await page.textContent("#title")).toBe("2 solutions, proved");
  expect(await page.textContent("table")).toContain("[0.786151377757");
  // So what the playground's own tests show of its gallery holds here too.
  const filesIn = (folder: string) =>
    readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]);
  expect(filesIn(join(project, "node_modules/eqnc/dist/playground"))).toEqual(
    filesIn(join(root, "dist/playground")),
  );
});

test("publint finds no fault", () => {
  expect(run(root, "node_modules/.bin/publint", "--strict", tarball)).toContain("All good");
});

test("Are The Types Wrong finds no fault", () => {
  expect(() => run(root, "node_modules/.bin/attw", tarball, "--profile", "esm-only")).not.toThrow();
});
