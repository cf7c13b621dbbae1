import Fraction from "fraction.js";
import { describe, expect, it } from "vitest";
import { cone } from "../../../compiler/graph/cone.js";
import { resolve } from "../../../compiler/resolve/index.js";
import { declared, excesses, residuals, summaries } from "./helpers.js";

/** Each equation's residual, in exact arithmetic. */
function exactly(text, point, options = {}) {
  const roots = resolve(text, options).equations.map(({ node }) => node);
  const values = new Map();
  const valueOf = ({ kind, value, index, args, coefficients }) => {
    if (value) return value;
    if (kind === "variable") return new Fraction(point[index]);
    const [a, b] = args.map((arg) => values.get(arg));
    if (kind !== "sum")
      return { mul: () => a.mul(b), div: () => a.div(b), sqr: () => a.mul(a), pown: () => a.pow(b) }[kind]();
    return args.reduce((sum, arg, i) => sum.add(values.get(arg).mul(coefficients[i].value)), new Fraction(0));
  };
  for (const node of cone(roots)) values.set(node, valueOf(node));
  return roots.map((root) => values.get(root).toFraction());
}

const BEFORE = "var x[1..2], y[1..3], t\nconst A = [[1, 2], [3, 4]], B = [[1, 0, 2], [0, -1, 1/3]]\n";
/** x = (5, 7), y = (1, 2, 3) and t = 1/2. */
const POINT = [5, 7, 1, 2, 3, 0.5];

describe("the value of", () => {
  it.each([
    ["A*x = [1, 2]", "18 41"],
    ["x*A = 0", "26 38"],
    ["A*B = 0", "1 -2 8/3 3 -4 22/3"],
    ["0 = B*y", "-7 1"],
    ["transpose(B) = 0", "1 0 0 -1 2 1/3"],
    ["transpose(transpose(x)) = x", "0 0"],
    ["transpose(t) = 0", "1/2"],
    ["(transpose(x)*A*x)^2 = 0", "156816"],
    ["transpose(x)*A = transpose([26, 0])", "0 38"],
    ["x*transpose(y) = 0", "5 10 15 7 14 21"],
    ["x*[[1, 2]] = 0", "5 10 7 14"],
    ["transpose(x)*x*y = 0", "74 148 222"],
    ["const r = transpose([1, 2]); (r*x)^2 = 0", "361"],
    ["([[1, 2]]*x)[1] = 0", "19"],
    ["dot(x, A*x) = dot(transpose(y), y)", "382"],
    ["norm(y - 1)^2 = norm([3, 0, 4]) + norm([2, 3, 6])", "-7"],
    ["-x + 2*x/3 - x*t = 0", "-25/6 -35/6"],
    ["2/t*A/4*x/t = 0", "38 86"],
    ["5 mod 3*x = 0", "10 14"],
    ["1 - x = t", "-9/2 -13/2"],
    ["B + 1 = 0", "2 1 3 1 0 4/3"],
    ["sqr(x) = max([1, 4], 2)", "23 45"],
    ["A^2 = 0", "7 10 15 22"],
    ["A^5 = A*A*A*A*A; pow(A, 1) = A", "0 0 0 0 0 0 0 0"],
    ["A^0 = 0", "1 0 0 1"],
    ["(A*x)[2] = (A*B)[2, 3]", "107/3"],
    ["A[2] = (A*A)[1]", "-4 -6"],
    ["dot(transpose(A)[1], x) = (A[2])[1]", "23"],
    ["sum(i in 1..2, x[i]*B[i]) = 0", "5 -7 37/3"],
    ["A + sum(i in 1..0, A) = 0", "1 2 3 4"],
    ["max(i in 1..2, B[i]) = 0", "1 0 2"],
    ["fn T(i) = [[i, 1], [0, t]]; prod(i in 1..3, T(i)) = 0", "6 11/4 0 1/8"],
    ["fn T(i) = [[i, 1], [0, t]]; prod(i in 1..0, T(i))*x = T(3)[1, 1]", "2 4"],
    ["let p[i in 0..2] = i*x; p[2] = p[1][2]; p[1, 1] = 0", "3 7 5"],
    ["let p[i in 0..2] = i*x; p*[1, 1] = 0; (p*[1, 1])[0] = 1", "0 12 24 -1"],
    ["let p[i in 1..2] = if i == 1 then x else y; p[2] = p[1, 2]", "-6 -5 -4"],
    ["const P[i in 1..3] = A^i; P[2]*x = P[3, 1, 1]", "68 192"],
    ["const C = A*A - A, d = C*[1, 1]; x = d", "-9 -23"],
    ["let s[0..1] = A*x; s[0] = 0", "19"],
    ["(if 1 < 2 then x else y) = 0", "5 7"],
    ["fn f(M, v) = M*v + v; f(A, 2*x) = f(A, A[1])", "42 87"],
    ["const c[0..1] = [1, 2]; x - c = 0; (2*c)[0] = 0", "4 5 2"],
    ["const C[0..1, 5..6] = A; (C*x)[0] = (x*C)[6]; transpose(C)[5, 1] = 0", "-19 3"],
    ["const e[1..0] = 1; e = 2*e; dot(e, e) + norm(e) = t", "-1/2"],
    ["diff(t^2*x, t) = 0", "5 7"],
  ])("%s is %s", (text, values) => {
    expect(exactly(BEFORE + text, POINT).join(" ")).toBe(values);
  });

  it("a product of random matrices is that of exact arithmetic", () => {
    let seed = 12;
    const below = (n) => (seed = (seed * 48271) % 2147483647) % n;
    const rational = () => new Fraction(below(7) - 3, 1 + below(3));
    for (let trial = 0; trial < 60; trial++) {
      const point = [rational(), rational(), rational()];
      const entry = (k = below(6), c = rational()) =>
        k < 3
          ? { text: `(${c.toFraction()})*x[${k + 1}]`, value: c.mul(point[k]) }
          : { text: c.toFraction(), value: c };
      const sizes = Array.from({ length: 4 }, () => 1 + below(4));
      const factors = [0, 1, 2].map((k) =>
        Array.from({ length: sizes[k] }, () => Array.from({ length: sizes[k + 1] }, () => entry())),
      );
      const text = factors
        .map((rows) => `[${rows.map((row) => `[${row.map(({ text }) => text)}]`)}]`)
        .join("*");
      const product = factors
        .map((rows) => rows.map((row) => row.map(({ value }) => value)))
        .reduce((a, b) =>
          a.map((row) =>
            b[0].map((_, j) => row.reduce((sum, v, k) => sum.add(v.mul(b[k][j])), new Fraction(0))),
          ),
        );
      expect(exactly(`var x[1..3]\n${text} = 0`, point)).toEqual(product.flat().map((v) => v.toFraction()));
    }
  });
});

