import type { Reporter, Span } from "./diagnostics.js";
import { pastLimit, SYNTAX_LIMITS } from "./limits.js";
import type { Range, Statement, Unreadable } from "./tree.js";

interface OpenLoop {
  readonly head: Span;
  readonly isReadable: boolean;
  readonly depth: number;
  readonly body: Statement[];
}

/** Puts statements into the loops that are open around them. */
export class Blocks {
  private readonly file: Statement[] = [];
  private readonly open: OpenLoop[] = [];

  constructor(private readonly reporter: Reporter) {}

  add(statement: Statement): void {
    (this.open.at(-1)?.body ?? this.file).push(statement);
  }

  /** Several ranges make a loop within a loop. */
  openLoop(head: Span, ranges: readonly Range[] | Unreadable): void {
    const depth = (this.open.at(-1)?.depth ?? 0) + ("kind" in ranges ? 1 : ranges.length);
    if (depth > SYNTAX_LIMITS.blocks) {
      this.reporter.abort(
        head,
        pastLimit("the nesting is too deep", SYNTAX_LIMITS.blocks, "loops within each other"),
      );
    }
    const body: Statement[] = [];
    const nest = (inner: Statement[], range: Range): Statement[] => [
      { kind: "for", range, body: inner, ...head },
    ];
    this.add("kind" in ranges ? { ...ranges, body } : ranges.reduceRight(nest, body)[0]);
    this.open.push({ head, isReadable: !("kind" in ranges), depth, body });
  }

  /** False if no loop is open. */
  closeLoop(): boolean {
    return this.open.pop() !== undefined;
  }

  finish(closer: string): Statement[] {
    for (const { head } of this.open.filter(({ isReadable }) => isReadable))
      this.reporter.report(head, "this loop is never closed", `add the missing '${closer}'`);
    return this.file;
  }
}
