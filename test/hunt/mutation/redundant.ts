// Mutants that no test of containment can catch, since what they remove is covered by something else.
import type { Site } from "./sites.js";

const REDUNDANT: [file: string, removed: string, context: string, reason: string][] = [];

export function whyRedundant(site: Site): string | undefined {
  return REDUNDANT.find(
    ([file, removed, context]) =>
      site.file.endsWith(file) && removed.split(" ").includes(site.removed) && site.context.includes(context),
  )?.[3];
}
