#!/usr/bin/env node
// The entry of the command. It is built as CommonJS, which spares Node its loader of ES modules.
import { existsSync, mkdirSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import type * as Main from "../cli/main.js";
import { Parts } from "./parts.js";

const MOST_MILLISECONDS = 10_000;

const folder = `${__dirname}/node`;
const parts = new Parts(folder, require);

/** Making the folder is the lock: of many first runs one fills it, and where eqnc cannot be written to, none does. */
function fillCache(): void {
  try {
    if (!existsSync(dirname(parts.cacheFolder))) mkdirSync(dirname(parts.cacheFolder));
    mkdirSync(parts.cacheFolder);
    const { spawnSync } = parts.require("node:child_process") as typeof import("node:child_process");
    const { signal, error } = spawnSync(process.execPath, [`${folder}/rehearse.cjs`], {
      env: { ...process.env, NODE_OPTIONS: "" },
      stdio: "ignore",
      timeout: MOST_MILLISECONDS,
    });
    // After Ctrl-C, the next run tries again.
    if (signal && !error) rmSync(parts.cacheFolder, { recursive: true });
  } catch {
    // Without a cache, eqnc only starts more slowly.
  }
}

if (!existsSync(parts.cacheFolder)) process.once("beforeExit", fillCache);
void (parts.require("./main.cjs") as typeof Main).main(process.argv.slice(2));
