import { load } from "eqnc";
import { solve, solveAsync, type Solution, type SolveResult } from "eqnc/runtime";
import { afterEach, describe, expect, it, vi } from "vitest";
import { unpack } from "../../../../runtime/arithmetic/packed.js";
import { tacticsFor } from "../../../../runtime/questions/solve/tactics.js";
import { searchUnit } from "../../../../runtime/search/unit.js";
import { ZerosSearch } from "../../../../runtime/questions/solve/zeros-search.js";
import { MODELS } from "./models.js";

const timeless = ({ stats, ...rest }: SolveResult) => ({ ...rest, boxes: stats.boxes });

/** Each look at the clock takes this long. */
function setClockStep(milliseconds: number): void {
  let now = 0;
  vi.stubGlobal("performance", { now: () => (now += milliseconds) });
}

/** JSON, with a spelling for what it lacks. It would not keep an object that is shared, or of a class. */
function throughJson<Data>(data: Data): Data {
  const text = JSON.stringify(data, (_, value) => {
    if (ArrayBuffer.isView(value))
      return { typed: value.constructor.name, items: [...(value as Float64Array)] };
    if (Object.is(value, -0)) return { number: "-0" };
    return typeof value === "number" && !Number.isFinite(value) ? { number: String(value) } : value;
  });
  return JSON.parse(text, (_, value) =>
    value?.typed ? globalThis[value.typed].from(value.items) : value?.number ? Number(value.number) : value,
  );
}

afterEach(() => vi.unstubAllGlobals());

describe.each([
  ...Object.entries(MODELS).map(([name, text]) => ({ name, text, method: "auto" as const })),
  { name: "multiple zeros, by kn", text: MODELS["multiple zeros"], method: "kn" as const },
])("a search with $name", async ({ text, method }) => {
  const system = await load(text);
  const options = { method, maxBoxes: 15_000 };
  const whole = timeless(solve(system, options));

  it.each([1, 7])("is the same in slices of %i boxes", async (length) => {
    setClockStep(100 / length + 1e-3);
    let slices = 1;
    vi.stubGlobal("setTimeout", (goOn) => goOn(slices++));
    expect(timeless(await solveAsync(system, options))).toEqual(whole);
    expect(slices).toBe(Math.ceil(whole.boxes / length));
  });

  it("is the same when it reports its progress", () => {
    setClockStep(2000 / whole.boxes);
    expect(timeless(solve(system, { ...options, onProgress() {} }))).toEqual(whole);
  });

  it.each([throughJson, structuredClone])(
    "is the same when a fresh search takes over a copy of its state (%#)",
    (copy) => {
      let search = new ZerosSearch(system, system, tacticsFor(options));
      search.absorb({ pending: [unpack(system.box)] });
      // Every box at first, and then ever more seldom.
      const next = () => Math.min(options.maxBoxes, Math.floor(1.05 * search.state.boxes) + 1);
      while (search.run({ boxes: next() }) === "box limit" && search.state.boxes < options.maxBoxes)
        search = new ZerosSearch(system, system, tacticsFor(options), copy(search.state));
      const { solutions, pending, boxes } = whole;
      expect([search.conclude(), search.unfinished, search.state.boxes]).toEqual([solutions, pending, boxes]);
    },
  );
});

it("the time limit cuts a long box short, and loses nothing by it", async () => {
  const system = await load(MODELS["a sparse system"]);
  const whole = solve(system);
  setClockStep(1000);
  const first = solve(system, { timeout: 1 });
  vi.unstubAllGlobals();
  expect(first).toMatchObject({ stopped: "timeout", stats: { boxes: 1 }, pending: { length: 1 } });
  const statuses = ({ solutions }: SolveResult) => solutions.map(({ status }) => status);
  expect(statuses(solve(system, { resume: first }))).toEqual(statuses(whole));
});

it("a unit of work reports its solutions and clusters, also when it is searched a second time", async () => {
  const system = await load("var x in [0, 3]; (x^2 - 2)^2*(x - 1) = 0");
  const search = new ZerosSearch(system, system, tacticsFor({}));
  const unit = {
    pending: [unpack(system.box)],
    mostBoxes: 1e6,
    mostFindings: 1e6,
    seconds: 1e6,
    secondsLeft: 1e6,
  };
  for (let run = 0; run < 2; run++) {
    const { found, pending } = searchUnit(search, unit);
    expect([new Set((found as Solution[]).map(({ status }) => status)), pending]).toEqual([
      new Set(["unique", "unknown"]),
      [],
    ]);
  }
  expect(searchUnit(search, { ...unit, pending: [] })).toEqual({
    found: [],
    pending: [],
    boxes: 0,
  });
});
