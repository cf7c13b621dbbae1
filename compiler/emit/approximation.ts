import { overRows, type Column, type Columns } from "./columns.js";
import { operationCode } from "./imports.js";
import { isInlined, type Shape, type SumShape } from "./shape.js";
import { code, joined, read, type Expression, type Statement } from "./syntax.js";

/** The body of the function that evaluates a shape in plain floating point. It uses the places of the lower bounds. */
export function approximationBody(shape: Shape, { columns, width }: Columns): readonly Statement[] {
  const lines: Statement[] = [];
  const valueOf = ({ literal, offsets }: Column): Expression =>
    literal && Number.isFinite(literal[0]) ? literal[0] : read("w", offsets[0]);
  const atom = (part: Shape): Expression => {
    if (part.kind === "operand") return valueOf(columns[part.column]);
    const value = expression(part);
    lines.push(code`const t${lines.length + 1} = ${value};`);
    return `t${lines.length}`;
  };
  const expression = (part: Shape): Expression => {
    if (part.kind === "operand") return atom(part);
    if (part.kind === "sum") return sumCode(part, atom, (column) => valueOf(columns[column]));
    const args = part.args.map(atom);
    if (isInlined(part)) return code`${args[0]} * ${args.at(-1)!}`;
    return code`${operationCode(part.name)}.approximate(${joined(args, ", ")})`;
  };
  const result = expression(shape);
  return overRows([...lines, code`w[${columns[0].offsets[0]}] = ${result};`], width);
}

export function sumCode(
  sum: SumShape,
  term: (shape: Shape) => Expression,
  factorAt: (column: number) => Expression,
): Expression {
  const parts = sum.terms.map(({ negative, factor, shape }, i) => {
    if (factor) return code`${i ? " + " : ""}${factorAt(factor.column)} * ${term(shape)}`;
    return code`${negative ? (i ? " - " : "-") : i ? " + " : ""}${term(shape)}`;
  });
  return joined(parts, "");
}
