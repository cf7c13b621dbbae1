import fc from "fast-check";
import Fraction from "fraction.js";
import { describe, expect, it } from "vitest";
import { resolve } from "../../../compiler/resolve/index.js";
import { declared, excesses, residuals, valuesAt } from "./helpers.js";

const at = (formula, x, before = "") => residuals(`var x\n${before}\n${formula} = 0`, [x])[0];
const exact = (formula) => resolve(`var x\n${formula} = 0`).equations[0].node.value.toFraction();

describe("expressions", () => {
  it.each([
    ["-x^2", -9],
    ["2^x^2", 512],
    ["2**-x**2", 1 / 512],
    ["-2^2 + x", -1],
    ["x - -x - +1", 5],
    ["12/x/2", 2],
    ["12/x*2", 8],
    ["1 - x - 1", -3],
    ["2*-x", -6],
    ["(-x)^3", -27],
    ["(x - 3)^0", 1],
    ["min(x, 5, 2) + max(x, 1)", 5],
    ["sum(i in 1..4, i*x) + prod(i in 1..3, x - i + 3)", 90],
    ["sum(i in 1..3, j in 1..i, x)", 18],
    ["sum(i in 1..0, x) + prod(i in 5..1, x)", 1],
    ["max(i in 1..4, x*i) - min(i in 1..4, x*i)", 9],
    ["x + if 1 < 2 then 1 else 2", 4],
    ["if 1 > 2 then 1 else if not 2 <= 1 and 3 != 3 or 1 == 1 then x else 1/0", 3],
    ["if 1 < 2 < 2 then 0 else x", 3],
    ["if pi > 3.14 and 0.1 + 0.2 == 0.3 then x else 0", 3],
    ["-7 mod 3 + mod(7, -3) + 2*5 mod 4 + 7 mod (2)", 3],
    ["floor(7/2) + ceil(pi) + floor(-0.5)", 6],
    ["ln(exp(x)) + arctan(0) + sqr(x) + atan2(0, x)", 12],
  ])("%s", (formula, value) => expect(at(formula, 3)).toBeCloseTo(value, 12));

  it.each([
    ["0.1", "1/10"],
    ["1.e2 + .5 + 2.", "205/2"],
    ["1.25E-2", "1/80"],
    ["9007199254740991 + 2", "9007199254740993"],
    ["94906267*94906267", "9007199515875289"],
    ["9007199254740993/3*3", "9007199254740993"],
    ["1e400/1e399", "10"],
    ["6/-4", "-3/2"],
  ])("keeps %s exact", (formula, value) => expect(exact(formula)).toBe(value));

  it("computes rational formulas exactly", () => {
    const leaf = fc
      .oneof(fc.integer({ min: 0, max: 9 }), fc.maxSafeNat())
      .map((n) => [`${n}`, new Fraction(BigInt(n))]);
    const chain = (operand, methods) =>
      fc
        .tuple(
          operand,
          fc.array(fc.tuple(fc.constantFrom(...Object.keys(methods)), operand), { maxLength: 3 }),
        )
        .map(([first, rest]) =>
          rest.reduce(
            ([text, value], [sign, [more, other]]) =>
              sign === "/" && other.n === 0n
                ? [text, value]
                : [text + sign + more, value[methods[sign]](other)],
            first,
          ),
        );
    const sum = (operand) => chain(chain(operand, { "*": "mul", "/": "div" }), { "+": "add", "-": "sub" });
    const formula = sum(
      fc.oneof(
        leaf,
        sum(leaf).map(([text, value]) => [`(${text})`, value]),
      ),
    );
    const property = fc.property(formula, ([text, value]) => {
      const { node: residual } = resolve(`var x\n${text} = 0`).equations[0];
      expect(residual.value.toFraction()).toBe(value.toFraction());
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });
});

describe("domains", () => {
  it.each([
    ["x + 0/x", 0, ""],
    ["x + 0*log(x)", -1, ""],
    ["log(x)^0", -1, ""],
    ["x + 1/0", 1, ""],
    ["x + 0*2/0", 1, ""],
    ["x + sqrt(-1)", 1, ""],
    ["x^0.5", -1, ""],
    ["first(x, log(x))", -1, "fn first(a, b) = a"],
    ["first(x, 1 + 1/x)", 0, "fn first(a, b) = a"],
    ["two(1/0) + x", 0, "fn two(a) = 2"],
    ["pick(1, x, sqrt(x))", -1, "fn pick(k, a, b) = if k == 1 then a else b"],
    ["head([x, log(x)])", -1, "fn head(v) = v[1]"],
  ])("%s is undefined at %d", (formula, x, before) => expect(at(formula, x, before)).toBeNaN());

  it("ignores a branch that is not taken, and an element that is not used", () => {
    expect(at("y[1]", -1, "let y[i in 0..2] = if i == 1 then x else if i == 0 then log(x) else 1/0")).toBe(
      -1,
    );
  });

  it("adds nothing for an argument that the function uses", () => {
    const { equations } = resolve("var x\nfn f(a) = sin(a)\nf(log(x)) = 0\nsin(log(x)) = 0");
    expect(equations[0].node).toBe(equations[1].node);
  });
});

describe("declarations", () => {
  it("orders unknowns, last index fastest, and gives a range to every name before it", () => {
    const model = declared("var a, b in [0, inf], c\nvar u[i in 0..1, j in 1..2] in [-i, j]");
    expect(model.variables.map(({ name }) => name)).toEqual(["a", "b", "c", "u"]);
    expect(model.variables[3].ranges).toEqual([
      [0, 1],
      [1, 2],
    ]);
    expect(model.box).toEqual([0, Infinity, 0, Infinity, -Infinity, Infinity, 0, 1, 0, 2, -1, 1, -1, 2]);
    expect(residuals("var u[1..2, 1..2]\nu[1, 2] = 0; u[2][1] = 0", [1, 2, 3, 4])).toEqual([2, 3]);
  });

  it("rounds bounds outward and inward", () => {
    const { box, innerBox } = declared("var x in [0.1, 2*pi]\nvar y in [1e-400, 1e400]");
    expect([box[0], innerBox[0]]).toEqual([0.09999999999999999, 0.1]);
    expect(innerBox[1]).toBeLessThanOrEqual(2 * Math.PI);
    expect(box[1]).toBeGreaterThan(2 * Math.PI);
    expect(box.slice(2)).toEqual([0, Infinity]);
    expect(innerBox.slice(2)).toEqual([Number.MIN_VALUE, Number.MAX_VALUE]);
  });

  it("has constant arrays", () => {
    const before =
      "const M = [[2, 1],\n [5, 7],], c[0..1] = [10, 20]\nconst t[i in 1..3] = i/4, z[1..2] = 100";
    expect(at("M[2, 1] + c[0] + t[2] + z[2] + M[1][2]*x", 3, before)).toBe(118.5);
  });

  it("has parameters of every shape", () => {
    const text =
      "const k = 2\nparam a = k/4, b, c in [k, 3]\nparam v = [1, 2], w[i in 1..2] in [i, 2*i], z in [[0, 1], [2, 3]]\nvar x";
    const { parameters, parameterValues } = declared(text);
    expect(parameters.map(({ ranges }) => ranges.length)).toEqual([0, 0, 0, 1, 1, 1]);
    expect(parameterValues.join(" ")).toBe("0.5,0.5 2,3 2,3 1,1 2,2 1,2 2,4 0,1 2,3");
  });

  it("scopes names by where they are written", () => {
    const text =
      "var x\nconst a = 1\nfn f(x) = x + a\nfor i in 1..2 {\n let y[k in 1..1] = a\n let a = 10*i\n f(a) + y[1] = x\n}";
    expect(residuals(text, [0])).toEqual([12, 22]);
  });

  it("passes arrays to functions", () => {
    expect(
      residuals(
        "var x[1..2]\nlet y[i in 1..2] = 2*x[i]\nfn dot(a, b) = sum(i in 1..2, a[i]*b[i])\ndot(x, y) = 0",
        [1, 2],
      ),
    ).toEqual([10]);
  });
});

describe("statements", () => {
  it("go on while a bracket is open or the line ends in an operator", () => {
    const text =
      "var x # comment\nx + # more\n\n 1 =\n 0; (x\n + 2) = 0\n-x = 0\nlet y = if 1 == 1\n then x\n else 0\nfor i in 1..1\n{ y = i }";
    expect(residuals(text, [5])).toEqual([6, 7, -5, 4]);
  });

  it("unrolls loops in order, with one origin for each statement", () => {
    const text = "var x\nfor i in 1..2, j in i..2 {\n  x = 10*i + j\n}\nfor i in 1..0 { x = 0 }";
    expect(residuals(text, [0])).toEqual([-11, -12, -22]);
    const origins = new Set(resolve(text).equations.map(({ origin }) => origin));
    expect([...origins]).toMatchObject([{ line: 3, text: "x = 10*i + j" }]);
  });

  it("turns side conditions into excesses", () => {
    expect(excesses("var x\nx <= 1; x >= 1; 0 <= x <= 7; x <= inf", [5])).toEqual([4, -4, -5, -2, -1]);
  });

  it.each(["x >= 0 perp y - 1 >= 0", "0 <= x perp y >= 1", "1 <= y perp x >= 0"])("reads %s", (statement) => {
    const model = resolve(`var x, y\n${statement}`);
    const [{ node: residual, perp }] = model.equations;
    expect(perp.left.kind).toBe("variable");
    expect(valuesAt(model, [perp.left, perp.right, residual], [7, 3])).toEqual([7, 2, 2]);
  });
});

describe("set", () => {
  const text = "const n = 2, h = 1/n, c = [1, 2]\nparam b = 1, v[1..2] = 0\nvar x[1..n]\nx[n] = h + c[2]";
  const values = (set) => declared(text, { set }).parameterValues.join(" ");

  it("changes a constant and all that follows from it", () => {
    expect(residuals(text, [0, 0, 0, 0], { set: { n: 4, c: "[0, 10, 20]" } })).toEqual([-10.25]);
  });

  it("takes a number as that double and a string as exact", () => {
    expect(values({ b: 0.1 })).toBe("0.1,0.1 0,0 0,0");
    expect(values({ b: "0.1" })).toBe("0.09999999999999999,0.1 0,0 0,0");
    expect(values({ b: "[1/2, 3/4]" })).toBe("0.5,0.75 0,0 0,0");
  });

  it("reads a pair by the declaration's shape", () => {
    expect(values({ b: [1, 2], v: [3, 4] })).toBe("1,2 3,3 4,4");
    expect(values({ v: [[3, 4], 5] })).toBe("1,1 3,4 5,5");
    expect(values({ v: 7 })).toBe("1,1 7,7 7,7");
  });

  it("does not evaluate the value that it replaces", () => {
    expect(residuals("const n = 2\nconst h = 1/(n - 1)\nvar x\nx = h", [0], { set: { n: 1, h: 3 } })).toEqual(
      [-3],
    );
  });
});
