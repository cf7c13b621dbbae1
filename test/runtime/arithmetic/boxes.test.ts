import { expect, it } from "vitest";
import {
  addBoxes,
  ballInward,
  ballOutward,
  subtractBoxes,
  widthRatio,
} from "../../../runtime/arithmetic/boxes.js";
import { Draw, exactFraction } from "../../oracle/doubles.js";
import { drawFull, drawPacked, encloses, minus, plus, pointRange, rangeAt } from "../../oracle/ranges.js";

it("sums and differences of boxes round outward", () => {
  const draw = new Draw(1);
  const out = new Float64Array(2);
  for (let trial = 0; trial < 100; trial++) {
    const [a, b] = [drawPacked(draw, 1), drawPacked(draw, 1)];
    addBoxes(a, b, out);
    expect(encloses(out, 0, plus(rangeAt(a), rangeAt(b)))).toBe(true);
    subtractBoxes(a, b, out);
    expect(encloses(out, 0, minus(rangeAt(a), rangeAt(b)))).toBe(true);
  }
});

it("a ratio of widths rounds up", () => {
  const draw = new Draw(2);
  const drawSide = () => Float64Array.of(-Math.abs(drawFull(draw)), Math.abs(drawFull(draw)));
  const width = (side: Float64Array) => exactFraction(side[1]).sub(exactFraction(side[0]));
  for (let trial = 0; trial < 300; trial++) {
    const [a, b] = [drawSide(), drawSide()];
    expect(exactFraction(widthRatio(a, b)).gte(width(a).div(width(b)))).toBe(true);
  }
});

it("a ball lies between its inner and its outer box", () => {
  const draw = new Draw(3);
  for (let trial = 0; trial < 100; trial++) {
    const [centre, radius] = [Float64Array.of(drawFull(draw)), Float64Array.of(Math.abs(drawFull(draw)))];
    const ball = plus(pointRange(centre[0]), rangeAt([-radius[0], radius[0]]));
    const inner = rangeAt(ballInward(centre, radius));
    expect(encloses(ballOutward(centre, radius), 0, ball)).toBe(true);
    expect(inner[0].gte(ball[0]) && inner[1].lte(ball[1])).toBe(true);
  }
});
