import type { IToken } from "chevrotain";
import { depthChange, type Scan } from "../scan.js";
import * as t from "../tokens.js";

/** A constraint without the parentheses that stand around all of it. */
export function unwrapped(tokens: IToken[], scan: Scan): IToken[] {
  const isPair = (layer: number): boolean =>
    tokens[layer].tokenType === t.OpenRound && tokens[tokens.length - 1 - layer].tokenType === t.CloseRound;
  let most = 0;
  while (2 * most + 2 < tokens.length && isPair(most)) most++;
  let [layers, depth] = [most, 0];
  for (let at = 0; layers > 0 && at < tokens.length - most; at++) {
    depth += depthChange(tokens[at], scan);
    if (at >= most - 1) layers = Math.min(layers, depth);
  }
  const inner = layers > 0 ? tokens.slice(layers, -layers) : tokens;
  return inner !== tokens && tokens.some((token) => scan.unpaired.has(token)) ? tokens : inner;
}
