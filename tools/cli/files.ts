import { createReadStream } from "node:fs";
import { mkdir, rename, rm, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { decodeText } from "../../grammar/decode.js";
import { InputError } from "../../runtime/input-error.js";

/** Well below the longest string that V8 can hold. */
const MOST_MEGABYTES = 400;

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of its path is not a folder",
  EEXIST: "a part of its path is not a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  ENAMETOOLONG: "its name is too long",
};

function fileError(path: string, verb: string, error: unknown): InputError {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new InputError(`${displayName(path)}: cannot ${verb} it: ${CAUSES[code] ?? message}`);
}

/** The name that messages give to a path. */
export function displayName(path: string): string {
  return path === "-" ? "<stdin>" : path;
}

/** Runs a task of the library, which knows no files, and names the file in its complaints. */
export async function aboutFile<Result>(path: string, task: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await task();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${displayName(path)}: ${error.message}`) : error;
  }
}

/** The bytes of a file, or of standard input for `-`. */
export async function readBytes(path: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of path === "-" ? process.stdin : createReadStream(path)) {
      size += chunk.length;
      if (size > MOST_MEGABYTES * 1e6) throw new Error(`it is past the limit of ${MOST_MEGABYTES} MB`);
      chunks.push(chunk);
    }
  } catch (error) {
    throw fileError(path, "read", error);
  }
  return Buffer.concat(chunks);
}

/** The text of a file, or of standard input for `-`, in whichever encoding it was saved. */
export async function readText(path: string): Promise<string> {
  return decodeText(await readBytes(path));
}

/** A reader sees the old file or the new one, never a part. Missing folders are made. */
export async function writeAtomically(path: string, text: string): Promise<void> {
  const draft = join(dirname(path), `.${basename(path)}.${process.pid}.tmp`);
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(draft, text);
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw fileError(path, "write", error);
  }
}
