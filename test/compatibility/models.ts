// The modules and the stopped searches in fixtures/ were written by eqnc 0.1.0. They stand for the files that users
// have, so neither they nor their sources are ever changed or made again.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { type CompileOptions, load } from "eqnc";
import type { Box, System } from "eqnc/runtime";

export const fixture = (name: string) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));

export const readFixture = (name: string) => readFileSync(fixture(name), "utf8");

export const storedModule = async (name: string): Promise<System> => (await import(fixture(name))).default;

export const freshModule = (file: string, options?: CompileOptions) =>
  load(readFixture(file), { file, ...options });

/** A box that holds a solution also holds the nearest doubles, which the point gives. */
export const holds = (box: Box, point: readonly number[]) =>
  box.length === point.length && box.every(([lower, upper], i) => lower <= point[i] && point[i] <= upper);
