import { withoutComments } from "../grammar/minibex/comments.js";
import { hashText } from "../runtime/program/hash.js";
import type { Model } from "./model.js";
import type { CompileOptions } from "./options.js";
import { runPasses, type Translation } from "./passes/index.js";
import { formatOf, resolve } from "./resolve/index.js";

/** Text → tree → graph → derived graphs → program. */
export function translate(text: string, options: CompileOptions = {}): Translation {
  const model = resolve(text, options);
  for (const warning of model.reporter.warnings()) options.onWarning?.(warning);
  return runPasses(model, identify(text, model, options), options.secondDerivatives);
}

/**
 * Stored results name their system by this hash, so it must not depend on how a release compiles. It covers
 * the text without its layout and line comments, its data, and the overridden constants. The runtime adds the parameters.
 */
function identify(text: string, model: Model, options: CompileOptions): string {
  const { set = {} } = options;
  const hasHexadecimal = formatOf(options) === "minibex" && withoutComments(text).includes("#");
  const comment = hasHexadecimal ? /\/\/.*/ : /(#|\/\/).*/;
  // Only `data` has texts, in which a comment's mark is none.
  const withoutComment = (line: string): string =>
    model.data.length > 0 ? line.replace(/("[^"]*"|[“„][^“”]*[”“])|#.*/g, "$1") : line.replace(comment, "");
  const lines = text.split(/\r\n?|\n/).map((line) => (line.includes("*/") ? line : withoutComment(line)));
  const statements = lines.map((line) => line.replace(/\s+/g, "")).filter(Boolean);
  const parameters = new Set(model.parameters.families.map(({ name }) => name));
  const constants = Object.keys(set).filter((name) => !parameters.has(name));
  const overrides = constants.sort().map((name) => {
    const value = set[name];
    return `${name}=${typeof value === "string" && /^-?\d{1,15}$/.test(value) ? value : JSON.stringify(value)}`;
  });
  return hashText(
    [...statements, "", ...overrides, ...model.data, ...[...model.reporter.corrected].sort()].join("\n"),
  );
}
