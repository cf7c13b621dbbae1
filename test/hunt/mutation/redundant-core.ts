// Mutants of the core that cannot make a false claim. Each margin pays for one mutant, not for several at once.

const IN_OFFSET =
  "the node's offset holds the allowance of its slopes' and remainder's reach, which has 32 roundings to spare";
const IN_BASE = "`relate` adds to the base's error far more than underflow takes here";
const OF_RADIUS = "all that uses this radius adds the allowance of it";
const A_GUESS = "it only steers a guess, and any guess is sound";

/** A file under the core's rules, the names removed, a part of the line, and the reason. */
const REDUNDANT: [file: string, removed: string[], context: string, reason: string][] = [
  ["lineariser.ts", ["UNIT"], "Math.abs(most)", IN_OFFSET],
  ["lineariser.ts", ["UNIT"], "const depth", IN_OFFSET],
  ["lineariser.ts", ["UNIT"], "outline.parabolaError", IN_OFFSET],
  ["lineariser.ts", ["UNIT"], "outline.error", IN_OFFSET],
  ["lineariser.ts", ["UNIT"], "right(a) * model.reach(x)", IN_OFFSET],
  ["lineariser.ts", ["UNDERFLOW"], "Math.abs(most)", IN_BASE],
  ["lineariser.ts", ["UNDERFLOW"], "0.5 * depth", IN_BASE],
  ["lineariser.ts", ["UNDERFLOW"], "outline.error", IN_BASE],
  ["lineariser.ts", ["UNIT"], "slots[RESULT + 1] - base", OF_RADIUS],
  ["lineariser.ts", ["UNDERFLOW"], "narrowDown", "the ball's radius holds one to spare"],
  ["outline.ts", ["UNIT"], "slots[RESULT + 1] - slots[RESULT]", OF_RADIUS],
  ["outline.ts", ["UNIT", "UNDERFLOW"], "bend >", A_GUESS],
  ["powers.ts", ["UNIT"], "y < 0 ? -root", A_GUESS],
  ["combination.ts", ["UNDERFLOW"], "Math.abs(weight)", "`narrowRange` and `narrowTerm` each add their own"],
  ["combination.ts", ["UNDERFLOW"], "narrowDown", "`implied` has added one"],
  ["quadratic-forms.ts", ["outward"], "const deviations", "the rest holds the allowance of the constant"],
  ["quadratic-forms.ts", ["UNDERFLOW"], "narrowDown", "the rest holds `LOST`, which is far more"],
];

export const REDUNDANT_IN_CORE = REDUNDANT.map(([file, ...rest]): (typeof REDUNDANT)[number] => [
  `backends/core/rules/${file}`,
  ...rest,
]);
