// Each case would give a false claim if one check of a premise or a hint were left out.
import { load } from "eqnc";
import { describe, expect, it } from "vitest";
import { packLcp } from "../../../../runtime/backends/complementarity/lcp.js";
import { createLinearGuesses } from "../../../../runtime/guess/linear/linear-guesses.js";
import { fullPattern } from "../../../../runtime/matrix/pattern.js";
import {
  proveOnActiveSet,
  proveRegularActiveSets,
} from "../../../../runtime/proof/complementarity/active-set.js";
import { proveByBlocks } from "../../../../runtime/proof/complementarity/blocks.js";
import { settleDeclaredBox } from "../../../../runtime/proof/complementarity/declared-box.js";
import { searchExactly } from "../../../../runtime/proof/complementarity/exact/search.js";
import {
  inferByInclusion,
  inferFromOnlySolution,
} from "../../../../runtime/proof/complementarity/inference.js";
import { RegionJacobian } from "../../../../runtime/proof/complementarity/injective/region-jacobian.js";
import {
  splitAsGiven,
  splitSystem,
} from "../../../../runtime/proof/complementarity/operators/almost-linear.js";
import { encloseGamma } from "../../../../runtime/proof/complementarity/operators/gamma.js";
import { proveExactPoint } from "../../../../runtime/proof/complementarity/signs.js";
import { claimSoleZero } from "../../../../runtime/proof/complementarity/sole-zero.js";
import { LcpSubject, SystemSubject } from "../../../../runtime/proof/complementarity/subject.js";
import { trimSlacks } from "../../../../runtime/proof/complementarity/trim-slacks.js";
import { proveExactZero } from "../../../../runtime/proof/zeros/exact-zero.js";

const PLENTY = { spend: () => true };
const guesses = createLinearGuesses();
const doubles = (...numbers: number[]) => Float64Array.from(numbers);
const lcpOf = (m: number, q: number) => new LcpSubject(packLcp({ M: [[m]], q: [q] }), guesses);

async function subjectOf(text: string) {
  const system = await load(text);
  return SystemSubject.of(system, new Float64Array(system.variables.length), guesses)!;
}

describe("a linear problem", () => {
  it("has no unique solution if a block only has some", () => {
    const claim = proveByBlocks(lcpOf(0, 0), [Int32Array.of(0)], (block) =>
      inferByInclusion(block, proveExactPoint(block, doubles(1))!, doubles(0, 3)),
    );
    expect(claim?.status).toBe("exists");
  });

  it("is not decided by a region that misses the solution, or a part of the box", () => {
    // The solutions are 0 and 1.
    const subject = lcpOf(-1, 1);
    const alone = proveRegularActiveSets(subject, doubles(0, 0.25))!;
    const infer = (x: number, upper: number) =>
      inferFromOnlySolution(subject, proveExactPoint(subject, doubles(x))!, alone, doubles(0, upper))?.status;
    expect([infer(0, 0.25), infer(1, 0.25), infer(0, 2)]).toEqual(["unique", undefined, undefined]);
  });

  it("has an isolated solution only if the search for a segment ends without one", () => {
    const onRay = searchExactly(lcpOf(0, 0), PLENTY);
    expect(onRay.proveIsolated(PLENTY)).toBe("segment");
    expect(onRay.proveIsolated({ spend: () => false })).toBeUndefined();
  });

  it("has no box for an isolated solution that underflows, as 0 may be another", () => {
    // The solutions are 0 and 10⁻⁶⁰⁰.
    const tiny = searchExactly(lcpOf(-1e300, 1e-300), PLENTY, doubles(1));
    expect([...tiny.proveExists().box]).toEqual([0, Number.MIN_VALUE]);
    expect(tiny.proveIsolated(PLENTY)).toBeUndefined();
  });
});

describe("a system", () => {
  const THREE_ZEROS = "var x in [0, 9]; x >= 0 perp (x - 1)*(x - 2)*(x - 3) >= 0";
  const ONE_ZERO = "var x in [0, 9]; x >= 0 perp x - 5 >= 0";
  const aloneIn = (subject, ...region: number[]) =>
    RegionJacobian.over(subject, doubles(...region))!.proveHMatrix()!;

  it("takes no premise from another", async () => {
    const [three, one] = [await subjectOf(THREE_ZEROS), await subjectOf(ONE_ZERO)];
    const [zero, alone] = [proveOnActiveSet(three, doubles(1)), aloneIn(one, 0, 9)];
    expect(settleDeclaredBox(one, one.system, proveOnActiveSet(one, doubles(5)), alone)).toHaveLength(1);
    expect(settleDeclaredBox(one, one.system, zero, alone)).toBeUndefined();
    expect(settleDeclaredBox(three, three.system, zero, alone)).toBeUndefined();
    expect(claimSoleZero(three, zero, alone)).toBeUndefined();
  });

  it("does not trim another's solution", async () => {
    const subject = await subjectOf("var x, w; w = 3*x - 1; x >= 0 perp w >= 0");
    const other = await subjectOf("param a in [-1, 1]; var x, w; w = a; x >= 0 perp x - 1 >= 0");
    const zero = proveOnActiveSet(other, doubles(1, 0));
    expect(zero.box[2]).toBeLessThanOrEqual(-1);
    expect(trimSlacks(subject, zero, new Float64Array(4))).toBe(zero);
  });

  it("has a sole zero only in a region that holds one, for all of its parameters", async () => {
    const subject = await subjectOf("param a in [1, 2]; var x; x >= 0 perp x - a >= 0");
    const zero = proveOnActiveSet(subject, doubles(1.5));
    const forOneValue = proveExactZero(subject.system.with(doubles(1, 1)), doubles(1))!;
    expect(claimSoleZero(subject, zero, aloneIn(subject, 0, 9))?.status).toBe("unique");
    // The Jacobian of a linear problem speaks for the whole space.
    const narrow = proveRegularActiveSets(subject, doubles(0.5, 1.25))!;
    expect(claimSoleZero(subject, zero, narrow)).toBeUndefined();
    expect(claimSoleZero(subject, forOneValue, narrow)).toBeUndefined();
  });

  it("is not cut into pieces if its rows mix the unknowns", async () => {
    const subject = await subjectOf("var x, y; x >= 0 perp x*(y + 1) >= 0; y >= 0 perp y*(x + 1) >= 0");
    expect(RegionJacobian.over(subject, doubles(0, 9, 0, 9))!.inPieces()).toBeUndefined();
  });

  it("has no Γ about a centre that the Jacobian does not cover", async () => {
    const split = splitSystem(await load("var x; x >= 0 perp x^3 - 1 >= 0"))!;
    const about = (z: number) =>
      encloseGamma(split, doubles(0.9, 1.1), { centre: doubles(z), chooseDelta: () => doubles(0.3) });
    expect(about(1)).toBeDefined();
    expect(about(3)).toBeUndefined();
  });

  it("is no Mx + Φ(x) with an increasing Φ if that may fall", async () => {
    const split = splitAsGiven(
      { pattern: fullPattern(1), values: doubles(1) },
      await load("var x; 1 - 2*x = 0"),
    )!;
    expect(split.linearPart()).toEqual({ cause: "not increasing" });
  });
});
