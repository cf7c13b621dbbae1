/** The limits on a file's text, which keep the parsers within their memory and stack. */
export const SYNTAX_LIMITS = {
  characters: 64_000_000,
  tokens: 5_000_000,
  name: 1_000,
  brackets: 10_000,
  /** Loops within loops, and `if` within `if` where no bracket separates them. */
  blocks: 32,
} as const;

export function pastLimit(what: string, limit: number, unit: string): string {
  return `${what}: the limit is ${limit.toLocaleString("en-US")} ${unit}`;
}
