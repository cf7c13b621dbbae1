import type { IToken } from "chevrotain";
import type { Reporter } from "../diagnostics.js";
import * as t from "../tokens.js";
import * as k from "./tokens.js";

/** `#4000000000000000` spells the 64 bits of a double. This is its exact decimal, unless it is negative or not finite. */
export function decimalOf(hexadecimal: string): string | undefined {
  const bits = BigInt(`0x${hexadecimal.slice(1)}`);
  const [biased, fraction] = [bits >> 52n, BigInt.asUintN(52, bits)];
  if (biased >= 0x7ffn) return undefined;
  const [significand, exponent] = biased === 0n ? [fraction, -1074n] : [fraction + 2n ** 52n, biased - 1075n];
  // 2⁻ⁿ = 5ⁿ·10⁻ⁿ
  return exponent >= 0n ? `${significand << exponent}` : `${significand * 5n ** -exponent}e${exponent}`;
}

export function refuseOddHexadecimal(tokens: readonly IToken[], reporter: Reporter): void {
  const odd = tokens.find(({ tokenType, image }) => tokenType === k.Hexadecimal && !decimalOf(image));
  if (odd === undefined) return;
  const message = "a hexadecimal number must be the 64 bits of a finite double, without its sign";
  reporter.abort(t.spanOf(odd), message, "write a minus before the '#', and 'oo' for infinity");
}
