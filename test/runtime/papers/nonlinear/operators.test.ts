import Fraction from "fraction.js";
import { describe, expect, test } from "vitest";
import { load } from "../../../../compiler/index.js";
import * as eqnc from "../../../../runtime/index.js";
import { Draw, exactFraction, holdsFraction } from "../../../oracle/doubles.js";
import { example, expectEncloses, holds, width } from "../../../papers/smooth.js";

const { centredForm, kantorovichTest, knBisection, knStep, krawczykStep, newtonStep, nonsmoothStep, verify } =
  eqnc;
const METHODS = ["newton", "krawczyk", "kn", "nonsmooth"];

test("no claim is false on random systems whose zeros are known exactly", async () => {
  // With u = x + s·y and v = y − t·x, the zeros are the six pairs of u = pᵢ/3 and v = qⱼ/7.
  const system = await load(
    `param p = [0, 0, 0]; param q = [0, 0]; param s = 0; param t = 0; param mix = 0
     var x, y
     let u = 3*(x + s*y); let v = 7*(y - t*x)
     let f = (u - p[1])*(u - p[2])*(u - p[3])
     let g = abs(v - (q[1] + q[2])/2) - abs(q[1] - q[2])/2
     f + mix*g = 0
     g = 0`,
    { secondDerivatives: true },
  );
  const draw = new Draw(3);
  const random = () => draw.unit();
  const integer = (most) => Math.floor(random() * (2 * most + 1)) - most;
  const seen = new Set();
  for (let trial = 0; trial < 150; trial++) {
    const values = {
      p: [integer(5), integer(5), integer(5)],
      q: [integer(9), integer(9)],
      s: Math.abs(integer(2)),
      t: Math.abs(integer(2)),
      mix: integer(3),
    };
    const { p, q, s, t } = values;
    const zeros = [...new Set(p)].flatMap((pi) =>
      [...new Set(q)].map((qj) => {
        const [u, v] = [new Fraction(pi, 3), new Fraction(qj, 7)];
        return [u.sub(v.mul(s)).div(1 + s * t), v.add(u.mul(t)).div(1 + s * t)];
      }),
    );
    const zerosIn = (box) => zeros.filter((zero) => zero.every((value, i) => holdsFraction(box[i], value)));
    const check = ({ status }, box, name) => {
      const count = zerosIn(box).length;
      seen.add(status);
      expect(
        { unique: count === 1, exists: count >= 1, none: count === 0, unknown: true }[status],
        `${name}, trial ${trial}`,
      ).toBe(true);
    };

    const instance = system.with(values);
    const radius = 10 ** (0.5 - 3 * random());
    const point = zeros[0].map((value) => value.valueOf() + radius * (3 * random() - 1.5));
    const box = point.map((x) => [x - radius, x + radius]);
    const centre = trial % 3 ? undefined : point.map((x) => x + radius * (4 * random() - 2));
    for (const method of METHODS) {
      for (const enclosure of ["derivative", "slope"]) {
        const step = eqnc[`${method}Step`](instance, box, {
          enclosure,
          centre,
          preconditioned: trial % 2 === 0,
        });
        check(step, box, `${method}Step`);
        expect(step.boxes.flatMap(zerosIn)).toEqual(zerosIn(box));
        const iteration = eqnc[`${method}Iteration`](instance, box, {
          enclosure,
          centre,
          freeze: trial % 2 === 0,
        });
        check(iteration, box, `${method}Iteration`);
        expect(zerosIn(iteration.box)).toEqual(zerosIn(box));
      }
    }
    for (const verdict of [
      verify(instance, point),
      verify(instance, point, { radius }),
      kantorovichTest(instance, box, { centre }),
    ]) {
      check(verdict, verdict.box, "verdict");
    }
  }
  expect([...seen].sort()).toEqual(["exists", "none", "unique", "unknown"]);
});

describe.each(METHODS)("%sStep", (method) => {
  const step = eqnc[`${method}Step`];

  test.each([
    ["a pole", "x - 0.5 + 0/x", [-1, 1.5]],
    ["an undefined centre", "log(x)", [-4, 2]],
    ["a jump", "atan2(x, -1)", [-0.1, 0.2]],
  ])("proves nothing across %s", async (_, f, interval) => {
    const result = step(await load(`var x\n${f} = 0`), [interval]);
    expect(result).toEqual({
      status: "unknown",
      image: null,
      boxes: [[interval]],
      reason: expect.stringMatching(/^undefined/),
    });
  });

  test.each([
    ["exp(x)", [-Infinity, Infinity]],
    ["exp(x)", [-Infinity, 0]],
    ["x^2 + 1", [-1e308, 1.5e308]],
    ["0*x + 1e-320", [-1, 1]],
  ])("claims no zero of %s in %j", async (f, interval) => {
    expect(["unknown", "none"]).toContain(step(await load(`var x\n${f} = 0`), [interval]).status);
  });

  test("keeps the zero when the enclosures overflow", async () => {
    const { boxes } = step(await load("var x\nexp(x^2) = exp(4)"), [[0, 1000]]);
    expect(boxes.some(([interval]) => holds(interval, 2))).toBe(true);
  });

  test("refuses bad input", async () => {
    const system = await example("circle");
    expect(() => step(system, [[0, 1]])).toThrow(/box: expected one entry for each unknown/);
    expect(() =>
      step(system, [
        [0, 1],
        [NaN, 1],
      ]),
    ).toThrow(/box\[1\]/);
    expect(() => step(system, [0, 0], { centre: [0, Infinity] })).toThrow(/centre\[1\]/);
    const wide = await load("var x, y\nx = y");
    expect(() => step(wide, [0, 0])).toThrow(eqnc.InputError);
  });
});

