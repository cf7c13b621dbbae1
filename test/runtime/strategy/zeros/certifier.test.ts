import { load } from "eqnc";
import { expect, it } from "vitest";
import type { Reduction } from "../../../../runtime/proof/claim.js";
import { solutionOf } from "../../../../runtime/proof/zeros/found-box.js";
import { blankStoredClaims, PlainClaimStore } from "../../../../runtime/proof/zeros/readmission.js";
import { Certifier, blankCertifierState } from "../../../../runtime/strategy/zeros/certifier.js";
import { emptyStore } from "../../proof/assumed.js";
import { inHand } from "../../proof/in-hand.js";

function handOver(store: ReturnType<typeof emptyStore>) {
  const solutions = store.list().map(solutionOf);
  store.clear();
  return solutions;
}

const TEXT = "var x in [-5, 5]\nx^2 = 1";
const ONE = { status: "unique", box: [[1, 1]], boundary: false };
const side = (lower: number, upper: number) => Float64Array.of(lower, upper);

it("a zero on a cut settles both halves and is recorded once, also if the state goes through JSON between them", async () => {
  const system = await load(TEXT);
  const state = blankStoredClaims();
  const first = new Certifier(system, new PlainClaimStore(system, state));
  expect(first.settle(inHand([0.5, 1]))).toBe(true);
  const copy = JSON.parse(JSON.stringify(state));
  for (const certifier of [first, new Certifier(system, new PlainClaimStore(system, copy))])
    expect(certifier.settle(inHand([1, 1.5]))).toBe(true);
  expect(state.solutions).toEqual([ONE]);
  expect(copy).toEqual(state);
});

it("after handing over its solutions, it records a known zero again", async () => {
  const system = await load(TEXT);
  const store = emptyStore(system);
  const certifier = new Certifier(system, store);
  certifier.settle(inHand([0.5, 1]));
  expect(handOver(store)).toEqual([ONE]);
  certifier.settle(inHand([1, 1.5]));
  expect(handOver(store)).toEqual([ONE]);
});

it("a settled box reduces to its zero's box, or to nothing", async () => {
  const reductions: Reduction[] = [];
  const listener = { claimed: () => {}, reduced: (reduction: Reduction) => void reductions.push(reduction) };
  const system = await load(TEXT);
  const certifier = new Certifier(system, emptyStore(system), blankCertifierState(), { listener });
  const boxes = [side(0.5, 1), side(1, 1.5), side(2, 3), side(-2, 2)];
  expect(boxes.map((box) => certifier.settle(inHand(box, listener)))).toEqual([true, true, true, false]);
  expect(reductions.map(({ before, after }) => [before, ...after])).toEqual([
    [boxes[0], side(1, 1)],
    [boxes[1], side(1, 1)],
    [boxes[2]],
  ]);
});

it("solutions are placed against the region given, and not the system's", async () => {
  const system = await load("var x in [5, 6]\nx^2 = 1");
  const store = emptyStore(system);
  const declared = { box: side(0, 2), innerBox: side(0, 2) };
  const certifier = new Certifier(system, store, blankCertifierState(), { declared });
  expect([certifier.settle(inHand([0.5, 1.5])), certifier.settle(inHand([-1.5, -0.5]))]).toEqual([
    true,
    true,
  ]);
  expect(handOver(store)).toEqual([ONE]);
});
