import { statSync } from "node:fs";
import { basename, dirname, join, normalize, resolve, sep } from "node:path";
import { glob, isDynamicPattern } from "tinyglobby";
import { EQUATION_FILE } from "../../plugins/source.js";

export interface Input {
  path: string;
  /** Its place in the output folder. A folder's files keep their subfolders; other files go to the top. */
  relative: string;
}

function kindOf(argument: string): "file" | "folder" | "glob" {
  try {
    return statSync(argument).isDirectory() ? "folder" : "file";
  } catch {
    // Only a name that no file has is a pattern. Reading a missing file gives the better message.
    return isDynamicPattern(asPattern(argument)) ? "glob" : "file";
  }
}

function asPattern(argument: string): string {
  return argument.replaceAll(sep, "/");
}

async function equationFiles(pattern: string, cwd: string): Promise<string[]> {
  const ignore = pattern.includes("node_modules") ? [] : ["**/node_modules/**"];
  const paths = await glob(pattern, { cwd, ignore, caseSensitiveMatch: false, expandDirectories: false });
  return paths.filter((path) => EQUATION_FILE.test(path)).sort();
}

/** The files that one argument stands for. */
export async function expand(argument: string): Promise<Input[]> {
  switch (kindOf(argument)) {
    case "file":
      return [{ path: argument, relative: basename(argument) }];
    case "folder":
      return (await equationFiles("**", argument)).map((relative) => ({
        path: join(argument, relative),
        relative,
      }));
    case "glob":
      return (await equationFiles(asPattern(argument), ".")).map((path) => ({
        path: normalize(path),
        relative: basename(path),
      }));
  }
}

/** The file or folder below which lies every file that an argument may come to stand for. */
export function rootOf(argument: string): string {
  let root = argument;
  while (kindOf(root) === "glob") root = dirname(root);
  return resolve(root);
}