describe("whole arrays", () => {
  it("meet side conditions and chains of them in each element", () => {
    expect(excesses(`${BEFORE}0 <= x <= [6, inf]; A >= t`, POINT)).toEqual([
      -5, -7, -1, -1, -0.5, -1.5, -2.5, -3.5,
    ]);
  });

  it.each(["x >= 0 perp A*x + [1, -1] >= 0", "A*x >= [-1, 1] perp 0 <= x", "min(x, A*x + [1, -1]) = 0"])(
    "are complementary in each element in %s",
    (text) => {
      const rows = "x[1] >= 0 perp x[1] + 2*x[2] + 1 >= 0; x[2] >= 0 perp 3*x[1] + 4*x[2] - 1 >= 0";
      const [a, b, c, d] = resolve(`${BEFORE}${text}\n${rows}`).equations.map(({ perp }) => [
        perp.left.id,
        perp.right.id,
      ]);
      expect([a, b]).toEqual([c, d]);
    },
  );

  it("give bounds and parameters", () => {
    const text =
      "const c = [1, 2]\nvar x[1..2] in [-c, 3]\nparam p = 2*c, P[i in 0..1] = i*c\nparam q in [c, 2*c]";
    const { box, parameters, parameterValues } = declared(text);
    expect(box).toEqual([-1, 3, -2, 3]);
    expect(parameters.map(({ ranges }) => ranges.join(" "))).toEqual(["1,2", "0,1 1,2", "1,2"]);
    expect(parameterValues.join(" ")).toBe("2,2 4,4 0,0 0,0 1,1 2,2 1,2 2,4");
  });

  it("can be set where a formula gives them", () => {
    const text =
      "var x[1..2]\nconst A = [[1, 2], [3, 4]], b = A*[1, 1], c = A[1]\nparam p = -b\nx = b + c + p";
    expect(residuals(text, [0, 0], { set: { b: [1, 2], c: 10, p: "100*[1, 2]" } })).toEqual([-111, -212]);
  });

  it("can be set where they are the elements of an indexed declaration", () => {
    const set = {
      P: [
        [1, 2],
        [3, 4],
      ],
    };
    expect(residuals("var x[1..2]\nparam P[i in 1..2] = [i, 0]\nx = P[2]", [0, 0], { set })).toEqual([
      -3, -4,
    ]);
  });

  it("leave a formula that is set unreported", () => {
    const text = "var x\nconst k = 1, c = [5, 6], a = c[k]\nx = a";
    expect(residuals(text, [0], { set: { k: 9, a: 2 } })).toEqual([-2]);
  });

  it("leave a file's own dot, norm and transpose alone", () => {
    const text = "var dot\nfn norm(a) = a + 1\nconst transpose = [3, 4]\nnorm(dot)^2 = transpose[2]";
    expect(exactly(text, [2])).toEqual(["5"]);
  });
});

