// Two doubles side by side. In WebAssembly each function here is one SIMD instruction or two (.build/assembly/lanes.as),
// and gives the same bits.

/** An integer of 32 bits. Code that is also compiled to WebAssembly keeps it in an integer register. */
export type Int = number;

export interface Pair {
  readonly x: number;
  readonly y: number;
}

export function pair(x: number, y: number): Pair {
  return { x, y };
}

export function both(x: number): Pair {
  return { x, y: x };
}

export function left(a: Pair): number {
  return a.x;
}

export function right(a: Pair): number {
  return a.y;
}

export function loadPair(from: Float64Array, at: Int): Pair {
  return { x: from[at], y: from[at + 1] };
}

/** The pair that holds the offset, with that lane first. */
export function loadTurned(from: Float64Array, at: Int): Pair {
  return { x: from[at], y: from[at ^ 1] };
}

export function storePair(to: Float64Array, at: Int, a: Pair): void {
  to[at] = a.x;
  to[at + 1] = a.y;
}

export function plus(a: Pair, b: Pair): Pair {
  return { x: a.x + b.x, y: a.y + b.y };
}

export function minus(a: Pair, b: Pair): Pair {
  return { x: a.x - b.x, y: a.y - b.y };
}

export function times(a: Pair, b: Pair): Pair {
  return { x: a.x * b.x, y: a.y * b.y };
}

export function over(a: Pair, b: Pair): Pair {
  return { x: a.x / b.x, y: a.y / b.y };
}

export function roots(a: Pair): Pair {
  return { x: Math.sqrt(a.x), y: Math.sqrt(a.y) };
}

export function negated(a: Pair): Pair {
  return { x: -a.x, y: -a.y };
}

export function sizes(a: Pair): Pair {
  return { x: Math.abs(a.x), y: Math.abs(a.y) };
}

export function swapped(a: Pair): Pair {
  return { x: a.y, y: a.x };
}

export function lefts(a: Pair, b: Pair): Pair {
  return { x: a.x, y: b.x };
}

export function rights(a: Pair, b: Pair): Pair {
  return { x: a.y, y: b.y };
}

/** A NaN in `b` is passed over. */
export function least(a: Pair, b: Pair): Pair {
  return { x: b.x < a.x ? b.x : a.x, y: b.y < a.y ? b.y : a.y };
}

/** A NaN in `b` is passed over. */
export function most(a: Pair, b: Pair): Pair {
  return { x: a.x < b.x ? b.x : a.x, y: a.y < b.y ? b.y : a.y };
}

export function anyBelow(a: Pair, b: Pair): boolean {
  return a.x < b.x || a.y < b.y;
}

export function allBelow(a: Pair, b: Pair): boolean {
  return a.x < b.x && a.y < b.y;
}

/** Bit 0 for the left lane, and bit 1 for the right. */
export function lanesBelow(a: Pair, b: Pair): Int {
  return (a.x < b.x ? 1 : 0) + (a.y < b.y ? 2 : 0);
}

export function whereBelow(a: Pair, b: Pair, then: Pair, otherwise: Pair): Pair {
  return { x: a.x < b.x ? then.x : otherwise.x, y: a.y < b.y ? then.y : otherwise.y };
}

/** `value`, but 0 in the lanes where `test` is. */
export function unlessZero(test: Pair, value: Pair): Pair {
  return { x: test.x === 0 ? 0 : value.x, y: test.y === 0 ? 0 : value.y };
}

/** The position of the lowest bit that is set. */
export function lowestBit(bits: Int): Int {
  return 31 - Math.clz32(bits & -bits);
}

export function highestBit(bits: Int): Int {
  return 31 - Math.clz32(bits);
}
