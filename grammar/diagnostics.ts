/** A stretch of the source, in UTF-16 code units. `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** One mistake or warning. Lines and columns count from 1, and a column counts UTF-16 code units, as editors do. */
export interface Diagnostic {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** How many code units of the line are at fault. */
  readonly length: number;
  readonly message: string;
  /** The likely fix. */
  readonly hint?: string;
  /** The source line, clipped if it is long, with carets on a second line. */
  readonly excerpt: string;
}

/** All the mistakes of one file, in the order of their places. */
export class CompileError extends Error {
  override readonly name: string = "CompileError";
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map(formatDiagnostic).join("\n"));
    this.diagnostics = diagnostics;
  }
}

export function formatDiagnostic({ file, line, column, message, hint, excerpt }: Diagnostic): string {
  const details = excerpt === "" ? [] : excerpt.split("\n");
  if (hint !== undefined) details.push(`hint: ${hint}`);
  return [`${file}:${line}:${column}: ${message}`, ...details].join("\n  ");
}

export function formatWarning(warning: Diagnostic): string {
  return formatDiagnostic({ ...warning, message: `warning: ${warning.message}` });
}

export function printWarning(warning: Diagnostic): void {
  console.warn(formatWarning(warning));
}

/** Of one kind. The others are only counted, so that they cannot bury a warning of another kind. */
const MOST_WARNINGS = 5;

/** More mistakes than this mean that the file is something else, and listing them helps nobody. */
const MOST_MISTAKES = 100;

/** How much of a long line is shown on each side of the place. */
const CONTEXT = 60;

type WarnedPlace = Span & Pick<Diagnostic, "hint">;

/** Collects a file's mistakes, one for each place, and its warnings, one of a kind for each line. */
export class Reporter {
  /** The forms in the file that release 0.1.0 misread. They join its hash, so that no search of the other problem is resumed. */
  readonly corrected = new Set<"dot product" | "stacked matrices" | "unpicked element">();
  private readonly found = new Map<number, Diagnostic>();
  /** By message, and then by line. */
  private readonly warned = new Map<string, Map<number, WarnedPlace>>();
  private lineStarts: number[] | undefined;

  constructor(
    readonly file: string,
    readonly text: string,
  ) {}

  get count(): number {
    return this.found.size;
  }

  /** Throws once there are too many mistakes to go on. */
  report(span: Span, message: string, hint?: string): void {
    if (this.found.has(span.start)) return;
    if (this.found.size >= MOST_MISTAKES) {
      const last = this.locate(span, `stopped after ${MOST_MISTAKES} mistakes`, undefined);
      throw new CompileError([...this.sorted(), last]);
    }
    this.found.set(span.start, this.locate(span, message, hint));
  }

  /** Reports a mistake that has no place in the text. */
  reportOnFile(message: string, hint?: string): void {
    this.found.set(-1, { file: this.file, line: 1, column: 1, length: 1, message, hint, excerpt: "" });
  }

  /** Reports a mistake after which nothing more can be checked. */
  abort(span: Span, message: string, hint?: string): never {
    this.found.set(span.start, this.locate(span, message, hint));
    throw new CompileError(this.sorted());
  }

  /** Tells of text that is read, but perhaps not as it was meant. Warnings with one message are of one kind. */
  warn({ start, end }: Span, message: string, hint?: string): void {
    const lines = this.warned.get(message) ?? new Map<number, WarnedPlace>();
    const line = this.line(start);
    if (!lines.has(line)) this.warned.set(message, lines.set(line, { start, end, hint }));
  }

  /** In the order of their places. */
  warnings(): Diagnostic[] {
    const warnings = [...this.warned].flatMap(([message, lines]) => {
      const places = [...lines.values()].sort((a, b) => a.start - b.start);
      const others = places.length - MOST_WARNINGS;
      const more = others > 0 ? ` (and in ${others} later line${others === 1 ? "" : "s"})` : "";
      return places
        .slice(0, MOST_WARNINGS)
        .map((place, i) =>
          this.locate(place, i === MOST_WARNINGS - 1 ? message + more : message, place.hint),
        );
    });
    return warnings.sort((a, b) => a.line - b.line || a.column - b.column);
  }

  throwIfAny(): void {
    if (this.found.size > 0) throw new CompileError(this.sorted());
  }

  /** The number of the line that holds an offset. */
  line(offset: number): number {
    const starts = this.starts();
    let [low, high] = [0, starts.length];
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  }

  /** A piece of the source, short and on one line, for use in a message. */
  quote({ start, end }: Span): string {
    const text = printable(this.text.slice(start, Math.min(end, start + 200)).replace(/\s+/g, " "));
    return text.length > 40 ? `${text.slice(0, 39)}…` : text;
  }

  private starts(): number[] {
    if (this.lineStarts === undefined) {
      this.lineStarts = [this.text.startsWith("\uFEFF") ? 1 : 0];
      const lineEnd = /\r\n?|\n/g;
      while (lineEnd.test(this.text)) this.lineStarts.push(lineEnd.lastIndex);
    }
    return this.lineStarts;
  }

  private sorted(): Diagnostic[] {
    return [...this.found].sort(([a], [b]) => a - b).map(([, diagnostic]) => diagnostic);
  }

  private locate(span: Span, message: string, hint: string | undefined): Diagnostic {
    const line = this.line(span.start);
    const lineStart = this.starts()[line - 1];
    const start = Math.max(span.start, lineStart);
    const from = Math.max(lineStart, start - CONTEXT);
    const before = (from > lineStart ? "…" : "") + this.text.slice(from, start);
    const rest = this.text.slice(start, start + CONTEXT + 1).split(/[\r\n]/)[0];
    const after = rest.length > CONTEXT ? `${rest.slice(0, CONTEXT)}…` : rest;
    const length = Math.min(span.end - start, rest.length);
    const carets = " ".repeat(width(before)) + "^".repeat(Math.max(1, width(rest.slice(0, length))));
    const excerpt = (before + after).trim() === "" ? "" : `${printable(before + after)}\n${carets}`;
    const column = start - lineStart + 1;
    return { file: this.file, line, column, length: Math.max(1, length), message, hint, excerpt };
  }
}

/** Control characters would move the caret, or command the terminal. */
function printable(text: string): string {
  return text.replace(/\p{Cf}/gu, "").replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, " ");
}

function width(text: string): number {
  return [...printable(text).replace(/\p{M}/gu, "")].length;
}