describe("a domain", () => {
  const isDefined = (text) => residuals(`var x, y\n${text}`, [1, -1]).map((value) => !Number.isNaN(value));

  it.each([
    "[[1, 0], [0, 1]]*[x, log(y)] = 0",
    "0*[log(y)] = 0",
    "log(y)*[0, 1] = 0",
    "[0, 0]/(y + 1) = 0",
    "dot([0, 1], [log(y), x]) = 0",
    "norm([x, 0*log(y)]) = 0",
    "norm([x, 0*log(y)])^2 = 0",
    "[[x, log(y)], [0, 1]]^0 = 0",
    "[x, log(y)][1] = 0",
    "(2*[[x, x], [x, log(y)]])[1] = 0",
    "let v = [x, log(y)]; (-v)[1] = 0",
    "fn f(a) = [1, log(a)]; f(y)[1] = 0",
    "fn f(a) = [[1, 0], [0, 1]]; f(log(y))*[x, x] = 0",
    "fn f(v) = v[1]; f(2*[x, log(y)]) = 0",
    "fn f(v) = 1; f([[x], [log(y)]][1]) = 0",
  ])("is kept in %s", (text) => {
    expect(new Set(isDefined(text))).toEqual(new Set([false]));
  });

  it.each([
    "let v = [x, log(y)]; v[1] = 0",
    "let v = 2*[x, log(y)]; fn same(u) = u; same(v)[1] = 0",
    "let M = [[x], [log(y)]]; M[1] = 0",
    "let p[i in 1..2] = [x, log(y)]; p[1][1] + (p[2])[1] = 0",
  ])("of an unused element of a let does not count in %s", (text) => {
    expect(isDefined(text)).toEqual([true]);
  });
});

describe("the graph", () => {
  const R = "fn R(a) = [[cos(a), -sin(a), 0], [sin(a), cos(a), 0], [0, 0, 1]]\n";

  it.each([
    ["(A*x)[1]", "x[1] + 2*x[2]"],
    ["(A*x - x)[1]", "2*x[2]"],
    ["(B*y)[2]", "-y[2] + y[3]/3"],
    ["(t*A*x)[2]", "t*(3*x[1] + 4*x[2])"],
    ["transpose(x)*[[2, 0], [0, 3]]*x", "2*x[1]^2 + 3*x[2]^2"],
    ["dot(x - t, x - t)", "(x[1] - t)^2 + (x[2] - t)^2"],
    ["(R(t)*R(t))[1, 2]", "-2*cos(t)*sin(t)"],
    ["(R(t)*R(x[1])*y)[3]", "y[3]"],
    ["(R(1/t)*y)[3]", "0*(1/t) + y[3]"],
    ["norm(t)", "abs(t)"],
    ["norm([0, t, 0])", "abs(t)"],
    ["norm([x[1], 0, x[2]])", "hypot(x[1], x[2])"],
    ["norm(y)", "sqrt(y[1]^2 + y[2]^2 + y[3]^2)"],
    ["norm(x)^2", "x[1]^2 + x[2]^2"],
  ])("of %s is that of %s", (short, long) => {
    const [a, b] = resolve(`${BEFORE}${R}${short} = 0; ${long} = 0`).equations.map(
      ({ node }) =>
        node.args
          .map(({ id }, i) => `${node.kind} ${id} ${node.coefficients[i]?.id}`)
          .sort()
          .join() || node.id,
    );
    expect(a).toBe(b);
  });

  it("of a chain of matrices grows by the same with each one", () => {
    const size = (n) => resolve(`var a[1..${n}]\n${R}prod(i in 1..${n}, R(a[i])) = 0`).graph.size;
    expect(size(60) - size(40)).toBe(size(40) - size(20));
  });

  it("lets a norm be differentiated wherever it is smooth", () => {
    expect(residuals("var x[1..3]\ndiff(norm(x), x[3]) = 0", [0, 0, 2])).toEqual([1]);
    expect(residuals("var x[1..3]\ndiff(norm(x)^2, x[3]) = 0", [0, 0, 0])).toEqual([0]);
  });
});

