import { setImmediate as nextTurn } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { describeSolving, progressDisplay } from "../../../tools/cli/search/progress.js";
import { Pile } from "../../../tools/parallel/pile.js";
import { SharedSearch } from "../../../tools/parallel/shared-search.js";
import type { Box } from "../../../runtime/types.js";

const SIZE = 256;

/** Halves boxes down to width 1, and calls each of those a solution. */
function halve(boxes: Box[], steps: number) {
  const found = { found: [] as Box[], pending: [...boxes], boxes: 0 };
  for (; found.boxes < steps && found.pending.length > 0; found.boxes++) {
    const box = found.pending.pop()!;
    const [[lower, upper]] = box;
    if (upper - lower === 1) found.found.push(box);
    else found.pending.push([[(lower + upper) / 2, upper]], [[lower, (lower + upper) / 2]]);
  }
  return found;
}

test("lanes of any pace and life share the work, and neither lose nor double a box wherever they stop", async () => {
  const paces = fc.array(
    fc.record({
      steps: fc.integer({ min: 1, max: 5 }),
      turns: fc.nat(3),
      life: fc.integer({ min: SIZE / 2, max: 3 * SIZE }),
    }),
    {
      minLength: 1,
      maxLength: 5,
    },
  );
  await fc.assert(
    fc.asyncProperty(paces, fc.integer({ min: 1, max: 4 * SIZE }), async (lanes, limit) => {
      const start = { found: [], pending: [[[0, SIZE]]] };
      const search = new SharedSearch(start, ({ boxes }) => (boxes >= limit ? "box limit" : undefined));
      const working = new Set<object>();
      await Promise.all(
        lanes.map((lane) =>
          search.runLane({
            async searchSlice(boxes) {
              working.add(lane);
              for (let turn = 0; turn <= lane.turns; turn++) await nextTurn();
              return halve(boxes as Box[], lane.steps);
            },
            retires: () => search.boxes > lane.life,
          }),
        ),
      );
      const [{ found, pending }, { boxes }] = [search.held(), search];
      const tiles = ([...found, ...pending] as Box[]).map(([x]) => x).sort((a, b) => a[0] - b[0]);
      expect([...tiles.map(([lower]) => lower), SIZE]).toEqual([0, ...tiles.map(([, upper]) => upper)]);
      if (limit >= 2 * SIZE)
        expect([pending.length, boxes, working.size]).toEqual([0, 2 * SIZE - 1, lanes.length]);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test("a quick lane leaves the boxes that are promised to a slow one", async () => {
  const start = { found: [], pending: [[[0, SIZE]]] };
  const search = new SharedSearch(start, ({ boxes }) => (boxes >= 100 ? "box limit" : undefined));
  search.mostBoxes = 100;
  const laneOf = (steps, turns) => ({
    async searchSlice(boxes) {
      const promised = search.promiseBoxes(boxes, 2);
      for (let turn = 0; turn < turns; turn++) await nextTurn();
      return halve(boxes, Math.min(steps, promised));
    },
  });
  await Promise.all([laneOf(1, 1), laneOf(SIZE, 500)].map((lane) => search.runLane(lane)));
  expect([search.stopped, search.boxes]).toEqual(["box limit", 100]);
});

test("a lane takes its tasks of least rank first, and keeps the least bound", async () => {
  const search = new SharedSearch({ found: [], pending: [1, 3, 2], bound: 9 }, () => undefined, Number);
  const taken: unknown[] = [];
  await search.runLane({
    async searchSlice([...pending]) {
      const task = pending.pop() as number;
      taken.push(task);
      return { found: [], pending: task === 1 ? [...pending, 4] : pending, bound: task, boxes: 1 };
    },
  });
  expect([taken, search.bound]).toEqual([[1, 2, 3, 4], 1]);
});

test("a pile with ranks lends its least tasks, whatever is added meanwhile", () => {
  fc.assert(
    fc.property(fc.array(fc.array(fc.nat(20))), (batches) => {
      const pile = new Pile<number>(Number);
      let sorted: number[] = [];
      for (const batch of batches) {
        pile.add(batch);
        sorted = sorted.concat(batch).sort((a, b) => a - b);
        expect([pile.lend(3).reverse(), pile.list().length]).toEqual([sorted.slice(0, 3), sorted.length]);
        sorted = sorted.slice(3);
      }
    }),
    { seed: 1 },
  );
});

test("the progress line appears after a while, is redrawn in place, and is erased", () => {
  const written: unknown[] = [];
  const line = progressDisplay(describeSolving, false, {
    isTerminal: true,
    columns: 80,
    write: (text) => written.push(text),
  });
  line.show!({ decided: 0.1, solutions: 0, boxes: 1000, seconds: 0.1 });
  expect(written).toEqual([]);
  line.show!({ decided: 0.99999, solutions: 1, boxes: 8000, seconds: 2 });
  line.erase();
  expect(written).toEqual(["\r\x1b[K99.9% decided · 1 solution · 4,000 boxes/s · 2 s", "\r\x1b[K"]);
});
