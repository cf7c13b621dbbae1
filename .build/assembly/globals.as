// What translated code needs besides AssemblyScript's own library. An array is a bare address, with its length before
// it. Memory is never given back, so a new array is all zeros.

function allocate(length: i32, shift: i32): usize {
  if (<u32>length > <u32>(1 << 29 >> shift)) unreachable();
  const address = heap.alloc((<usize>length << shift) + 16) + 16;
  store<i32>(address - 4, length);
  return address;
}

@global @unmanaged @final export class Doubles {
  constructor(length: i32) { return changetype<Doubles>(allocate(length, 3)); }
  @inline get length(): i32 { return load<i32>(changetype<usize>(this) - 4); }
  @inline @operator("[]") read(at: i32): f64 { return load<f64>(changetype<usize>(this) + (<usize>at << 3)); }
  @inline @operator("[]=") write(at: i32, value: f64): void { store<f64>(changetype<usize>(this) + (<usize>at << 3), value); }
}

@global @unmanaged @final export class Ints {
  constructor(length: i32) { return changetype<Ints>(allocate(length, 2)); }
  @inline get length(): i32 { return load<i32>(changetype<usize>(this) - 4); }
  @inline @operator("[]") read(at: i32): i32 { return load<i32>(changetype<usize>(this) + (<usize>at << 2)); }
  @inline @operator("[]=") write(at: i32, value: i32): void { store<i32>(changetype<usize>(this) + (<usize>at << 2), value); }
}

/** ECMAScript's ToInt32, for sizes below 2⁶³. */
@global @inline export function toInt<T>(value: T): i32 {
  if (isFloat<T>()) return <i32><i64>value;
  return <i32>value;
}
