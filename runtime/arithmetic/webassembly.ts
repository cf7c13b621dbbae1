/** A host's own decoder is milliseconds quicker than a loop that has not been optimised yet. */
interface Host {
  readonly Buffer?: { from(text: string, encoding: "base64"): Uint8Array<ArrayBuffer> };
}

function decode(binary: string): Uint8Array<ArrayBuffer> {
  const decoded = (globalThis as Host).Buffer?.from(binary, "base64");
  if (decoded) return decoded;
  const text = atob(binary);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** Compiles a binary in base 64. Undefined where WebAssembly or its SIMD is missing, or a content security policy forbids it. */
export function compileIfAllowed(binary: string): WebAssembly.Module | undefined {
  try {
    return new WebAssembly.Module(decode(binary));
  } catch {
    return undefined;
  }
}
