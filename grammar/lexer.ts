// Chevrotain's own lexer gives the same tokens, but takes longer to set up than a small model takes to solve.
import { Lexer as Chevrotain, type IToken, type TokenType } from "chevrotain";

const ASCII = 128;

/** Where a match that starts at the offset ends; at the offset itself if there is none. */
type Matcher = (text: string, offset: number) => number;

function matcherOf({ PATTERN: pattern }: TokenType): Matcher {
  if (typeof pattern === "function")
    return (text, offset) => offset + (pattern(text, offset, [], {})?.[0].length ?? 0);
  const sticky = new RegExp(pattern as RegExp, "y");
  return (text, offset) => {
    sticky.lastIndex = offset;
    return sticky.test(text) ? sticky.lastIndex : offset;
  };
}

/** A pattern without wildcards, class escapes, ranges or negated classes matches only characters that it spells out. */
function charactersOf({ PATTERN: pattern }: TokenType): string | undefined {
  if (!(pattern instanceof RegExp)) return undefined;
  return /[\\.^-]/.test(pattern.source.replace(/\\\W|\\u(?!00)|\[-/g, "")) ? undefined : pattern.source;
}

interface Rule {
  readonly type: TokenType;
  readonly match: Matcher;
  /** Among them are all ASCII characters that it can start with. */
  readonly characters: string | undefined;
}

/** The first type that matches wins, unless its `longer_alt` matches more. The last must match any character. */
export class Lexer {
  private readonly rules: Rule[];
  /** For each ASCII character met so far, the rules that may start with it. */
  private readonly candidates = new Array<Rule[] | undefined>(ASCII);

  constructor(vocabulary: readonly TokenType[]) {
    this.rules = vocabulary
      .filter((type) => type.PATTERN !== Chevrotain.NA)
      .map((type) => ({ type, match: matcherOf(type), characters: charactersOf(type) }));
  }

  tokenize(text: string): IToken[] {
    const tokens: IToken[] = [];
    for (let offset = 0, end: number; offset < text.length; offset = end) {
      const rules = this.candidatesFor(text.charCodeAt(offset));
      let k = 0;
      while ((end = rules[k].match(text, offset)) === offset) k++;
      let tokenType = rules[k].type;
      if (tokenType.GROUP === Chevrotain.SKIPPED) continue;
      if (tokenType.LONGER_ALT) {
        const other = this.rules.find(({ type }) => type === tokenType.LONGER_ALT)!;
        if (other.match(text, offset) > end) [tokenType, end] = [other.type, other.match(text, offset)];
      }
      const image = text.slice(offset, end);
      tokens.push({ image, startOffset: offset, tokenTypeIdx: tokenType.tokenTypeIdx!, tokenType });
    }
    return tokens;
  }

  private candidatesFor(code: number): Rule[] {
    if (code >= ASCII) return this.rules;
    return (
      this.candidates[code] ?? (this.candidates[code] = startingWith(String.fromCharCode(code), this.rules))
    );
  }
}

function startingWith(character: string, rules: Rule[]): Rule[] {
  return rules.filter(({ characters }) => characters?.includes(character) ?? true);
}
