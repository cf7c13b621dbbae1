import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError } from "eqnc/runtime";
import Fraction from "fraction.js";
import { describe, expect, it } from "vitest";
import { translate } from "../../../compiler/translate.js";
import { RATIO, setRatio, setSafeRatio } from "../../../runtime/arithmetic/rationals.js";
import { packTable, unpackTable } from "../../../runtime/program/tables.js";
import { validateProgram } from "../../../runtime/program/validate.js";
import { root } from "../../command.js";
import { BACKENDS } from "../../conformance/backends.js";
import { Draw, exactFraction, holdsFraction, ulpsBetween } from "../../oracle/doubles.js";

describe("a table", () => {
  it("unpacks as it was packed", () => {
    const draw = new Draw(1);
    for (let round = 0; round < 300; round++) {
      const period = draw.integer(1, 6);
      const table = Array.from({ length: draw.integer(0, 300) }, (_, i) =>
        draw.unit() < 0.02 ? draw.integer(-9, 99) : i * (i % period),
      );
      expect([...unpackTable(packTable(table))]).toEqual(table);
    }
  });

  it("stays short if it is regular in stretches", () => {
    const table = [3, 40, 7].flatMap((period) =>
      Array.from({ length: 50_000 }, (_, i) => i * (1 + (i % period))),
    );
    expect(JSON.stringify(packTable(table)).length).toBeLessThan(2000);
  });
});

it("an exact ratio lies in its interval, which is the narrowest, and in its ball", () => {
  const draw = new Draw(2);
  const out = new Float64Array(RATIO);
  const whole = (bits) => Math.floor(draw.unit() * 2 ** bits);
  for (let round = 0; round < 900; round++) {
    const isSafe = round % 3 > 0;
    const value = isSafe
      ? new Fraction(
          BigInt(draw.pick([-1, 1]) * whole(draw.integer(0, 53))),
          BigInt(1 + whole(draw.integer(0, 52))),
        )
      : exactFraction(draw.double()).div(exactFraction(draw.double() || 3));
    if (isSafe) setSafeRatio(out, 0, Number(value.s * value.n), Number(value.d));
    else setRatio(out, 0, value.s * value.n, value.d);
    const [lower, upper, head, tail, radius] = out;
    expect(holdsFraction([lower, upper], value)).toBe(true);
    expect(ulpsBetween(lower, upper)).toBeLessThanOrEqual(1);
    if (!Number.isFinite(upper - lower)) continue;
    expect(value.sub(exactFraction(head)).sub(exactFraction(tail)).abs().lte(exactFraction(radius))).toBe(
      true,
    );
    expect(radius).toBeLessThanOrEqual(1e-31 * Math.abs(head) + 5e-324);
  }
});

describe("a program", () => {
  const text = `const n = 2001\nparam a = 0.1\nvar x[i in 1..n] in [0, i*pi], y
    for i in 1..n { x[i] >= 0 perp log(x[i]) + a*y/i >= 0 }\ny^2 = sqrt(2)\ny <= 1e-30`;
  const { program } = translate(text, { secondDerivatives: true });

  it("is plain data, with exact constants", () => {
    expect(validateProgram(JSON.parse(JSON.stringify(program)))).toStrictEqual(program);
    expect(program.numbers).toEqual(expect.arrayContaining(["1/10", "2", `-1/${10n ** 30n}`]));
    expect(program.kinds).toEqual(expect.arrayContaining(["pi", "sqrt"]));
  });

  it.each([
    [null, /has no version/],
    [{ ...program, version: 2 }, /version 2, which needs another eqnc/],
    [{ ...program, kinds: program.kinds.with(0, "alert(1)") }, /an operation is unknown/],
    [{ ...program, numbers: program.numbers.with(0, "1/0") }, /a number is no rational/],
    [{ ...program, loops: [1, 5] }, /loops do not nest/],
    [{ ...program, operands: { length: 2 ** 40, stretches: [] } }, /operands are no table/],
    [{ ...program, left: undefined }, /perp rows lack their sides/],
  ])("is refused if it is malformed, case %#", (data, message) => {
    expect(() => validateProgram(data)).toThrow(message);
  });

  it("is refused or runs, whichever entry is damaged", () => {
    const draw = new Draw(3);
    let refused = 0;
    for (let round = 0; round < 300; round++) {
      const damaged = structuredClone(program);
      let [holder, key] = [damaged, draw.pick(Object.keys(damaged))];
      while (typeof holder[key] === "object" && draw.unit() < 0.95 && Object.keys(holder[key]).length)
        [holder, key] = [holder[key], draw.pick(Object.keys(holder[key]))];
      holder[key] = draw.pick([undefined, null, -1, 0, 0.5, 1e9, "x", [], holder[key] + 1, holder[key] - 1]);
      try {
        validateProgram(damaged);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        refused++;
        continue;
      }
      const system = draw.pick(BACKENDS).run(damaged);
      expect(system.pattern.column.every((j) => j >= 0 && j < system.pattern.columns)).toBe(true);
      expect(system.value(system.box, new Float64Array(2 * system.pattern.rows))).toBeTypeOf("boolean");
    }
    expect(refused).toBeGreaterThan(200);
  });
});

it("`load` interprets the program where the host forbids making code", () => {
  const [library, runtime] = ["index", "runtime"].map((name) =>
    JSON.stringify(pathToFileURL(join(root, `dist/${name}.js`))),
  );
  const script = `const { load } = await import(${library}), { solve } = await import(${runtime});
    console.log(solve(await load("var x in [-3, 3]; x^2 = 4")).solutions.map(({ status, box }) => status + box).join(" "));`;
  const output = execFileSync(process.execPath, [
    "--disallow-code-generation-from-strings",
    "--input-type=module",
    "-e",
    script,
  ]);
  expect(output.toString()).toBe("unique-2,-2 unique2,2\n");
});
