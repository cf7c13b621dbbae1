import type { Name } from "../../grammar/tree.js";

/** Names and their meanings. A name holds from the end of its declaration, so nothing can refer to itself. */
export class Scope<Meaning> {
  private readonly entries = new Map<string, { meaning: Meaning; from: number }>();

  /** How many scopes lie around this one. */
  readonly depth: number;

  constructor(private readonly parent?: Scope<Meaning>) {
    this.depth = parent === undefined ? 0 : parent.depth + 1;
  }

  declare(name: string, meaning: Meaning, from = 0): this {
    this.entries.set(name, { meaning, from });
    return this;
  }

  find(use: Name): Meaning | undefined {
    const entry = this.entries.get(use.name);
    if (entry !== undefined && entry.from <= use.start) return entry.meaning;
    let outer = this.parent;
    for (; outer !== undefined; outer = outer.parent) {
      const found = outer.entries.get(use.name);
      if (found !== undefined && found.from <= use.start) return found.meaning;
    }
    return undefined;
  }

  /** What the name means in this very scope, and not in one around it. */
  own(name: string): Meaning | undefined {
    return this.entries.get(name)?.meaning;
  }

  *names(): Generator<string> {
    yield* this.entries.keys();
    for (let outer = this.parent; outer !== undefined; outer = outer.parent) yield* outer.entries.keys();
  }
}
