import { $system, compare, evaluate, kantorovichTest, solve, verify } from "eqnc/runtime";
import type { Box, Evaluation, System } from "eqnc/runtime";
import ts from "typescript";
import { describe, expect, it } from "vitest";
import { root } from "../command.js";
import { fixture, freshModule, holds, readFixture, storedModule } from "./models.js";
import released from "./released.json" with { type: "json" };

const HARMONIC = Array.from({ length: 9 }, (_, i) => 1 / (i + 1));

/** `changed` is the last solution under the parameters of `change`. */
const MODULES = [
  {
    file: "format-1.js",
    fingerprints: ["404ca85b859d4317", "1f0834a9256ee7db"],
    solutions: [[0.5, 2, 0, ...HARMONIC]],
    change: { a: 2.25 },
    changed: [0.5, 2.25, 0, ...HARMONIC],
    secondDerivatives: true,
  },
  {
    file: "chain.ts",
    fingerprints: ["f906ba0a9bbceca8", "0031e691868c873e"],
    solutions: [new Array<number>(10).fill(2)],
    change: { a: [2.2499, 2.2501] },
    changed: new Array<number>(10).fill(1.5),
    secondDerivatives: true,
  },
  {
    file: "contact.js",
    fingerprints: ["17bd0fd5283b1145", "17a925651c6be6fe"],
    solutions: [[0.5, 0, 1]],
    change: { q: [-4, 3, 1] },
    changed: [2, 0, 0],
    secondDerivatives: false,
  },
  {
    file: "market.js",
    fingerprints: ["38208855f6ae57c1", "1b6baa4d9ef997ae"],
    solutions: [0, 1, 2, 3].map((x) => [x, x]),
    change: { r: [1, 2, 3.5] },
    changed: [3.5, 3.5],
    secondDerivatives: false,
  },
];

const about = (point: number[], radius: number): Box => point.map((x) => [x - radius, x + radius]);

function expectSolutions(system: System, points: number[][]) {
  const { solutions, finished } = solve(system);
  expect(finished).toBe(true);
  expect(solutions.map(({ status, box }, k) => [status, holds(box, points[k])])).toEqual(
    points.map(() => ["unique", true]),
  );
}

describe.each(MODULES)("$file", ({ file, fingerprints, solutions, change, changed, secondDerivatives }) => {
  const solution = solutions.at(-1)!;
  const fresh = () => freshModule(file.replace(/\.\w+$/, ".eqn"), { secondDerivatives });

  it("is solved", async () => expectSolutions(await storedModule(file), solutions));

  it("is verified", async () => {
    const { status, box } = verify(await storedModule(file), solution);
    expect([status, holds(box!, solution)]).toEqual(["unique", true]);
  });

  it("takes other parameters", async () => {
    const system = (await storedModule(file)).with(change);
    expectSolutions(system, [...solutions.slice(0, -1), changed]);
    const { box } = verify(system, solution.length > 2 ? solution : changed);
    expect(holds(box!, changed)).toBe(true);
    expect(system.named(box!)).toEqual((await fresh()).named(box!));
  });

  it("has the enclosures of its source", async () => {
    const box = about(solution, 1e-9);
    const [before, now] = [await storedModule(file), await fresh()].map((system) => evaluate(system, box));
    const bounds = ({ value, jacobian, slope }: Evaluation) => [value, jacobian, slope].flat(3);
    expect(before.defined).toBe(true);
    expect(before.value.every((row) => row![0] <= 0 && 0 <= row![1])).toBe(true);
    expect(bounds(before)).toEqual(bounds(now).map((bound) => expect.closeTo(bound!, 5)));
  });

  it("keeps its fingerprints, which its source has too", async () => {
    for (const system of [await storedModule(file), await fresh()])
      expect([system.fingerprint, system.with(change).fingerprint]).toEqual(fingerprints);
  });

  it("is compared", async () => {
    const { tests } = compare(await storedModule(file), { centre: solution, radius: 0.005, timeout: 0 });
    expect(tests!.derivative.krawczyk.status).toBe("unique");
    expect(holds(tests!.slope.krawczyk.image!, solution)).toBe(true);
    expect(tests!.kantorovich !== undefined).toBe(secondDerivatives);
  });

  it("passes Kantorovich's test, if it has second derivatives", async () => {
    const system = await storedModule(file);
    const test = () => kantorovichTest(system, about(solution, 0.01), { centre: solution });
    if (secondDerivatives) expect([test().status, holds(test().box!, solution)]).toEqual(["unique", true]);
    else expect(test).toThrow(/secondDerivatives/);
  });
});

it("solves a linear perp module by its structure, without a search", async () => {
  expect(solve(await storedModule("contact.js")).stats.boxes).toBe(1);
});

it("has fixtures that import all that a module of format 1 can", () => {
  const imported = MODULES.flatMap(({ file }) => /^import {(.*)}/m.exec(readFixture(file))![1].split(","));
  expect(new Set(imported.map((name) => name.trim()))).toEqual(
    new Set(released["values of eqnc/runtime"].filter((name) => name.startsWith("$"))),
  );
});

it("accepts the types of a module of format 1", () => {
  const program = ts.createProgram([fixture("chain.ts")], {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    lib: ["lib.es2023.d.ts"],
    types: [],
    paths: { "eqnc/runtime": [`${root}runtime/index.ts`] },
    strict: true,
    exactOptionalPropertyTypes: true,
    noUncheckedIndexedAccess: true,
  });
  const faults = program.getSemanticDiagnostics(program.getSourceFile(fixture("chain.ts")));
  expect(faults.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"))).toEqual([]);
});

it("refuses a module of a later format", () => {
  expect(() => $system({ format: 2 } as never)).toThrow(/format 2, which needs a newer eqnc\/runtime/);
});
