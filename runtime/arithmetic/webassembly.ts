/** Compiles a binary in base 64. Undefined where WebAssembly or its SIMD is missing, or a content security policy forbids it. */
export function compileIfAllowed(binary: string): WebAssembly.Module | undefined {
  const text = atob(binary);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  try {
    return new WebAssembly.Module(bytes);
  } catch {
    return undefined;
  }
}
