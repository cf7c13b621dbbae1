import { once } from "node:events";
import { existsSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { watch } from "chokidar";
import { EQUATION_FILE } from "../../plugins/source.js";
import { reportError } from "../errors.js";

const HIDDEN = /^(\.|node_modules$)/;

/** An editor may empty a file before it writes it. */
const awaitWriteFinish = { stabilityThreshold: 60, pollInterval: 20 };

/**
 * Runs `pass` now, and again whenever an equation file under one of the roots changes, or a file that it has asked to
 * `follow`, which need not exist yet. Passes never overlap.
 */
export async function watchRoots(
  roots: string[],
  pass: (follow: (path: string) => void) => Promise<unknown>,
): Promise<void> {
  const watcher = watch(roots, {
    ignoreInitial: true,
    ignored: (path, stats) => {
      if (roots.some((root) => root.startsWith(path))) return false;
      return HIDDEN.test(basename(path)) || (stats?.isFile() === true && !EQUATION_FILE.test(path));
    },
    awaitWriteFinish,
  });
  let latest: Promise<unknown> = once(watcher, "ready");
  const schedule = (): void => {
    latest = latest.then(() => pass(follow)).catch(reportError);
  };
  const followed = new Set<string>();
  const follow = (path: string): void => {
    const file = resolve(path);
    if (followed.has(file)) return;
    followed.add(file);
    // Its nearest folder is watched, since a spreadsheet saves a file by replacing it.
    let folder = dirname(file);
    while (!existsSync(folder) && folder !== dirname(folder)) folder = dirname(folder);
    const ignored = (other: string): boolean => !file.startsWith(resolve(other));
    watch(folder, { ignoreInitial: true, ignored, awaitWriteFinish })
      .on("all", schedule)
      .on("error", reportError);
  };
  watcher.on("all", schedule).on("error", reportError);
  schedule();
  await latest;
}
