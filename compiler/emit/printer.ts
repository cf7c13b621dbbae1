import type { Binding, Expression, FunctionDefinition, Statement } from "./syntax.js";

const INDENT = "  ";
const LONGEST_LINE = 100;

/** Prints the tree in one language, and notes the bindings that it meets. */
export class Printer {
  private readonly met = new Map<string, Binding>();

  /** Given a list, data is added to it and printed as a member of `data`. */
  constructor(
    private readonly language: "TypeScript" | "JavaScript",
    private readonly data?: unknown[],
  ) {}

  /** Those printed so far, by name. */
  bindings<Kind extends Binding["kind"]>(kind: Kind): Extract<Binding, { kind: Kind }>[] {
    const found = [...this.met.values()].filter((binding) => binding.kind === kind);
    return found.sort((a, b) => (a.name < b.name ? -1 : 1)) as Extract<Binding, { kind: Kind }>[];
  }

  /** A declaration without its types. */
  plainFunction({ name, comment, parameters, body }: FunctionDefinition): string {
    const head = `function ${name}(${parameters.map((parameter) => parameter.name).join(", ")})`;
    return [...comment, this.statements([{ kind: "block", head, body }])].join("\n");
  }

  statements(statements: readonly Statement[], indent = ""): string {
    const lines = statements.map((statement) =>
      typeof statement === "object" && statement.kind === "block"
        ? `${indent}${this.expression(statement.head)} {\n${this.statements(statement.body, indent + INDENT)}\n${indent}}`
        : indent + this.expression(statement, indent),
    );
    return lines.join("\n");
  }

  expression(expression: Expression, indent = ""): string {
    if (typeof expression === "string") return expression;
    if (typeof expression === "number") return expression < 0 ? `(${expression})` : String(expression);
    switch (expression.kind) {
      case "sequence": {
        let text = "";
        for (const part of expression.parts) text += this.expression(part, indent);
        return text;
      }
      case "read":
        // Users may check their project with noUncheckedIndexedAccess.
        return `${expression.array}[${this.expression(expression.index)}]${this.language === "TypeScript" ? "!" : ""}`;
      case "data":
        return this.data
          ? `data[${this.data.push(expression.value) - 1}]`
          : dataText(expression.value, indent);
      case "object":
        return objectText(expression.fields, indent, (field) => this.expression(field, indent + INDENT));
      case "list":
        return bracketed(
          "[",
          expression.items.map((item) => this.expression(item, indent + INDENT)),
          "]",
          indent,
        );
      default:
        this.met.set(expression.name, expression);
        return expression.name;
    }
  }
}

function dataText(value: unknown, indent: string): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const inner = (item: unknown): string => dataText(item, indent + INDENT);
  if (!Array.isArray(value)) return objectText(value as Record<string, unknown>, indent, inner);
  return bracketed("[", value.map(inner), "]", indent, typeof value[0] !== "object");
}

function objectText<Field>(
  fields: Readonly<Record<string, Field | undefined>>,
  indent: string,
  print: (field: Field) => string,
): string {
  const items = Object.entries(fields).flatMap(([key, field]) =>
    field === undefined ? [] : `${key}: ${print(field)}`,
  );
  return items.length ? bracketed("{", items, "}", indent) : "{}";
}

/** On one line if it fits. Otherwise each item has a line, unless they are to fill the lines. */
function bracketed(
  open: string,
  items: readonly string[],
  close: string,
  indent: string,
  fill = false,
): string {
  const length = items.reduce((sum, item) => sum + item.length + 2, indent.length);
  if (length < LONGEST_LINE && !items.some((item) => item.includes("\n")))
    return open === "{" ? `{ ${items.join(", ")} }` : open + items.join(", ") + close;
  const lines: string[] = [];
  for (let first = 0, end = 0; first < items.length; first = end) {
    let room = LONGEST_LINE - items[end++].length;
    while (fill && end < items.length && (room -= items[end].length + 2) > 0) end++;
    lines.push(`${indent}${INDENT}${items.slice(first, end).join(", ")},\n`);
  }
  return `${open}\n${lines.join("")}${indent}${close}`;
}
