import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { toExactJson } from "../../../tools/parallel/json.js";
import { Saver } from "../../../tools/parallel/saver.js";
import { Cluster, waitFor } from "../../cluster.js";
import { eqnc, folderWith, shell, writeFiles } from "../../command.js";
import { argumentsOf, coupledSines, differences, waves, type Trial } from "../../hunt/crashes.js";

const SMALL = coupledSines(2, 3);
const stopEarly = (cwd: string) =>
  eqnc(["solve", "model.eqn", "--checkpoint", "run.json", "--max-boxes", "20"], { cwd });

afterEach(() => vi.useRealTimers());

test.each<Trial>([
  { question: "pave", model: "var x, Infinity in [-2, 2]\nx^2 + Infinity^2 <= 1" },
  { question: "minimize", model: waves(3) },
  { question: "sweep", model: `param p = 0\n${coupledSines(2, 1, "p")}`, flags: ["--param", "p=[0, 1]"] },
])("$question goes on from its checkpoint", (trial) => {
  const cwd = folderWith({ "model.eqn": trial.model });
  const run = (...flags: string[]) => JSON.parse(eqnc([...argumentsOf(trial), ...flags], { cwd }).stdout);
  expect(run("--checkpoint", "new/run.json", "--max-boxes", "3").finished).toBe(false);
  expect(differences(trial, run(), run("--checkpoint", "new/run.json"))).toEqual([]);
});

test("another model's checkpoint, or a damaged one, is refused and left as it is", () => {
  const cwd = folderWith({ "model.eqn": SMALL, "other.eqn": coupledSines(2, 2) });
  expect(stopEarly(cwd).stderr).toContain("run the same command again");
  const good = readFileSync(join(cwd, "run.json"), "utf8");
  for (const [args, text, cause] of [
    [["solve", "other.eqn"], good, "another system"],
    [["pave", "model.eqn"], good, "not a result of pave"],
    [["solve", "model.eqn"], good.slice(0, -9), "cut short"],
    [
      ["solve", "model.eqn"],
      good.replace(/("pending":.*?\.)(\d)/, (_, head, digit) => head + (9 - digit)),
      "checksum",
    ],
    [
      ["solve", "model.eqn"],
      good.replace(/("state":.*?\.)(\d)/, (_, head, digit) => head + (9 - digit)),
      "checksum",
    ],
  ] as const) {
    writeFiles(cwd, { "run.json": text });
    const { status, stderr } = eqnc([...args, "--checkpoint", "run.json"], { cwd });
    expect([status, stderr]).toEqual([
      2,
      expect.stringMatching(`^run.json: cannot resume from it: .*${cause}`),
    ]);
    expect(readFileSync(join(cwd, "run.json"), "utf8")).toBe(text);
  }
  writeFiles(cwd, { "run.json": good });
  expect(eqnc(["solve", "model.eqn", "--resume", "run.json", "--method", "newton"], { cwd }).status).toBe(0);
});

test.each([
  ["model.eqn", "overwrite the input"],
  ["run.json --certificate ./run.json", "overwrite the checkpoint"],
  [".", "ordinary file"],
  ["model.eqn/run.json", "not a folder"],
])("--checkpoint %s is refused before the search", (path, cause) => {
  const { status, stdout, stderr } = eqnc(["solve", "model.eqn", "--checkpoint", ...path.split(" ")], {
    cwd: folderWith({ "model.eqn": SMALL }),
  });
  expect([status, stdout, stderr]).toEqual([2, "", expect.stringContaining(cause)]);
});

test("a certificate goes on with its checkpoint, and one that is lost costs no work", () => {
  const cwd = folderWith({ "model.eqn": waves(3) });
  const run = (proof: string, ...flags: string[]) =>
    eqnc(["minimize", "model.eqn", "--checkpoint", "run.json", "--certificate", proof, ...flags], { cwd });
  expect(run("proof.json", "--max-boxes", "9").status).toBe(1);
  const stored = readFileSync(join(cwd, "run.json"), "utf8");
  expect(run("other.json")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("does not hold the proof"),
  });
  expect(readFileSync(join(cwd, "run.json"), "utf8")).toBe(stored);
  expect([run("proof.json").status, eqnc(["check", "model.eqn", "proof.json"], { cwd }).status]).toEqual([
    0, 0,
  ]);
  expect(readdirSync(cwd)).toEqual(["model.eqn", "proof.json", "run.json"]);
});

test("without room, the last good checkpoint stays and the search goes on", () => {
  const cwd = folderWith({ "model.eqn": SMALL });
  stopEarly(cwd);
  const good = readFileSync(join(cwd, "run.json"), "utf8");
  expect(shell("ulimit -f 1; eqnc solve model.eqn --checkpoint run.json", cwd)).toEqual({
    status: 0,
    stdout: expect.stringContaining("the rest of the declared box holds none"),
    stderr: expect.stringMatching(/^run.json: cannot write it: .* The last good checkpoint stays[^\n]*\n$/),
  });
  expect([readFileSync(join(cwd, "run.json"), "utf8"), readdirSync(cwd)]).toEqual([
    good,
    ["model.eqn", "run.json"],
  ]);
});

test("SIGTERM and SIGHUP print and store the result so far", async () => {
  const cluster = new Cluster({ "model.eqn": coupledSines(9, 9) });
  onTestFinished(() => cluster.close());
  const stop = async (signal: NodeJS.Signals) => {
    const run = cluster.eqnc(["solve", "model.eqn", "--json", "--checkpoint", signal]);
    const path = join(cluster.folder, signal);
    await waitFor(() => existsSync(path));
    expect(await run.kill(signal)).toBe(1);
    const result = await run.result();
    expect(result).toMatchObject({ finished: false, stopped: "cancelled" });
    expect(JSON.parse(readFileSync(path, "utf8"))).toMatchObject(result);
  };
  await Promise.all([stop("SIGTERM"), stop("SIGHUP")]);
});

test.each([
  ["quick", 0, () => 2, 400],
  ["slow", 0, () => 300, 10],
  ["growing", 1, (size: number) => 2 + size * 0.006, 2],
])("%s saves take under a fiftieth of the time", (_, growth, costOf, leastSaves) => {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  let [searched, spent, saves] = [0, 0, 0];
  const clock = vi.spyOn(performance, "now").mockImplementation(() => searched + spent);
  onTestFinished(() => clock.mockRestore());
  const size = () => growth * searched;
  const saver = new Saver(1, () => {
    spent += costOf(size());
    saves++;
  });
  saver.follow({ size, snapshot: () => ({ work: { pending: [], found: [] }, boxes: 0 }) });
  for (; searched < 500_000; searched += 100) vi.advanceTimersByTime(100);
  saver.stop();
  expect(spent / searched).toBeLessThan(0.02);
  expect(saves).toBeGreaterThanOrEqual(leastSaves);
});

test("a search that grows fast is first saved while that is cheap", () => {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  let searched = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => searched);
  onTestFinished(() => clock.mockRestore());
  const savedAt: number[] = [];
  const saver = new Saver(1, () => savedAt.push(searched));
  saver.follow({
    size: () => 50 * searched,
    snapshot: () => ({ work: { pending: [], found: [] }, boxes: 0 }),
  });
  for (searched = 100; searched <= 1000; searched += 100) vi.advanceTimersByTime(100);
  saver.stop();
  expect(savedAt).toEqual([200]);
});

test("stored work keeps its infinities, and its text", () => {
  const work = { bound: Infinity, box: [[-Infinity, 0.1]], over: ["Infinity", "null", "1e999"] };
  expect(JSON.parse(toExactJson(work))).toEqual(work);
});
