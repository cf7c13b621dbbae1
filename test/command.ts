import { type ChildProcessWithoutNullStreams, spawn, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const root = fileURLToPath(new URL("..", import.meta.url));
const command = join(root, "dist/cli.cjs");

interface RunOptions {
  cwd?: string;
  input?: string | Uint8Array;
  env?: Record<string, string>;
}

/** The tests' own colour settings must not reach the command. */
function environment(extra: RunOptions["env"]) {
  const { FORCE_COLOR, NO_COLOR, ...inherited } = process.env;
  return { ...inherited, ...extra };
}

/** Runs the built command to its end, as a user would. */
export function eqnc(args: string[], { cwd = root, input = "", env }: RunOptions = {}) {
  const options = { cwd, input, env: environment(env), encoding: "utf8", maxBuffer: Infinity } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [command, ...args], options);
  return { status, stdout, stderr };
}

/** Starts the built command, and ends it with the test. */
export function startEqnc(args: string[], { cwd = root, env }: RunOptions = {}) {
  const child: ChildProcessWithoutNullStreams = spawn(process.execPath, [command, ...args], {
    cwd,
    env: environment(env),
  });
  const output = { stdout: "", stderr: "" };
  child.stdout.setEncoding("utf8").on("data", (text) => (output.stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text) => (output.stderr += text));
  onTestFinished(() => void child.kill("SIGKILL"));
  return { child, output, status: new Promise<number | null>((resolve) => child.on("close", resolve)) };
}

export function writeFiles(folder: string, files: Record<string, string | Uint8Array>): void {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

/** A new folder with these files, removed when the test ends. */
export function folderWith(files: Record<string, string | Uint8Array> = {}): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "eqnc-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  writeFiles(folder, files);
  return folder;
}

/** Runs a line of `sh`, in which `eqnc` is the built command. */
export function shell(line: string, cwd: string) {
  const script = `eqnc() { "$NODE" "$EQNC" "$@"; }; ${line}`;
  const env = environment({ NODE: process.execPath, EQNC: command });
  const { status, stdout, stderr } = spawnSync("sh", ["-c", script], { cwd, env, encoding: "utf8" });
  return { status, stdout, stderr };
}
