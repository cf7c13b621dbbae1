// Sites are found by name, so a new name or a moved file would otherwise drop them without a word.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { globSync } from "tinyglobby";
import ts from "typescript";
import { expect, it } from "vitest";
import { root } from "../../command.js";
import { EXCUSES, excuses } from "./redundant.js";
import { instrument, PATTERNS, type Site, SOURCES } from "./sites.js";

const sites: Site[] = [];
const matched = new Set<string>();
const files = globSync(SOURCES, { cwd: root }).map((file) => {
  const text = readFileSync(join(root, file), "utf8");
  return { file, text, switched: instrument(file, text, sites, matched) };
});

it("finds something by each name, exemption and waiver", () => {
  expect(PATTERNS.filter((pattern) => !matched.has(pattern))).toEqual([]);
});

it("finds a file by each pattern of sources", () => {
  const patterns = SOURCES.flatMap((pattern) => {
    const [list, names] = /\{(.*)\}/.exec(pattern) ?? ["", ""];
    return names.split(",").map((name) => pattern.replace(list, name));
  });
  expect(patterns.filter((pattern) => !globSync(pattern, { cwd: root }).length)).toEqual([]);
});

it("has a site for each excuse", () => {
  const idle = EXCUSES.filter((excuse) => !sites.some((site) => excuses(excuse, site)));
  expect(idle.map(({ file, removed, context }) => `${file} | ${context} | ${removed}`)).toEqual([]);
});

it("has a site in each rule that makes a claim or changes the box in hand", () => {
  const asserts = /\bassert(Claim|Zeros|Solutions|Narrowed|Replaced|Gap)[(<]/;
  const checksNothing = /\/(assert[\w-]*|readmission)\.ts$/;
  const claiming = files.filter(({ file, text }) => asserts.test(text) && !checksNothing.test(file));
  expect(claiming).not.toEqual([]);
  const bare = claiming.filter(({ file }) => !sites.some((site) => site.file === file));
  expect(bare.map(({ file }) => file)).toEqual([]);
});

it("finds roundings and hypotheses in the folders that a proof depends on", () => {
  const kindsIn = (folder: string) =>
    new Set(sites.filter(({ file }) => file.startsWith(`runtime/${folder}/`)).map(({ kind }) => kind));
  for (const folder of ["arithmetic", "operations"]) expect(kindsIn(folder)).toContain("rounding");
  expect(kindsIn("proof")).toEqual(new Set(["rounding", "hypothesis"]));
});

it("leaves each file valid once its switches are in", () => {
  const broken = files.filter(
    ({ switched }) =>
      switched.includes("$mutant(") &&
      ts.transpileModule(switched, { reportDiagnostics: true }).diagnostics!.length,
  );
  expect(broken.map(({ file }) => file)).toEqual([]);
});
