import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import eqnc from "../../tools/plugins/esbuild.js";
import { launchBrowser } from "../browser.js";
import { folderWith, root } from "../command.js";
import { MODEL } from "./consumer.js";

/** Runs on a page, which then starts it again as a worker. */
const PROGRAM = `
  import { solve, solveAsync, solveLcp, solveLinear, verify } from "eqnc/runtime";
  import circle from "./circle.eqn";
  import endless from "./endless.eqn";

  const allowed = (attempt) => { try { attempt(); return true; } catch { return false; } };

  async function exercise() {
    const n = 80;
    const A = Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => (i === j ? 2 * n : 1)));
    const linear = solveLinear({ A, b: A.map(() => 3 * n - 1) });
    const controller = new AbortController();
    const cancelled = await solveAsync(endless, {
      signal: controller.signal,
      onProgress: () => setTimeout(() => controller.abort()),
    });
    return {
      eval: allowed(() => new Function("")),
      webAssembly: allowed(() => new WebAssembly.Module(new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0]))),
      solve: solve(circle).solutions.map(({ status }) => status),
      verify: verify(circle, [0.8, 0.6]).status,
      linear: [linear.status, linear.box.every(([lower, upper]) => lower <= 1 && 1 <= upper)],
      lcp: solveLcp({ M: [[2, 1], [1, 2]], q: [-3, -3] }).status,
      stopped: cancelled.stopped,
    };
  }

  if (typeof document === "undefined") exercise().then(postMessage, (error) => postMessage(String(error)));
  else {
    const worker = new Worker("/main.js", { type: "module" });
    const fromWorker = new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data)));
    window.outcomes = Promise.all([exercise(), fromWorker]);
  }`;

test.each([
  ["forbids", "default-src 'self'", false],
  ["allows", "default-src 'self' 'unsafe-eval'", true],
])(
  "the runtime works on a page and in a worker whose policy %s eval and WebAssembly",
  async (_, policy, allowed) => {
    const folder = folderWith({
      "main.js": PROGRAM,
      "circle.eqn": MODEL,
      "endless.eqn": "var x in [0, 1e12]\nsin(x) = 0",
    });
    const { outputFiles } = await build({
      entryPoints: [join(folder, "main.js")],
      alias: { "eqnc/runtime": join(root, "dist/modules/runtime/index.js") },
      plugins: [eqnc()],
      bundle: true,
      format: "esm",
      write: false,
    });
    const server = createServer(({ url }, response) => {
      const isScript = url === "/main.js";
      response.writeHead(200, {
        "content-type": isScript ? "text/javascript" : "text/html",
        "content-security-policy": policy,
      });
      response.end(isScript ? outputFiles[0].text : '<script type="module" src="/main.js"></script>');
    }).listen(0, "127.0.0.1");
    onTestFinished(() => void server.close());
    await once(server, "listening");

    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    const outcome = {
      eval: allowed,
      webAssembly: allowed,
      solve: ["unique", "unique"],
      verify: "unique",
      linear: ["unique", true],
      lcp: "unique",
      stopped: "cancelled",
    };
    expect(await page.evaluate("window.outcomes")).toEqual([outcome, outcome]);
  },
);
