import { keyword, skipped, token, vocabulary } from "../tokens.js";

export const Constants = keyword("Constants", /[Cc]onstants|CONSTANTS/);
export const Variables = keyword("Variables", /[Vv]ariables|VARIABLES/);
export const Constraints = keyword("Constraints", /[Cc]onstraints|CONSTRAINTS/);
export const Minimize = keyword("Minimize", /[Mm]inimize|MINIMIZE/);
export const Function = keyword("Function", /[Ff]unction|FUNCTION/);
export const Return = keyword("Return", /[Rr]eturn|RETURN/);
export const For = keyword("For", /[Ff]or|FOR/);
export const End = keyword("End", /[Ee]nd|END/);
export const Colon = token("Colon", "':'", /:/);
export const Prime = token("Prime", "a transposition", /['′’]/);
export const Hexadecimal = token("Hexadecimal", "a number", /#[0-9a-fA-F]+(?!\w)/);
export const UnclosedComment = token("UnclosedComment", "a comment", /\/\*[\s\S]*/);

export const KEYWORDS = [Constants, Variables, Constraints, Minimize, Function, Return, For, End];

export const VOCABULARY = vocabulary([
  skipped("LineComment", /\/\/[^\r\n]*/),
  skipped("BlockComment", /\/\*[\s\S]*?\*\//),
  UnclosedComment,
  ...KEYWORDS,
  Colon,
  Prime,
  Hexadecimal,
]);
