// Chevrotain analyses a grammar at each start, which takes longer than a small search. The build saves the outcome:
// which tokens enter each branch. This reaches into Chevrotain, so it is used only where a copy of that is bundled.
import { EOF, type IOrAlt, type IToken, type TokenType } from "chevrotain";

/** By Chevrotain's key: the names of the tokens that enter an optional part, or each alternative of a choice. */
export type Lookahead = Record<number, { optional: string[] } | { alternatives: string[][] }>;

type Alternatives = Pick<IOrAlt<unknown>, "GATE">[];
type Decide = (this: Reading, alternatives: Alternatives) => boolean | number | undefined;

interface Reading {
  LA_FAST(ahead: number): Pick<IToken, "tokenTypeIdx">;
}

interface Internals {
  selfAnalysisDone: boolean;
  readonly lookAheadFuncsCache: Map<number, Decide>;
  readonly tokensMap: Record<string, TokenType>;
}

const MOST_ALTERNATIVES = 32;

/** Asks an analysed parser, with one token of lookahead, what it would do at each token. */
export function saveLookahead(parser: object): Lookahead {
  const { lookAheadFuncsCache, tokensMap } = parser as Internals;
  const saved: Lookahead = {};
  for (const [key, decide] of lookAheadFuncsCache) {
    const decision = ({ tokenTypeIdx }: TokenType, open: number): ReturnType<Decide> =>
      decide.call(
        { LA_FAST: () => ({ tokenTypeIdx: tokenTypeIdx! }) },
        Array.from({ length: MOST_ALTERNATIVES }, (_, k) => ({ GATE: () => k === open })),
      );
    const leadingTo = (outcome: true | number): string[] =>
      Object.keys(tokensMap).filter((name) => decision(tokensMap[name], Number(outcome)) === outcome);
    if (typeof decision(EOF, 0) === "boolean") saved[key] = { optional: leadingTo(true) };
    else {
      const alternatives = Array.from({ length: MOST_ALTERNATIVES }, (_, k) => leadingTo(k));
      saved[key] = {
        alternatives: alternatives.slice(0, alternatives.findLastIndex((names) => names.length) + 1),
      };
    }
  }
  return saved;
}

/** Stands in for `performSelfAnalysis`. */
export function restoreLookahead(parser: object, saved: Lookahead): void {
  const internals = parser as Internals;
  const entering = (names: string[]): Set<number | undefined> =>
    new Set(names.map((name) => internals.tokensMap[name].tokenTypeIdx));
  for (const [key, branch] of Object.entries(saved)) {
    const decide =
      "optional" in branch ? enters(entering(branch.optional)) : chooses(branch.alternatives.map(entering));
    internals.lookAheadFuncsCache.set(Number(key), decide);
  }
  internals.selfAnalysisDone = true;
}

function enters(tokens: Set<number | undefined>): Decide {
  return function () {
    return tokens.has(this.LA_FAST(1).tokenTypeIdx);
  };
}

function chooses(tokens: Set<number | undefined>[]): Decide {
  return function (alternatives) {
    const next = this.LA_FAST(1).tokenTypeIdx;
    for (let k = 0; k < tokens.length; k++)
      if (tokens[k].has(next) && alternatives[k].GATE?.call(this) !== false) return k;
    return undefined;
  };
}