describe("a long loop", () => {
  it.each([
    "for i in 1..n { A*p[i] = [i, 1] }",
    "for i in 2..n { norm(p[i] - p[i-1]) = 1; p[i] >= 0 perp A^2*p[i] >= sin([i, 1]) }",
    "fn R(a) = [[cos(a), -sin(a)], [sin(a), cos(a)]]\nfor i in 1..n { (R(i/n)*p[i])[1] = R(p[i, 1])[1, 2] }",
    "let q[i in 1..n] = A*[p[i, 1], i]\nfor i in 2..n { q[i] = q[i-1][2]*p[i] }",
    "const c[i in 1..n] = [i, 1/i]\nfor i in 1..n { dot(c[i], p[i]) = c[i, 2] }",
  ])("is kept around %s", (text) => {
    const { equations } = resolve(`const n = 3000, A = [[1, 2], [3, 4]]\nvar p[1..n, 1..2]\n${text}`);
    expect(equations.length).toBeLessThan(4);
  });

  it("finds the one turn in which an element is undefined", () => {
    const text = "const c[i in 1..3000] = log([1, abs(i - 1234)])\nvar x";
    expect(summaries(text)).toEqual([expect.stringMatching(/^1:25 .* is undefined/)]);
  });

  it("multiplies once for all the elements that it picks", () => {
    const text = "const n = 400, A[1..n, 1..n] = 1\nvar x[1..n]\nfor i in 1..n { (A*x)[i] = i }";
    expect(resolve(text).equations).toHaveLength(400);
  });
});

