import { realpathSync, statSync } from "node:fs";
import { mkdir, rename, rm, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { accessError } from "./files.js";

/** The file that writing to `path` would replace, once its missing folders are made. Links are followed. */
export function destinationOf(path: string): string {
  const real = (place: string): string | undefined => {
    try {
      return realpathSync.native(place);
    } catch {
      return undefined;
    }
  };
  const existing = real(path);
  if (existing !== undefined || dirname(path) === path) return existing ?? path;
  // Beyond a missing folder, `..` may lead back to a link.
  const place = join(destinationOf(dirname(path)), basename(path));
  return real(place) ?? place;
}

/** Such as /dev/null or a named pipe, which must be written to and never replaced. */
function isDevice(path: string): boolean {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats !== undefined && !stats.isFile();
}

/** No file is replaced until all are written, and a reader sees the old one or the new one. Missing folders are made. */
export async function writeAtomically(files: readonly { path: string; text: string }[]): Promise<void> {
  const drafts: { path: string; draft: string; destination: string }[] = [];
  let current = "";
  try {
    for (const { path, text } of files) {
      current = path;
      if (isDevice(path)) {
        await writeFile(path, text);
        continue;
      }
      const destination = destinationOf(path);
      const draft = join(dirname(destination), `.eqnc.${process.pid}.${drafts.length}.tmp`);
      await mkdir(dirname(destination), { recursive: true });
      drafts.push({ path, draft, destination });
      await writeFile(draft, text);
    }
    for (const { path, draft, destination } of drafts) {
      current = path;
      await rename(draft, destination);
    }
  } catch (error) {
    await Promise.allSettled(drafts.map(({ draft }) => rm(draft, { force: true })));
    throw accessError(current, "write", error);
  }
}
