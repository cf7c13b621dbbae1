import { load } from "eqnc";
import { expect, it } from "vitest";
import { hull, isSubset } from "../../../../runtime/arithmetic/boxes.js";
import { pack, unpack } from "../../../../runtime/arithmetic/packed.js";
import type { Claim, Reduction } from "../../../../runtime/proof/claim.js";
import { tacticsFor } from "../../../../runtime/questions/solve/tactics.js";
import { ZerosSearch } from "../../../../runtime/questions/solve/zeros-search.js";
import { MODELS } from "./models.js";

async function listenTo(text: string, method, isListening = true) {
  const system = await load(text);
  const reductions: Reduction[] = [];
  const claims: Claim[] = [];
  const listener = { reduced: (step) => reductions.push(step), claimed: (claim) => claims.push(claim) };
  const search = new ZerosSearch(
    system,
    system,
    tacticsFor({ method }),
    undefined,
    isListening ? listener : undefined,
  );
  search.absorb({ pending: [unpack(system.box)] });
  search.run({ boxes: 6000 });
  const { pending, found } = search.held();
  const deferred = found.filter(({ status }) => status === "deferred").map(({ box }) => box);
  const solutions = found.filter(({ status }) => status !== "deferred");
  return { system, reductions, claims, findings: { pending, deferred, solutions } };
}

const CASES = [
  ...Object.entries(MODELS).map(([name, text]) => [name, "auto", text]),
  ["gaps", "newton", "var x in [-3, 4]; x^3 - 2*x = 0.5"],
  ["simple zeros", "krawczyk", MODELS["simple zeros"]],
];

it.each(CASES)(
  "the steps of a search with %s, by %s, account for the whole declared box",
  async (_, method, text) => {
    const { system, reductions, claims, findings } = await listenTo(text, method);
    expect(findings).toEqual((await listenTo(text, method, false)).findings);

    const left = new Map<string, Float64Array[]>();
    const leave = (box: Float64Array) => left.set(String(box), [...(left.get(String(box)) ?? []), box]);
    const take = (box: Float64Array) => left.get(String(box))?.pop() !== undefined;
    const unique = new Set(claims.filter(({ status }) => status === "unique").map(({ box }) => String(box)));
    const zeros = new Set<string>();
    leave(system.box);
    for (const { before, after, witness } of reductions) {
      expect(take(before), `${witness.rule} on ${before}`).toBe(true);
      for (const box of after) {
        if (witness.rule === "same zero") zeros.add(String(box));
        else leave(box);
        expect(witness.rule === "same zero" ? unique.has(String(box)) : isSubset(box, before)).toBe(true);
      }
    }
    for (const box of [...findings.pending, ...findings.deferred]) expect(take(pack(box))).toBe(true);

    // What still remains was given up: the unknown boxes are its hulls, and hold all of it.
    const givenUp = [...left.values()].flat();
    const uncovered = new Set(givenUp);
    for (const { status, box: sides } of findings.solutions) {
      const box = pack(sides);
      if (status === "unique") expect(zeros.has(String(box))).toBe(true);
      if (zeros.has(String(box))) continue;
      const parts = givenUp.filter((part) => isSubset(part, box));
      expect(unpack(parts.reduce((all, part) => hull(all, part, all.slice())))).toEqual(sides);
      for (const part of parts) uncovered.delete(part);
    }
    expect(uncovered.size).toBe(0);
  },
);

it("what a search has proved itself reaches merging with its proof, and not by readmission", async () => {
  const system = await load("var x in [-5, 5]; x^2 = 2");
  const rules = new Set<string>();
  const listener = { reduced() {}, claimed: ({ witness }: Claim) => rules.add(witness.rule) };
  const search = new ZerosSearch(system, system, tacticsFor({}), undefined, listener);
  search.absorb({ pending: [unpack(system.box)] });
  search.run({});
  expect(search.merge().map(({ claim }) => claim?.witness.rule)).toEqual(["placement", "placement"]);
  expect(rules).not.toContain("readmission");
});

it("each rule has a witness of plain data, and a cut at a gap names the step that found it", async () => {
  const runs = await Promise.all(CASES.map(([, method, text]) => listenTo(text, method)));
  const witnesses: any[] = runs.flatMap(({ reductions }) => reductions.map(({ witness }) => witness));
  const byRule = new Map(witnesses.map((witness) => [witness.rule, witness]));
  expect([...byRule.keys()].sort()).toEqual([
    "Gauss–Seidel",
    "Taylor",
    "cut",
    "growth",
    "operator step",
    "propagation",
    "range exclusion",
    "relaxation",
    "same zero",
    "shaving",
  ]);
  expect(structuredClone(byRule)).toEqual(byRule);
  const atGaps = witnesses.filter(({ rule, below, above }) => rule === "cut" && below < above);
  expect(new Set(atGaps.map(({ premise }) => premise.witness.rule))).toEqual(new Set(["operator step"]));
});
