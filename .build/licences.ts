import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "rolldown";

const PACKAGE_FOLDER = /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;

function notice(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), "utf8").trim());
  return [`${name} ${version} (${license})`, ...texts].join("\n\n");
}

/** The licence of each package that is copied into a bundle. */
export class Licences {
  private readonly folders = new Set<string>();

  readonly plugin: Plugin = {
    name: "licences",
    generateBundle: (_, bundle) => {
      const ids = Object.values(bundle).flatMap((file) => (file.type === "chunk" ? file.moduleIds : []));
      for (const folder of ids.flatMap((id) => PACKAGE_FOLDER.exec(id)?.[0] ?? [])) this.folders.add(folder);
    },
  };

  get text(): string {
    return [...this.folders]
      .sort()
      .map(notice)
      .join(`\n\n${"=".repeat(80)}\n\n`);
  }
}
