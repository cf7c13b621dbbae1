import { fileURLToPath } from "node:url";
import type { InputOptions } from "rolldown";

export const root = fileURLToPath(new URL("..", import.meta.url));

/**
 * How code is bundled for Node: by the build, and by the benchmarks so that they time what ships.
 *
 * One file starts far sooner than hundreds. Rolldown also keeps a top-level `const` as it is, which lets V8
 * fold it into the code that uses it; esbuild would turn it into a `var`.
 */
export const forNode = {
  cwd: root,
  platform: "node",
  resolve: {
    extensionAlias: { ".js": [".ts", ".js"] },
    mainFields: ["module", "main"],
  },
  tsconfig: `${root}tsconfig.json`,
  transform: { target: "node20" },
  // An import that is not found would otherwise be only a warning, and fail at run time.
  onLog(level, log, report): void {
    report(log.code === "UNRESOLVED_IMPORT" ? "error" : level, log);
  },
} satisfies InputOptions;
