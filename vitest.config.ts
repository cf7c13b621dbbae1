import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^eqnc\/runtime$/, replacement: source("runtime/index.ts") },
      { find: /^eqnc$/, replacement: source("compiler/index.ts") },
    ],
  },
  test: { maxWorkers: "100%", include: ["test/**/*.test.ts"], testTimeout: 120_000, hookTimeout: 300_000 },
});