test("extended division splits a box, trims it or empties it", async () => {
  const system = await load("var x\nx^2 = 2");
  const { boxes, reason } = newtonStep(system, [[-4, 4]]);
  expectEncloses(boxes[0][0], [-4, -0.25]);
  expectEncloses(boxes[1][0], [0.25, 4]);
  expect(reason).toMatch(/splits/);
  expect(newtonStep(system, [[-0.25, 2.25]]).boxes).toHaveLength(1);
  expect(newtonStep(system, [[-0.5, 0.5]]).status).toBe("none");
  expect(newtonStep(await load("var x\n0*x = 1"), [[0, 1]])).toEqual({
    status: "none",
    image: null,
    boxes: [],
  });
});

test("a given point matrix may be fuller than the Jacobian, and must be square and nonsingular", async () => {
  const system = await load("var x, y\nx^2 = 2\ny^2 = 3");
  const box = [
    [1.3, 1.5],
    [1.6, 1.8],
  ];
  for (const step of [knStep, nonsmoothStep]) {
    expect(
      step(system, box, {
        matrix: [
          [2.8, 0.1],
          [0.1, 3.4],
        ],
        enclosure: "derivative",
      }).status,
    ).toBe("unique");
    expect(
      step(system, box, {
        matrix: [
          [1, 1],
          [1, 1],
        ],
      }).reason,
    ).toMatch(/^singular/);
    expect(() => step(system, box, { matrix: [[1, 1], [1]] })).toThrow(/matrix\[1\]/);
  }
  expect(() =>
    krawczykStep(system, box, {
      preconditioner: [
        [1, 0],
        [0, NaN],
      ],
    }),
  ).toThrow(/preconditioner\[1\]\[1\]/);
});

test("L proves a zero across a kink, where derivatives cannot", async () => {
  const system = await load("var x\nmin(x, 1 - x) = 0");
  const box = [[0.25, 1.75]];
  expect(nonsmoothStep(system, box).status).toBe("exists");
  expect(nonsmoothStep(system, box, { enclosure: "derivative" }).status).toBe("unknown");
});

test("kn keeps the band where Krawczyk's operator is too large", async () => {
  const n = 4001;
  const system = await example("bvp", { set: { n } });
  const box = Array.from({ length: n }, () => [-1, 1.5]);
  const result = eqnc.knIteration(system, box, { maxSteps: 4 });
  expect(result.status).toBe("unique");
  expect(result.box.every((interval) => width([interval]) < 1e-9)).toBe(true);
  expect(() => krawczykStep(system, box)).toThrow(/dense/);
});

test("kn's bisection keeps every zero, also at its limit and with slopes", async () => {
  const system = await load("var x\nx*((x - 3)^2 + 2) = 6");
  for (const options of [{}, { enclosure: "slope" }, { maxBoxes: 5 }]) {
    const { runs, pending } = knBisection(system, [[-4, 4.1]], options);
    const boxes = [...runs.map(({ box }) => box), ...pending];
    expect([1, 2, 3].every((zero) => boxes.some(([interval]) => holds(interval, zero)))).toBe(true);
    expect(pending.length > 0).toBe("maxBoxes" in options);
    expect(runs.every(({ box }) => width(box) < 1e-9)).toBe(true);
  }
});

test("the centred forms enclose the range, and the slope form more sharply", async () => {
  const system = await load("var x\nx^3 = 0\nx^2 - x = 0");
  const [meanValue, slope] = ["derivative", "slope"].map((enclosure) =>
    centredForm(system, [[0.5, 1.5]], { enclosure }),
  );
  expectEncloses(meanValue[0], [-2.375, 4.375]);
  expectEncloses(slope[0], [-1.375, 3.375]);
  for (const x of [0.5, 0.75, 1.5].map(exactFraction))
    expect(holdsFraction(slope[1], x.mul(x).sub(x))).toBe(true);
  expect(centredForm(await load("var x\n1/x = 0"), [[-1, 2]])).toBeNull();
});

describe("Kantorovich's test", () => {
  const kantorovich = async (f, interval, centre) =>
    kantorovichTest(await load(`var x\n${f} = 0`, { secondDerivatives: true }), [interval], { centre });

  test("gives the ball and the constants", async () => {
    const { status, box, beta, chi, eta, gamma } = await kantorovich("x^2 - 2", [1, 2], 1.5);
    expect(status).toBe("unique");
    expect(holds(box[0], "1.41421356237309504880")).toBe(true);
    [beta, chi, eta, gamma].forEach((value, i) =>
      expect(value).toBeCloseTo([1 / 3, 2, 1 / 12, 1.5 - Math.SQRT2][i], 13),
    );
  });

  test.each([
    ["the ball leaves the box", "x^2 - 2", [1.45, 2], 1.5],
    ["h is too large", "x^2 + 1", [-9, 9], 1],
    ["f′ is singular", "x^2 - 2", [-2, 2], 0],
    ["f′ jumps", "abs(x) + 0.1", [-2, 2], 1],
    ["f is undefined where f′ is not", "x - 0.1 + 0*log(x - 0.5)", [0, 2], 1],
  ])("proves nothing if %s", async (_, f, interval, centre) => {
    expect((await kantorovich(f, interval, centre)).status).toBe("unknown");
  });

  test("asks for second derivatives", async () => {
    const system = await example("circle");
    expect(() => kantorovichTest(system, [1, 1])).toThrow(/secondDerivatives/);
  });
});
