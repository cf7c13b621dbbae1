/**
 * Encloses the function over the points of its arguments where it is defined, and tells whether it is defined and
 * continuous on all of them. Each argument is the offset of an interval in `w`, as arithmetic/slots.ts describes.
 */
export type Enclose = (w: Float64Array, out: number, a: number, b: number, c: number) => boolean;

/** Narrows the arguments at `a` and `b` to the points whose result lies in `y`; false if none is left. */
export type Invert = (w: Float64Array, y: number, a: number, b: number) => boolean;

/** All that is known of one function. */
export interface Operation {
  /** Its name in programs. */
  readonly name: string;
  readonly arity: 1 | 2 | 3;
  readonly enclose: Enclose;
  /** In plain floating point, the same on every engine. It proves nothing. */
  approximate(a: number, b: number, c: number): number;
  /** Every operation that a model can hold has one. Those that only derived graphs hold need none. */
  readonly invert?: Invert;
  /** The difference quotients of a function of one argument, as an operation on a range and a centre. */
  readonly quotients?: Operation;
}
