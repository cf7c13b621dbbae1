import { existsSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Browser, chromium, type LaunchOptions } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

function installedChromium(): LaunchOptions | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const executablePath =
    process.env.CHROMIUM ||
    NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
  return executablePath ? { executablePath } : undefined;
}

/** A development dependency ships Chromium for x86-64 Linux, with the libraries and fonts that it needs. */
async function packagedChromium(): Promise<LaunchOptions> {
  if (process.platform !== "linux" || process.arch !== "x64")
    throw new Error("These tests need Chromium or Chrome: put it on PATH, or set CHROMIUM to its path.");
  const { default: packaged } = await import("@sparticuz/chromium");
  // The package unpacks its libraries only on AWS Lambda.
  const { inflate } = await import("../node_modules/@sparticuz/chromium/build/esm/lambdafs.js");
  const archives = fileURLToPath(new URL("../node_modules/@sparticuz/chromium/bin", import.meta.url));
  const executablePath = await packaged.executablePath();
  const libraries = join(await inflate(join(archives, "al2023.tar.br")), "lib");
  const fonts = join(dirname(executablePath), "fonts");
  return { executablePath, env: { ...process.env, LD_LIBRARY_PATH: libraries, FONTCONFIG_PATH: fonts } };
}

/** A headless Chromium that can reach this machine's loopback address and nothing else. */
export async function launchBrowser(): Promise<Browser> {
  return chromium.launch({
    ...(installedChromium() ?? (await packagedChromium())),
    args: [
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-gpu",
      "--no-pings",
      "--no-proxy-server",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
    ],
  });
}
