import { operations } from "../graph/operations.js";
import type { Shape, SumShape } from "../passes/shape.js";
import { overRows, type Column, type Columns } from "./columns.js";

/** The body of the function that evaluates a shape in plain floating point. It uses the places of the lower bounds. */
export function approximationBody(shape: Shape, { columns, width }: Columns): string[] {
  const lines: string[] = [];
  const read = ({ literal, stored }: Column): string =>
    literal && Number.isFinite(Number(literal.lo.replace(/[()]/g, ""))) ? literal.lo : `${stored.lo}!`;
  const atom = (part: Shape): string => {
    if (part.kind === "operand") return read(columns[part.column]);
    const code = expression(part);
    lines.push(`const t${lines.length + 1} = ${code};`);
    return `t${lines.length}`;
  };
  const expression = (part: Shape): string => {
    if (part.kind === "operand") return atom(part);
    if (part.kind === "sum") return sumText(part, atom, (column) => read(columns[column]));
    // The other arguments of `steep` only guard its enclosure, and would be unused locals here.
    if (part.kind === "steep") return expression(part.args[0]);
    return operations[part.kind].approximate!(...part.args.map(atom));
  };
  const result = expression(shape);
  return overRows([...lines, `${columns[0].stored.lo} = ${result};`], width);
}

/** A sum as an expression. */
export function sumText(
  sum: SumShape,
  term: (shape: Shape) => string,
  factorAt: (column: number) => string,
): string {
  const parts = sum.terms.map(({ negative, factor, shape }) =>
    factor ? `+ ${factorAt(factor.column)} * ${term(shape)}` : `${negative ? "-" : "+"} ${term(shape)}`,
  );
  return parts.join(" ").replace(/^\+ /, "").replace(/^- /, "-");
}
