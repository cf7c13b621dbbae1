// The core keeps two arguments of each node. An operation may have one, the same twice, or three.
import { load } from "eqnc";
import { solve } from "eqnc/runtime";
import { expect, it } from "vitest";
import { Reading } from "../../../../runtime/backends/polynomials/reading.js";
import type { Tape } from "../../../../runtime/backends/tape.js";
import { mix } from "../../../../runtime/operations/mix.js";
import { GraphRules } from "../../../../runtime/proof/narrowing/graph-rules.js";
import { inHand } from "../../proof/in-hand.js";

it.each([
  { row: "x^x + y = 5", x: 2, y: 1 },
  { row: "(x + y)^(x + y) = 27", x: 2, y: 1 },
  { row: "hypot(x, x)^2 + y = 9", x: 2, y: 1 },
  { row: "atan2(x, x) + y = pi/4 + 1", x: 2, y: 1 },
])("the solution of $row is kept and found", async ({ row, x, y }) => {
  const system = await load(`var x in [1, 3.3], y in [0.1, 3]\n${row}\nx - y = 1`);
  const rules = new GraphRules(system.tape);
  const box = inHand([x - 0.01, x + 0.5, y - 0.01, y + 0.5]);
  expect(rules.stepNewton(box, 1) && rules.relax(box, 1)).toBe(true);
  expect(box.bounds[0] <= x && x <= box.bounds[1] && box.bounds[2] <= y && y <= box.bounds[3]).toBe(true);
  expect(solve(system).solutions).toHaveLength(1);
});

/** mix(1, node, 7) = 0, where node 0 is the unknown and node 3 is the constant 0. */
const mixture = (node: number): Tape => ({
  variables: 1,
  leaves: 4,
  inputs: Float64Array.of(1, 1, 7, 7, 0, 0),
  balls: new Float64Array(),
  operations: [mix],
  codes: Int32Array.of(0),
  start: Int32Array.of(0, 3),
  operands: Int32Array.of(1, node, 2),
  equations: Int32Array.of(4),
  conditions: new Int32Array(),
  strict: new Uint8Array(),
});

it("a function of three loses no solution", () => {
  const box = inHand([-1, 2]);
  expect(new GraphRules(mixture(0)).relax(box, 1) && box.bounds[0] <= 0 && 0 <= box.bounds[1]).toBe(true);
});

it("a function of three constants is read with all three", () => {
  expect([...new Reading(mixture(3)).bounds.subarray(8, 10)]).toEqual([0, 0]);
});
