// The loop with parts that know nothing of zeros: a paving, widest box first, of a set with more unknowns than rows.
import { load } from "eqnc";
import { expect, it } from "vitest";
import { BoxInHand } from "../../../runtime/proof/box-in-hand.js";
import { GraphRules } from "../../../runtime/proof/narrowing/graph-rules.js";
import type { SearchParts, SearchState } from "../../../runtime/search/parts.js";
import { search } from "../../../runtime/search/search.js";

type Paving = SearchState<number[][], { inner: number[][]; edge: number[][] }, null>;

const disc = await load("var x, y in [-2, 2]\nx^2 + y^2 <= 1");
const area = ([a, b, c, d]: ArrayLike<number> & Iterable<number>) => (b - a) * (d - c);
const total = (boxes: number[][]) => boxes.reduce((sum, box) => sum + area(box), 0);
const start = (): Paving => ({
  boxes: 0,
  pending: [[...disc.box]],
  found: { inner: [], edge: [] },
  learnt: null,
});

function partsOn({ pending, found }: Paving): SearchParts {
  const into = (boxes: number[][]) => ({ add: (box) => boxes.push([...box]) });
  const propagation = new GraphRules(disc.tape);
  const range = new Float64Array(2);
  return {
    store: {
      ...into(pending),
      get size() {
        return pending.length;
      },
      remove: (box) => box.set(pending.sort((a, b) => area(a) - area(b)).pop()!),
    },
    contractors: [{ contract: (box) => (propagation.propagate(box) ? "open" : "empty") }],
    goal: {
      examine(box) {
        if (disc.conditions!.value(box.bounds, range) && range[1] <= 0) box.handTo(into(found.inner));
        return area(box.bounds) > 1e-3;
      },
      giveUp: (box) => box.handTo(into(found.edge)),
      conclude: () => [total(found.inner), total(found.inner) + total(found.edge) + total(pending)],
    },
    bisector: {
      propose({ bounds: [a, b, c, d] }, cut) {
        Object.assign(cut, b - a > d - c ? { unknown: 0, at: (a + b) / 2 } : { unknown: 1, at: (c + d) / 2 });
        return true;
      },
    },
  };
}

it("brackets the area of a disc ever more closely", () => {
  const state = start();
  const parts = partsOn(state);
  const gaps = [30, 200, Infinity].map((most) => {
    const stopped = search(parts, state, new BoxInHand(2), () =>
      state.boxes >= most ? "enough" : undefined,
    );
    expect(stopped).toBe(most < Infinity ? "enough" : undefined);
    const [least, greatest] = parts.goal.conclude(() => false) as number[];
    expect(least < Math.PI && Math.PI < greatest).toBe(true);
    return greatest - least;
  });
  expect(gaps[0] > gaps[1] && gaps[1] > gaps[2] && gaps[2] < 0.2).toBe(true);
});

it("hands an interrupted box back, as far as it was narrowed", () => {
  const state = start();
  const parts = partsOn(state);
  const contractors = [...parts.contractors, { contract: () => "interrupted" as const }];
  expect(search({ ...parts, contractors }, state, new BoxInHand(2), () => "late")).toBe("late");
  expect(state.pending).toEqual([[-1, 1, -1, 1].map((end) => expect.closeTo(end, 9))]);
});

it("does not take a contractor's word that a box is empty", () => {
  const state = start();
  const parts = { ...partsOn(state), contractors: [{ contract: () => "empty" as const }] };
  search(parts, state, new BoxInHand(2), () => "once");
  expect(total(state.pending)).toBe(16);
});

it("refuses a goal that drops a box", () => {
  const state = start();
  const goal = { examine: () => false, giveUp() {}, conclude() {} };
  expect(() => search({ ...partsOn(state), goal }, state, new BoxInHand(2), () => undefined)).toThrow(
    /gave up/,
  );
});
