// What the answers to all tabs share.
import { counted } from "../../../../grammar/counted.js";
import { plainNumeral } from "../../../../grammar/data/numerals.js";
import type { System } from "../../../../runtime/backends/system.js";
import type { SearchOptions, SearchResult } from "../../../../runtime/search/question.js";
import { formatJson } from "../../../findings/json.js";
import type { Markup } from "../../../plots/markup.js";
import type { Context, Outcome, Request, Verdict } from "../../protocol.js";

export interface Asked extends Request, Context {
  readonly system: System;
}

export function searchOptions({
  signal,
  tell,
}: Context): Pick<SearchOptions<never>, "signal" | "onProgress"> {
  return { signal, onProgress: (progress) => tell({ progress }) };
}

export function searchVerdict(
  isProved: boolean,
  title: string,
  sentence: string,
  { stats }: SearchResult,
): Verdict {
  const time = stats.seconds < 1 ? `${Math.ceil(1000 * stats.seconds)} ms` : `${stats.seconds.toFixed(1)} s`;
  const effort = `(${counted(stats.boxes, "box", "boxes")}, ${time})`;
  return {
    tone: isProved ? "proved" : "open",
    title: title[0].toUpperCase() + title.slice(1),
    detail: `${sentence} ${effort.replaceAll(" ", "\u00a0")}`,
  };
}

export function outcomeOf(result: object, view: Markup): Outcome {
  return { html: view.source, download: { ending: ".json", text: `${formatJson(result)}\n` } };
}

/** Undefined for an empty field. */
export function readNumber(field: string, name: string): number | undefined {
  if (field.trim() === "") return undefined;
  const value = plainNumeral(field.trim());
  if (Number.isFinite(value)) return value;
  throw new Error(`${name}: "${field.trim()}" is not a number, such as 0.5.`);
}
