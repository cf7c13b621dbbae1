// Where a model's data comes from. Nothing of Node is imported, so that a page can compile too.
import type * as FileSystem from "node:fs";
import { checkBytes } from "../grammar/data/limits.js";
import { DataError, fileError } from "../grammar/data/types.js";
import type { CompileOptions } from "./options.js";

interface DataFile {
  /** The one that messages give. */
  readonly name: string;
  readonly content: string | Uint8Array;
}

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file; a path starts at the model's folder",
  ENOTDIR: "a part of its path is not a folder",
  EACCES: "permission is denied",
};

/** Gives a file by the path that a model writes, or throws a `DataError`. */
export function dataReader({ file, files, readFile }: CompileOptions): (path: string) => DataFile {
  return (written) => {
    const path = written.replaceAll("\\", "/").replace(/^(\.\/)+/, "");
    if (files !== undefined) {
      const key = [written, path, `./${path}`].find((candidate) => Object.hasOwn(files ?? {}, candidate));
      const content = key === undefined ? undefined : files[key];
      if (typeof content === "string" || content instanceof Uint8Array) return { name: written, content };
      throw fileError(written, "the option `files` has no text of this name");
    }
    const system = globalThis.process?.getBuiltinModule?.("node:fs");
    const read = readFile ?? (file !== undefined && system && ((at: string) => readDataFile(system, at)));
    if (!read) throw fileError(written, "give its text in the option `files`, or the model's path in `file`");
    const folder = /^(\/|[a-z]:\/)/i.test(path) ? "" : (file ?? "").replace(/[^/\\]*$/, "");
    const name = folder + path;
    try {
      return { name, content: read(name) };
    } catch (error) {
      if (error instanceof DataError) throw error;
      const { code = "", message } = error as NodeJS.ErrnoException;
      throw fileError(name, `cannot read it: ${CAUSES[code] ?? message}`);
    }
  };
}

/** A device or a pipe might never end. */
export function readDataFile(
  system: Pick<typeof FileSystem, "statSync" | "readFileSync">,
  path: string,
): Uint8Array {
  const stats = system.statSync(path);
  if (!stats.isFile()) throw new Error(stats.isDirectory() ? "it is a folder" : "it is no regular file");
  checkBytes(path, stats.size);
  return system.readFileSync(path);
}
