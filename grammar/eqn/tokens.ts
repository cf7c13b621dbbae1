import type { TokenType } from "chevrotain";
import { keyword, Multiplicative, Percent, PlusMinus, skipped, Text, token, vocabulary } from "../tokens.js";

export const Var = keyword("Var", /var/);
export const Const = keyword("Const", /const/);
export const Param = keyword("Param", /param/);
export const Let = keyword("Let", /let/);
export const Fn = keyword("Fn", /fn/);
export const For = keyword("For", /for/);
export const If = keyword("If", /if/);
export const Then = keyword("Then", /then/);
export const Else = keyword("Else", /else/);
export const And = keyword("And", /and/);
export const Or = keyword("Or", /or/);
export const Not = keyword("Not", /not/);
export const Mod = keyword("Mod", /mod/, [Multiplicative]);
export const Perp = keyword("Perp", /perp|[⊥⟂]/);
export const Dots = token("Dots", "'..'", /\.\.|…/);
export const OpenBrace = token("OpenBrace", "'{'", /\{/);
export const CloseBrace = token("CloseBrace", "'}'", /\}/);

export const DECLARING: readonly TokenType[] = [Var, Const, Param, Let, Fn];

export const VOCABULARY = vocabulary([
  skipped("Comment", /#[^\r\n]*/),
  ...DECLARING,
  ...[Text, PlusMinus, Percent],
  ...[For, If, Then, Else, And, Or, Not, Mod, Perp, Dots, OpenBrace, CloseBrace],
]);
