// Stands in for vitest's runner, so that one process can run any test again and again, under one mutant after another.
import { parentPort } from "node:worker_threads";
import { format } from "node:util";

export { expect } from "vitest";

export interface Request {
  test: number;
  /** The site to remove, or −1 for none. */
  mutant: number;
}

export interface Reply {
  passed: boolean;
  seconds: number;
  /** Without a mutant, the sites that the test reached. */
  reached: number[];
}

type Body = (...values: unknown[]) => unknown;

const tests: { name: string; body: Body }[] = [];
const path: string[] = [];
const reached = new Uint8Array(1 << 16);
let mutant = -1;

Object.assign(globalThis, {
  $mutant(id: number) {
    reached[id] = 1;
    return id === mutant;
  },
  // A check is reached only when it fails, since otherwise its removal changes nothing.
  $waive: (result: unknown, isWaived: () => boolean) => (result === false ? isWaived() : result),
});

function withEach(declare: (name: string, body: Body) => void) {
  const each = (rows: unknown[]) => (name: string, body: Body) =>
    rows.forEach((row, i) =>
      declare(format("%s #%d", name, i + 1), () =>
        rows.every(Array.isArray) ? body(...(row as [])) : body(row),
      ),
    );
  return Object.assign(declare, { each });
}

export const it = withEach((name, body) => tests.push({ name: [...path, name].join(" > "), body }));
export const test = it;
export const describe = withEach((name, body) => {
  path.push(name);
  body();
  path.pop();
});

export async function serve(files: Record<string, () => Promise<unknown>>) {
  for (const [file, load] of Object.entries(files)) {
    path[0] = file;
    await load();
  }
  parentPort!.on("message", async (request: Request) => {
    const start = process.cpuUsage();
    reached.fill(0);
    mutant = request.mutant;
    const passed = await Promise.resolve()
      .then(() => tests[request.test].body())
      .then(
        () => true,
        () => false,
      );
    const { user, system } = process.cpuUsage(start);
    const ids = mutant < 0 ? [...reached.keys()].filter((id) => reached[id]) : [];
    parentPort!.postMessage({ passed, seconds: (user + system) / 1e6, reached: ids } satisfies Reply);
  });
  parentPort!.postMessage(tests.map(({ name }) => name));
}
