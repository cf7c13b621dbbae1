import { setImmediate as nextTurn } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { progressLine } from "../../../tools/cli/search/progress.js";
import { SharedSearch } from "../../../tools/parallel/shared-search.js";
import type { Findings } from "../../../runtime/questions/solve/types.js";
import type { Box } from "../../../runtime/types.js";

const SIZE = 256;

/** Halves boxes down to width 1, and calls each of those a solution. */
function halve(boxes: Box[], steps: number): Findings {
  const found: Findings = { solutions: [], pending: [...boxes], deferred: [], boxes: 0 };
  for (; found.boxes < steps && found.pending.length > 0; found.boxes++) {
    const box = found.pending.pop()!;
    const [[lower, upper]] = box;
    if (upper - lower === 1) found.solutions.push({ status: "unique", box, boundary: false });
    else found.pending.push([[(lower + upper) / 2, upper]], [[lower, (lower + upper) / 2]]);
  }
  return found;
}

test("lanes of any pace share the work, and neither lose nor double a box wherever they stop", async () => {
  const paces = fc.array(fc.record({ steps: fc.integer({ min: 1, max: 5 }), turns: fc.nat(3) }), {
    minLength: 1,
    maxLength: 5,
  });
  await fc.assert(
    fc.asyncProperty(paces, fc.integer({ min: 1, max: 4 * SIZE }), async (lanes, limit) => {
      const start = { solutions: [], pending: [[[0, SIZE]]] as Box[], deferred: [], boxes: 0 };
      const search = new SharedSearch(start, ({ boxes }) => (boxes >= limit ? "box limit" : undefined));
      const working = new Set<object>();
      await Promise.all(
        lanes.map((lane) =>
          search.runLane(async (boxes) => {
            working.add(lane);
            for (let turn = 0; turn <= lane.turns; turn++) await nextTurn();
            return halve(boxes, lane.steps);
          }),
        ),
      );
      const { solutions, pending, boxes } = search.findings;
      const tiles = [...solutions.map(({ box }) => box), ...pending]
        .map(([x]) => x)
        .sort((a, b) => a[0] - b[0]);
      expect([...tiles.map(([lower]) => lower), SIZE]).toEqual([0, ...tiles.map(([, upper]) => upper)]);
      if (limit >= 2 * SIZE)
        expect([pending.length, boxes, working.size]).toEqual([0, 2 * SIZE - 1, lanes.length]);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test("the progress line appears after a while, is redrawn in place, and is erased", () => {
  const written: unknown[] = [];
  const line = progressLine({ columns: 80, write: (text: unknown) => written.push(text) > 0 });
  line.show({ decided: 0.1, solutions: 0, boxes: 1000, seconds: 0.1 });
  expect(written).toEqual([]);
  line.show({ decided: 0.99999, solutions: 1, boxes: 8000, seconds: 2 });
  line.erase();
  expect(written).toEqual(["\r\x1b[K99.9% decided · 1 solution · 4,000 boxes/s · 2 s", "\r\x1b[K"]);
});
