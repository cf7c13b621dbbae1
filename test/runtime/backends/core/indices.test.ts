// WebAssembly checks no index, and the hints share their memory with the rules. So a stray one could spoil a proof.
import { load } from "eqnc";
import { expect, it } from "vitest";
import { IN_JAVASCRIPT } from "../../../../runtime/backends/core/instance.js";
import type { Tape } from "../../../../runtime/backends/tape.js";
import { GraphRules } from "../../../../runtime/proof/narrowing/graph-rules.js";
import { Draw } from "../../../oracle/doubles.js";
import { inHand } from "../../proof/in-hand.js";
import { ALGEBRAIC, plant } from "./planted.js";

const ROUNDS = Number(process.env.EQNC_ROUNDS ?? 1);

function checkIndex(array: Float64Array, key: string | symbol): void {
  if (typeof key === "string" && /^(-?\d|NaN|undefined)/.test(key) && !(key in array))
    throw new RangeError(`index ${key} of ${array.length}`);
}

const CHECKED: ProxyHandler<Float64Array> = {
  get(array, key) {
    checkIndex(array, key);
    return typeof array[key] === "function" ? array[key].bind(array) : array[key];
  },
  set: (array, key, value) => (checkIndex(array, key), Reflect.set(array, key, value)),
};

/** Runs every rule while each new array checks its indices. */
function runChecked(tape: Tape, bounds: ArrayLike<number>): void {
  const box = inHand(bounds);
  const order = Int32Array.from({ length: tape.variables }, (_, j) => j);
  const plain = { Float64Array, Int32Array };
  for (const [name, type] of Object.entries(plain))
    globalThis[name] = new Proxy(type, { construct: (_, [size]) => new Proxy(new type(size), CHECKED) });
  try {
    const rules = new GraphRules(tape, IN_JAVASCRIPT);
    for (const degree of [1, rules.prepareOrder()] as const) {
      if (box.isHeld) rules.relax(box, degree);
      if (box.isHeld) rules.stepNewton(box, degree);
      if (box.isHeld) rules.scores();
    }
    if (box.isHeld) rules.shave(box, order, 0, 2, 3);
  } finally {
    Object.assign(globalThis, plain);
  }
}

it("no index strays on random tapes", () => {
  const draw = new Draw(1);
  const family = {
    steps: [...ALGEBRAIC, "sum", "mul", "sin", "exp", "pow", "atan"],
    number: () => draw.double(),
    side: (_, x: number) => draw.around(x),
  };
  for (let trial = 0; trial < 60 * ROUNDS; trial++) {
    const { tape, box, describe } = plant(draw, family);
    expect(() => runChecked(tape, box), describe()).not.toThrow();
  }
});

it.each([
  { unknowns: 1, equations: 4, conditions: 0 },
  { unknowns: 5, equations: 5, conditions: 2 },
  { unknowns: 7, equations: 2, conditions: 0 },
  { unknowns: 3, equations: 0, conditions: 12 },
  { unknowns: 32, equations: 3, conditions: 1 },
])("nor with $unknowns unknowns, $equations equations and $conditions conditions", async (shape) => {
  const draw = new Draw(shape.unknowns);
  const x = () => `x[${draw.integer(1, shape.unknowns)}]`;
  for (let trial = 0; trial < ROUNDS; trial++) {
    const rows = Array.from({ length: shape.equations + shape.conditions }, (_, i) => {
      const terms = `(${x()} + ${i + 1}*${x()})*(${x()} - ${x()}) + sin(${x()})*${x()} - ${x()}`;
      return `${terms} ${i < shape.equations ? "= 0" : "<= 0.01"}`;
    });
    const { tape, box } = await load(`var x[1..${shape.unknowns}] in [-0.3, 0.4]\n${rows.join("\n")}`);
    expect(() => runChecked(tape, box)).not.toThrow();
  }
});
