import { load } from "eqnc";
import { expect, it } from "vitest";

// Each with the fingerprint that release 0.1.0 gave it.
it.each([
  ["minibex", "Variables x[2]; Constraints x*x + x = (1; 2); end", "12677d6c4e696f91"],
  ["eqn", "var x, y\n[x, log(y)][1] = 1\ny = -1", "a6efaabf482a80cb"],
  [
    "minibex",
    "Variables x[2]; Constraints T = (((1,2);(3,4));((5,6);(7,8))); T(2)*x = 1; x(1) = 0; end",
    "ff462237e215f9a2",
  ],
])("a search of the misread %s file %j cannot be resumed", async (format, text, released) => {
  expect((await load(text, { format, onWarning: () => {} })).fingerprint).not.toBe(released);
});

it("a declared array of matrices, which was read rightly, keeps its fingerprint", async () => {
  const text =
    "Constants M[2][2][2] = (((1,2);(3,4));((5,6);(7,8))); Variables x; Constraints x = M(2,1,2); end";
  expect((await load(text, { format: "minibex", onWarning: () => {} })).fingerprint).toBe("ea325e484cf32804");
});
