import type { Plugin } from "rolldown";
import { EqnParser } from "../grammar/eqn/parser.js";
import { saveLookahead } from "../grammar/lookahead.js";
import { MinibexParser } from "../grammar/minibex/parser.js";

/** Puts the analysis of the grammars into a bundle. */
export const savedLookahead: Plugin = {
  name: "saved lookahead",
  load: {
    filter: { id: /grammar[\\/]saved-lookahead\.ts$/ },
    handler() {
      const saved = { eqn: saveLookahead(new EqnParser()), minibex: saveLookahead(new MinibexParser()) };
      return `export const SAVED_LOOKAHEAD = ${JSON.stringify(saved)};`;
    },
  },
};
