import { existsSync } from "node:fs";
import { extname, join } from "node:path";
import { HEADER } from "../../../compiler/emit/javascript.js";
import type { Compiled } from "../../../compiler/options.js";
import { readText } from "../files.js";
import type { Input } from "./inputs.js";

export type Emit = "ts" | "js" | "types";

export interface Output {
  path: string;
  form: Exclude<keyof Compiled, "warnings">;
}

export function outputsOf({ path, relative }: Input, emit: Emit, outDir: string | undefined): Output[] {
  const extension = extname(path);
  const place = outDir === undefined ? path : join(outDir, relative);
  const stem = place.slice(0, place.length - extension.length);
  switch (emit) {
    case "ts":
      return [{ path: `${stem}.ts`, form: "code" }];
    case "js":
      return [
        { path: `${stem}.js`, form: "javascript" },
        { path: `${stem}.d.ts`, form: "declarations" },
      ];
    case "types":
      return [{ path: `${stem}.d${extension}.ts`, form: "declarations" }];
  }
}

export type Standing = "missing" | "current" | "stale" | "foreign";

/** How the file at `path` stands to the text that it should hold. Git may have changed its line ends. */
export async function standingOf(path: string, text: string): Promise<Standing> {
  if (!existsSync(path)) return "missing";
  const present = (await readText(path)).replaceAll("\r\n", "\n");
  if (present === text) return "current";
  return present.startsWith(HEADER) ? "stale" : "foreign";
}
