import type { Node } from "../graph/node.js";
import type { Kernel } from "../passes/schedule.js";
import type { Shape } from "../passes/shape.js";
import { sumText } from "./approximation.js";
import type { Column } from "./columns.js";

const MOST_ORIGINS = 3;
const LONGEST_LINE = 100;

/** The comment above a kernel: what it computes, and for which of the user's statements. */
export function describe(
  kernel: Kernel,
  columns: readonly Column[],
  nameOf: (node: Node) => string | undefined,
): string[] {
  const label = (column: number): string => columns[column].literal?.lo ?? columns[column].name;
  const nested = (shape: Shape): string => (shape.kind === "sum" ? `(${formula(shape)})` : formula(shape));
  const formula = (shape: Shape): string => {
    if (shape.kind === "operand") return label(shape.column);
    if (shape.kind === "sum") return sumText(shape, nested, label);
    return shape.kind === "mul"
      ? shape.args.map(nested).join(" * ")
      : `${shape.kind}(${shape.args.map(formula).join(", ")})`;
  };
  const known = columns.flatMap(({ name, uniform }) =>
    uniform && nameOf(uniform) ? `${name} = ${nameOf(uniform)}` : [],
  );
  const origins = [...kernel.origins].sort((a, b) => a.line - b.line);
  return [
    ...origins.slice(0, MOST_ORIGINS).map(({ line, text }) => `Line ${line}: ${text}`),
    ...(origins.length > MOST_ORIGINS ? [`And ${origins.length - MOST_ORIGINS} more statements.`] : []),
    `For the ${[...kernel.roles].join(", ")}:`,
    `  ${formula(kernel.prototype!.shape)}`,
    ...(known.length ? [`  with ${known.join(", ")}`] : []),
  ].map(commentLine);
}

/** The user's text cannot end the comment, a script element around the module, or pose as an annotation. */
function commentLine(text: string): string {
  const characters = [...text.slice(0, 10 * LONGEST_LINE).replace(/(?<=\S)[\s\p{C}]+/gu, " ")];
  const clipped =
    characters.length > LONGEST_LINE ? `${characters.slice(0, LONGEST_LINE).join("")}…` : characters.join("");
  return `// ${clipped.replace(/<(?=[/!])|\*(?=\/)|[@#]/g, "$& ")}`.trimEnd();
}