describe("a mistake with arrays", () => {
  it.each([
    ["x = y", "3:5 the shapes differ: 'x' is an array of 2, but 'y' is an array of 3 []"],
    ["t + A*x - y = 0", "3:11 the shapes differ: 'A*x' is an array of 2, but 'y' is an array of 3 []"],
    ["x + [t] = 0", "3:5 the shapes differ: 'x' is an array of 2, but '[t]' is an array of 1 []"],
    ["0 <= A <= x", "3:11 the shapes differ: 'A' is a 2×2 array, but 'x' is an array of 2 []"],
    [
      "x >= 0 perp y >= 0",
      "3:13 the shapes differ: 'x >= 0' is an array of 2, but 'y >= 0' is an array of 3 []",
    ],
    [
      "transpose(x) = x",
      "3:16 the shapes differ: 'transpose(x)' is a transposed array of 2, but 'x' is an array of 2 [transpose(…) turns one into the other]",
    ],
    [
      "sum(i in 1..2, if i == 1 then x else y) = 0",
      "3:16 'if i == 1 then x else y' is an array of 2 in one turn, but an array of 3 in another []",
    ],
    [
      "A*y = 0",
      "3:1 cannot multiply a 2×2 array by an array of 3 [the left has 2 columns, but the right has 3 rows]",
    ],
    [
      "2*A*B*A = 0",
      "3:3 cannot multiply a 2×3 array by a 2×2 array [the left has 3 columns, but the right has 2 rows]",
    ],
    [
      "A*transpose(x) = 0",
      "3:1 cannot multiply a 2×2 array by a transposed array of 2 [the left has 2 columns, but the right has 1 row]",
    ],
    [
      "x*x = 1",
      "3:1 cannot multiply an array of 2 by an array of 2 [write dot(u, v) for the scalar product, or u*transpose(v) for the outer one]",
    ],
    [
      "[A, A]*x = 0",
      "3:1 cannot multiply a 2×2×2 array by an array of 2 [pick a matrix out of an array of them with an index]",
    ],
    [
      "1/x = 0",
      "3:3 cannot divide by an array of 2 [to divide by each element, give an index; for an inverse, write an equation such as A*x = b]",
    ],
    ["A mod 2 = 0", "3:1 'A' is a 2×2 array, but a single number is needed [give an index]"],
    [
      "x^2 = 1",
      "3:1 only a square matrix has powers, but 'x' is an array of 2 [sqr(v) squares each element, and dot(v, v) adds those up]",
    ],
    ["B^2 = 0", "3:1 only a square matrix has powers, but 'B' is a 2×3 array []"],
    [
      "A^-1 = 0",
      "3:3 the exponent of a matrix cannot be negative [for an inverse, write an equation such as A*x = b]",
    ],
    [
      "A^t = 0",
      "3:3 the exponent of a matrix must be known at compile time, but 't' depends on an unknown []",
    ],
    ...["(A - t)*x = 0", "A*A = t + 0"].map((text, i) => [
      text,
      `3:${6 + i} '${["t", "t + 0"][i]}' is a single value beside a 2×2 array, so it could mean each element or the diagonal [multiply it by a matrix, such as 'const I[i in 1..n, j in 1..n] = if i == j then 1 else 0']`,
    ]),
    [
      "exp(A) = 0",
      "3:5 'exp' of a 2×2 array could mean that of each element, or that of the matrix [for each element, write 'let B[i in 1..n, j in 1..n] = exp(A[i, j])']",
    ],
    [
      "dot(x, y) = 0",
      "3:1 'dot' takes two vectors of one length, but is given an array of 2 and an array of 3 []",
    ],
    [
      "dot(A, x) = 0",
      "3:1 'dot' takes two vectors of one length, but is given a 2×2 array and an array of 2 [write other products with '*']",
    ],
    [
      "norm(A)^2 = 0",
      "3:6 'norm' takes a vector, but 'A' is a 2×2 array [a matrix has several norms; Frobenius's is sqrt(sum(i in 1..n, dot(A[i], A[i])))]",
    ],
    [
      "transpose([A, A]) = 0",
      "3:11 'transpose' takes a vector or a matrix, but '[A, A]' is a 2×2×2 array []",
    ],
    ["A[3] = 0", "3:3 index 3 is out of range for 'A', which runs over 1..2 []"],
    ["let p[i in 1..2] = x; p[1, 1, 1] = 0", "3:23 'p' takes 2 indices, but is given 3 []"],
    [
      "let p[i in 1..2] = if i == 1 then x else t; p = 0",
      "3:45 an array is used as a whole, but holds both an array of 2 and a single value [give it an index]",
    ],
    [
      "const c[0..1] = 1; let s = c + x; s[1] = 0",
      "3:35 's' is made of arrays that count from different indices, so its own are not known [give it ranges, as in 'let s[1..n] = …']",
    ],
    [
      "const c = A*x",
      "3:11 a constant must be known at compile time, but 'A*x' depends on an unknown [declare it with 'let']",
    ],
    ["[[0, 1]]*[inf, t] = 0", "3:10 infinity is not a number to compute with [it can only be a bound]"],
    ["inv(A)*x = 0", "3:1 unknown function 'inv' [for inv(A)*b, declare unknowns y and write A*y = b]"],
    ["sum(x) = 0", "3:1 unknown function 'sum' [write sum(i in 1..n, …)]"],
  ])("is reported in %s", (text, message) => {
    expect(summaries(BEFORE + text)).toEqual([message]);
  });

  it.each([
    ["var x[1..3000]\nx*transpose(x) = 0", /^2:1 this array is too large/],
    ["var X[1..500, 1..500]\nX*X = 0", /^2:1 unrolling the loops and calls takes too long/],
  ])("is past a limit in %s", (text, message) => {
    expect(summaries(text)).toEqual([expect.stringMatching(message)]);
  });
});

it("passes over an undefined constant that an index does not pick", () => {
  expect(residuals("const c[i in 1..2] = [0, 1/(i - 1)][i]\nvar x\nx = c[1]; x = c[2]", [3])).toEqual([3, 2]);
});
