/** The opcodes from `local.get` to `local.tee`. Without the byte that follows them, code repeats far more, and packs better. */
export const FIRST_LOCAL_OPCODE = 0x20;
export const LAST_LOCAL_OPCODE = 0x22;

/** `locals` has the byte after each of those opcodes, and `code` the others. `alphabet` says which byte each character stands for. */
export function decodeBinary(alphabet: string, code: string, locals: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(code.length + locals.length);
  for (let i = 0, local = 0; i < code.length; i++) {
    const byte = (bytes[i + local] = alphabet.charCodeAt(code.charCodeAt(i)));
    if (byte >= FIRST_LOCAL_OPCODE && byte <= LAST_LOCAL_OPCODE)
      bytes[i + local + 1] = alphabet.charCodeAt(locals.charCodeAt(local++));
  }
  return bytes;
}

/** Undefined where WebAssembly or its SIMD is missing, or a content security policy forbids it. */
export function compileIfAllowed(binary: () => Uint8Array<ArrayBuffer>): WebAssembly.Module | undefined {
  try {
    return new WebAssembly.Module(binary());
  } catch {
    return undefined;
  }
}
