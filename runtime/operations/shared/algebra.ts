/** What an algebra needs of an operation to apply it. */
export interface Applicable {
  readonly name: string;
  readonly enclose: (w: Float64Array, out: number, a: number, ...others: number[]) => boolean;
}

/** An arithmetic in which formulas are written once, for expressions and for intervals alike. */
export interface Algebra<T> {
  integer(n: number): T;
  pi(): T;
  add(a: T, b: T): T;
  subtract(a: T, b: T): T;
  multiply(a: T, b: T): T;
  divide(a: T, b: T): T;
  negate(a: T): T;
  square(a: T): T;
  /** n − 1 exactly, for a constant integer n. */
  predecessor(n: T): T;
  apply(operation: Applicable, a: T, b?: T): T;
  /** A factor of a derivative that has no finite limit where `gap`, which is never negative, is 0. */
  steep(rate: T, gap: T): T;
}

/** A function of an operation's arguments. */
export type Formula = <T>(algebra: Algebra<T>, a: T, b: T) => T;
