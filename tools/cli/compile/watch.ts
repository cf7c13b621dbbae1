import { once } from "node:events";
import { basename } from "node:path";
import { watch } from "chokidar";
import { EQUATION_FILE } from "../../plugins/source.js";
import { reportError } from "../errors.js";

const HIDDEN = /^(\.|node_modules$)/;

/** Runs `pass` now, and again whenever an equation file under one of the roots changes. Passes never overlap. */
export async function watchRoots(roots: string[], pass: () => Promise<unknown>): Promise<void> {
  const watcher = watch(roots, {
    ignoreInitial: true,
    ignored: (path, stats) => {
      if (roots.some((root) => root.startsWith(path))) return false;
      return HIDDEN.test(basename(path)) || (stats?.isFile() === true && !EQUATION_FILE.test(path));
    },
    // An editor may empty a file before it writes it.
    awaitWriteFinish: { stabilityThreshold: 60, pollInterval: 20 },
  });
  let latest: Promise<unknown> = once(watcher, "ready");
  const schedule = (): void => {
    latest = latest.then(pass).catch(reportError);
  };
  watcher.on("all", schedule).on("error", reportError);
  schedule();
  await latest;
}
