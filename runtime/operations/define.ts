// Makes operations from short descriptions.
import {
  ALGEBRAIC_COST,
  type Enclose,
  type Invert,
  type Operation,
  type UnaryOperation,
} from "./operation.js";
import type { Formula } from "./shared/algebra.js";
import type { Bend } from "./shared/bends.js";
import { HULL, SLOPE, SPARE } from "./shared/layout.js";
import { type EncloseRange, rangeOf, type Shape } from "./shared/monotone.js";
import { nearly } from "./shared/nearly.js";
import { begin, beginWithin, sharpenIfApart, writeSlope } from "./shared/quotients.js";
import { work } from "./shared/workspace.js";

/** `enclose` takes a range, a centre and, for a function of two, the argument that is held fixed. */
export function quotientsOperation(name: string, arity: 2 | 3, enclose: Enclose): Operation {
  return { name, arity, enclose, approximate: (x, z, fixed) => nearly(enclose, x, z, fixed) };
}

type Facts = Pick<
  Operation,
  "name" | "spellings" | "cost" | "exact" | "encloseBall" | "degree" | "asymptote"
>;

interface UnaryParts extends Facts, Pick<Operation, "total" | "jump" | "shape"> {
  readonly enclose: EncloseRange;
  readonly approximate?: (a: number) => number;
  readonly derivative?: Formula;
  readonly invert?: Invert;
  readonly writeQuotients: Enclose;
}

/** A function of one argument, which models call by its name. */
export function unary({ derivative, writeQuotients, ...parts }: UnaryParts): UnaryOperation {
  const { name, enclose } = parts;
  return {
    arity: 1,
    spellings: [name],
    approximate: (a) => nearly(enclose, a),
    derivatives: derivative && [derivative],
    quotients: quotientsOperation(`${name}Slope`, 2, writeQuotients),
    ...parts,
  };
}

interface Smooth extends Facts, Shape {
  readonly bend: Bend;
  readonly derivative: Formula;
  /** These replace what follows from the shape, where there is a better way. */
  readonly invert?: Invert;
  readonly writeQuotients?: Enclose;
}

/** A function of one argument that is continuous on its domain. Its range, slopes and inverse follow from its shape. */
export function smooth({ at, domain, trend, bend, inverse, ...parts }: Smooth): UnaryOperation {
  const slope = bend({ at, derivative: parts.derivative });
  return unary({
    enclose: rangeOf({ at, domain }, trend),
    total: !domain,
    shape: { at, domain, trend, inverse },
    writeQuotients: (w, out, x, z) =>
      (domain ? beginWithin(w, out, x, z, domain) : begin(w, out, x, z)) && slope(w, out),
    ...parts,
  });
}

interface Staircase
  extends Facts, Required<Pick<UnaryParts, "enclose" | "approximate" | "invert" | "jump">> {}

/**
 * A function that rises by jumps alone. It is continuous on an interval just if it is constant there, and so also on
 * one that ends at a jump, on the side that the value there belongs to. Its quotients are 0 only if it is constant
 * on all the hull of x and z: it may be continuous on each, and jump between them.
 */
export function staircase(parts: Staircase): UnaryOperation {
  return unary({
    cost: ALGEBRAIC_COST,
    ...parts,
    writeQuotients(w, out, x, z) {
      if (!begin(w, out, x, z)) return false;
      const isConstant = parts.enclose(work, SPARE, HULL);
      work[SLOPE] = 0;
      work[SLOPE + 1] = isConstant ? 0 : Number.POSITIVE_INFINITY;
      if (!isConstant) sharpenIfApart(parts.enclose);
      return writeSlope(w, out);
    },
  });
}
