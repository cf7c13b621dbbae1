import { PointProducts } from "../../../runtime/matrix/interval-products.js";
import { multiplyVector } from "../../../runtime/arithmetic/dot-products.js";
import { describe, expect, it } from "vitest";
import {
  AccurateSum,
  affineEnclosure,
  residualEnclosure,
} from "../../../runtime/arithmetic/accurate-sums.js";
import { multiplyPointMatrixAccurately } from "../../../runtime/matrix/accurate-product.js";
import { fullPattern } from "../../../runtime/matrix/pattern.js";
import { Draw, holdsFraction, ulpsBetween } from "../../oracle/doubles.js";
import { exact, points, vector } from "../../oracle/matrices.js";

const multiplyPlainly = (products, c, a, out) => products.multiplyPointMatrix(c, a, out);

const at = (packed: Float64Array, i: number) => packed.subarray(2 * i, 2 * i + 2);
const exactDot = (x: number[], y: number[]) =>
  x.reduce((sum, a, k) => sum.add(exact(a).mul(exact(y[k]))), exact(0));

describe.each<[string, (draw: Draw) => number, (draw: Draw, x: number) => number[]]>([
  ["ordinary points", (draw) => 2 * draw.unit() - 1, (_, x) => [x, x]],
  ["points whose products underflow", (draw) => (2 * draw.unit() - 1) * 1e-161, (_, x) => [x, x]],
  ["narrow intervals", (draw) => 2 * draw.unit() - 1, (draw, x) => [x, x + 1e-14 * draw.unit()]],
  ["awkward intervals", (draw) => draw.double(), (draw, x) => draw.around(x)],
])("on %s", (_, number, around) => {
  it("holds the exact products and residuals", () => {
    const draw = new Draw(21);
    for (const n of [...vector(30, (k) => 1 + (k % 4)), 27]) {
      const pattern = fullPattern(n);
      const [c, a, x, b] = [n * n, n * n, n, n].map((length) => vector(length, () => number(draw)));
      const [packedA, packedX, packedB] = [a, x, b].map((list) =>
        Float64Array.from(list.flatMap((v) => around(draw, v))),
      );
      const [i, j] = vector(2, () => draw.integer(0, n - 1));
      const row = (entries: number[]) => entries.slice(i * n, i * n + n);
      const [dense, box] = [new Float64Array(2 * n * n), new Float64Array(2 * n)];

      const product = exactDot(
        row(c),
        vector(n, (k) => a[k * n + j]),
      );
      const products = new PointProducts(pattern);
      for (const multiply of [multiplyPlainly, multiplyPointMatrixAccurately]) {
        if (multiply === multiplyPointMatrixAccurately && !packedA.every(Number.isFinite)) continue;
        multiply(products, Float64Array.from(c), packedA, dense);
        expect(holdsFraction(at(dense, i * n + j), product)).toBe(true);
      }
      products.identityMinusProduct(Float64Array.from(c), packedA, dense);
      expect(holdsFraction(at(dense, i * n + j), product.neg().add(Number(i === j)))).toBe(true);

      const image = exactDot(row(a), x);
      products.multiplyPointVector(Float64Array.from(a), packedX, box);
      expect(holdsFraction(at(box, i), image)).toBe(true);
      multiplyVector(pattern, packedA, packedX, box);
      expect(holdsFraction(at(box, i), image)).toBe(true);
      affineEnclosure(pattern, Float64Array.from(a), Float64Array.from(x), Float64Array.from(b), box);
      expect(holdsFraction(at(box, i), image.add(exact(b[i])))).toBe(true);
      residualEnclosure(pattern, packedA, Float64Array.from(x), packedB, box);
      expect(holdsFraction(at(box, i), exact(b[i]).sub(image))).toBe(true);
    }
  });
});

it("turns NaN and overflow into the whole line", () => {
  const out = new Float64Array(2);
  const products = new PointProducts(fullPattern(1));
  for (const x of [NaN, Infinity, 1e300]) {
    products.multiplyPointMatrix(Float64Array.of(1e300), points([x]), out);
    expect([...out]).toEqual([-Infinity, Infinity]);
    products.multiplyPointVector(Float64Array.of(1e300), points([x]), out);
    expect([...out]).toEqual([-Infinity, Infinity]);
    multiplyVector(fullPattern(1), points([1e300]), points([x]), out);
    expect([...out]).toEqual([-Infinity, Infinity]);
    affineEnclosure(fullPattern(1), Float64Array.of(1e300), Float64Array.of(x), Float64Array.of(1), out);
    expect([...out]).toEqual([-Infinity, Infinity]);
  }
});

describe("AccurateSum", () => {
  const out = new Float64Array(2);

  it("keeps an exact result exact through cancellation", () => {
    const sum = new AccurateSum();
    sum.add(0.1);
    sum.reset();
    sum.addProduct(2 ** 30 + 1, 2 ** 30 - 1);
    sum.add(-(2 ** 60));
    sum.enclose(out, 0);
    expect([...out, sum.value()]).toEqual([-1, -1, -1]);
  });

  it("rounds a long sum once", () => {
    const draw = new Draw(22);
    const [x, y] = vector(2, () => vector(200, () => draw.unit() - 0.5));
    const sum = new AccurateSum();
    x.forEach((a, k) => sum.addProduct(a, y[k]));
    sum.enclose(out, 0);
    expect(holdsFraction(out, exactDot(x, y))).toBe(true);
    expect(ulpsBetween(out[0], out[1])).toBeLessThanOrEqual(2);
  });
});
