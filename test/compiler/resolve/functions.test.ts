import { expect, it } from "vitest";
import { residuals, summaries } from "./helpers.js";

it.each([
  ["cbrt(-8/27)*3", -2],
  ["log2(1/8)", -3],
  ["log10(0.001) + log10(1e30)", 27],
  ["floor(log10(999)) + ceil(log2(1025))", 13],
  ["sign(-1/3) + sign(0) + 3*sign(pi)", 2],
  ["hypot(3, 4)", 5],
  ["ceil(-7/2) + floor(-7/2)", -7],
  ["sin(pi/2) + 2*sin(pi) + 4*sin(270*pi/180) + 8*sin(-pi/2) + 16*sin(-1.5*pi)", 5],
  ["cos(-pi/2) + 2*cos(pi) + 4*cos(1e30*pi) + 8*cos(-3*pi) + 16*cos(7*pi/2)", -6],
  ["floor(10*sin(pi/3)) + floor(10*cos(1/2))", 16],
])("%s is the integer %d", (formula, value) => {
  expect(residuals(`const c[i in -30..30] = i\nvar x\nx = c[${formula}]`, [0])).toEqual([-value]);
});

it.each([
  ["var sign, erf, diff\nsign*erf + diff = 0", 10],
  ["var x, y, z\nconst hypot = 2, log2[1..2] = [5, 7]\nhypot*log2[2] = x", 12],
  ["var x, y, z\nfn sign(u) = u + 5\nfn diff(a, b) = a - b\ndiff(sign(x), y) = 0", 4],
  ["var sign, y, z\nsign(-sign) = 0", -1],
])("a file's own names keep their meaning in %j", (text, value) => {
  expect(residuals(text, [2, 3, 4])).toEqual([value]);
});

it.each([
  ["v[floor(x)]", /must be known at compile time, but 'floor\(x\)' depends on an unknown/],
  ["v[ceil(p)]", /must be known at compile time, but 'ceil\(p\)' depends on a parameter/],
  [
    "floor(sin(acos(-1)))",
    /cannot decide 'floor\(sin\(acos\(-1\)\)\)': its argument is too close to an integer/,
  ],
])("refuses %s", (formula, message) => {
  expect(summaries(`param p = 1\nvar x, v[1..2]\n${formula} = 0`)).toEqual([expect.stringMatching(message)]);
});
