// runtime/arithmetic/lanes.ts in WebAssembly.
export type Int = i32;
export type Pair = v128;

@inline function address(array: Doubles, at: i32): usize { return changetype<usize>(array) + (<usize>at << 3); }

@inline export function pair(x: f64, y: f64): v128 { return f64x2.replace_lane(f64x2.splat(x), 1, y); }
@inline export function both(x: f64): v128 { return f64x2.splat(x); }
@inline export function left(a: v128): f64 { return f64x2.extract_lane(a, 0); }
@inline export function right(a: v128): f64 { return f64x2.extract_lane(swapped(a), 0); }
@inline export function loadPair(from: Doubles, at: i32): v128 { return v128.load(address(from, at)); }
@inline export function loadTurned(from: Doubles, at: i32): v128 {
  return v128.load_lane<f64>(address(from, at ^ 1), v128.load_zero<f64>(address(from, at)), 1);
}
@inline export function storePair(to: Doubles, at: i32, a: v128): void { v128.store(address(to, at), a); }
@inline export function plus(a: v128, b: v128): v128 { return f64x2.add(a, b); }
@inline export function minus(a: v128, b: v128): v128 { return f64x2.sub(a, b); }
@inline export function times(a: v128, b: v128): v128 { return f64x2.mul(a, b); }
@inline export function over(a: v128, b: v128): v128 { return f64x2.div(a, b); }
@inline export function roots(a: v128): v128 { return f64x2.sqrt(a); }
@inline export function negated(a: v128): v128 { return f64x2.neg(a); }
@inline export function sizes(a: v128): v128 { return f64x2.abs(a); }
@inline export function swapped(a: v128): v128 { return v128.shuffle<f64>(a, a, 1, 0); }
@inline export function lefts(a: v128, b: v128): v128 { return v128.shuffle<f64>(a, b, 0, 2); }
@inline export function rights(a: v128, b: v128): v128 { return v128.shuffle<f64>(a, b, 1, 3); }
@inline export function least(a: v128, b: v128): v128 { return f64x2.pmin(a, b); }
@inline export function most(a: v128, b: v128): v128 { return f64x2.pmax(a, b); }
@inline export function anyBelow(a: v128, b: v128): bool { return i64x2.bitmask(f64x2.lt(a, b)) != 0; }
@inline export function allBelow(a: v128, b: v128): bool { return i64x2.bitmask(f64x2.lt(a, b)) == 3; }
@inline export function lanesBelow(a: v128, b: v128): i32 { return i64x2.bitmask(f64x2.lt(a, b)); }
@inline export function whereBelow(a: v128, b: v128, then: v128, otherwise: v128): v128 {
  return v128.bitselect(then, otherwise, f64x2.lt(a, b));
}
@inline export function unlessZero(test: v128, value: v128): v128 {
  return v128.and(value, f64x2.ne(test, f64x2.splat(0)));
}
@inline export function lowestBit(bits: i32): i32 { return ctz(bits); }
@inline export function highestBit(bits: i32): i32 { return 31 - clz(bits); }
