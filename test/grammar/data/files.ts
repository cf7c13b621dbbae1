import { readLcp } from "../../../grammar/data/read.js";
import type { TableOptions } from "../../../grammar/data/types.js";

export type Content = string | Uint8Array;

export const bytesOf = (content: Content) => (typeof content === "string" ? Buffer.from(content) : content);

/** M, as plain rows, and q from one or two files. */
export function read(files: Record<string, Content>, options?: TableOptions) {
  const [first, second] = Object.entries(files).map(([name, content]) => ({ name, bytes: bytesOf(content) }));
  const { M, q } = readLcp(first, second, options);
  if (!("size" in M)) return { M: M.map((row) => Array.from(row)), q };
  const rows = Array.from({ length: M.size }, () => new Array(M.size).fill(0));
  Array.from(M.value).forEach((value, k) => (rows[M.row[k]][M.column[k]] = value));
  return { M: rows, q };
}

/** A .npy file as NumPy writes it. `stored` is in the order of the file. */
export function npy(
  descr: string,
  shape: number[],
  stored: (number | bigint)[],
  { fortran = false, version = 1 } = {},
) {
  const dictionary = `{'descr': '${descr}', 'fortran_order': ${fortran ? "True" : "False"}, 'shape': (${shape},), }`;
  const start = Buffer.from([
    0x93,
    ...Buffer.from("NUMPY"),
    version,
    0,
    ...(version === 1 ? [118, 0] : [116, 0, 0, 0]),
  ]);
  const size = Number(descr.slice(2));
  const data = new DataView(new ArrayBuffer(size * stored.length));
  const kind = { f: "Float", i: "Int", u: "Uint" }[descr === "<f2" ? "u" : descr[1]] ?? "Uint";
  const big = size === 8 && kind !== "Float";
  stored.forEach((value, k) =>
    (data as any)[`set${big ? "Big" : ""}${kind}${8 * size}`](
      k * size,
      big ? BigInt(value) : value,
      descr[0] !== ">",
    ),
  );
  return Buffer.concat([
    start,
    Buffer.from(`${dictionary.padEnd(127 - start.length)}\n`),
    Buffer.from(data.buffer),
  ]);
}
