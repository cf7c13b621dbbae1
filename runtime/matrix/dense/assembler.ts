// Just enough of WebAssembly's binary format for one SIMD function. Instructions nest as in the folded
// text format: each takes the code of its operands.

type Code = number[];

export const I32 = 0x7f;
export const V128 = 0x7b;

/** LEB128 for a non-negative number, in a form that is also right where a signed one is expected. */
function integer(value: number): Code {
  return value < 0x40 ? [value] : [(value & 0x7f) | 0x80, ...integer(value >>> 7)];
}

function sized(bytes: Code): Code {
  return [...integer(bytes.length), ...bytes];
}

function list(items: Code[]): Code {
  return [...integer(items.length), ...items.flat()];
}

function name(text: string): Code {
  return sized([...text].map((letter) => letter.charCodeAt(0)));
}

function simd(opcode: number): Code {
  return [0xfd, ...integer(opcode)];
}

const ALIGNED_TO_8_BYTES = 3;

export const local = {
  get: (index: number): Code => [0x20, index],
  set: (index: number, value: Code): Code => [...value, 0x21, index],
};

export const i32 = {
  constant: (value: number): Code => [0x41, ...integer(value)],
  add: (a: Code, b: Code): Code => [...a, ...b, 0x6a],
  sub: (a: Code, b: Code): Code => [...a, ...b, 0x6b],
  mul: (a: Code, b: Code): Code => [...a, ...b, 0x6c],
};

/** Two doubles in a vector. Offsets are in bytes. */
export const f64x2 = {
  load: (address: Code, offset: number): Code => [
    ...address,
    ...simd(0x00),
    ALIGNED_TO_8_BYTES,
    ...integer(offset),
  ],
  loadSplat: (address: Code, offset: number): Code => [
    ...address,
    ...simd(0x0a),
    ALIGNED_TO_8_BYTES,
    ...integer(offset),
  ],
  store: (address: Code, offset: number, value: Code): Code => [
    ...address,
    ...value,
    ...simd(0x0b),
    ALIGNED_TO_8_BYTES,
    ...integer(offset),
  ],
  add: (a: Code, b: Code): Code => [...a, ...b, ...simd(0xf0)],
  mul: (a: Code, b: Code): Code => [...a, ...b, ...simd(0xf2)],
};

const END = 0x0b;

export function doWhile(body: Code[], condition: Code): Code {
  const loop = [0x03, 0x40];
  const repeatIf = [0x0d, 0];
  return [...loop, ...body.flat(), ...condition, ...repeatIf, END];
}

/** A module that exports its `memory`, of so many 64 kB pages, and one function `run` without a result. */
export function assemble(source: {
  pages: number;
  parameters: number[];
  locals: number[];
  body: Code[];
}): Uint8Array<ArrayBuffer> {
  const section = (id: number, items: Code[]): Code => [id, ...sized(list(items))];
  const header = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
  const types = section(1, [[0x60, ...sized(source.parameters), ...sized([])]]);
  const functions = section(3, [[0]]);
  const memories = section(5, [[0, ...integer(source.pages)]]);
  const exported = section(7, [
    [...name("run"), 0, 0],
    [...name("memory"), 2, 0],
  ]);
  const locals = list(source.locals.map((type) => [1, type]));
  const code = section(10, [sized([...locals, ...source.body.flat(), END])]);
  return new Uint8Array([...header, ...types, ...functions, ...memories, ...exported, ...code]);
}
