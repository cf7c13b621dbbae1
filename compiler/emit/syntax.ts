// The little of a syntax tree that generated modules need. One printer writes it as TypeScript or as JavaScript.

/** A name that the module must declare or import if it uses it. */
export type Binding =
  | { readonly kind: "constant"; readonly name: string; readonly value: number }
  | { readonly kind: "import"; readonly name: string; readonly exported: string; readonly value: unknown };

/** Strings are our own code, and never a user's text. That goes into `data` or a comment. */
export type Expression =
  | string
  | number
  | Binding
  | { readonly kind: "sequence"; readonly parts: readonly Expression[] }
  | { readonly kind: "read"; readonly array: string; readonly index: Expression }
  | { readonly kind: "data"; readonly value: unknown }
  | { readonly kind: "object"; readonly fields: Readonly<Record<string, Expression | undefined>> }
  | { readonly kind: "list"; readonly items: readonly Expression[] };

/** A line, or a block with its head. */
export type Statement =
  Expression | { readonly kind: "block"; readonly head: Expression; readonly body: readonly Statement[] };

export interface FunctionDefinition {
  readonly name: string;
  readonly comment: readonly string[];
  readonly parameters: readonly { readonly name: string; readonly type: string }[];
  readonly returnType: string;
  readonly body: readonly Statement[];
}

/** An expression, written as a template with expressions for its holes. */
export function code(texts: TemplateStringsArray, ...holes: Expression[]): Expression {
  const parts: Expression[] = [texts[0]];
  for (let i = 0; i < holes.length; i++) parts.push(holes[i], texts[i + 1]);
  return { kind: "sequence", parts };
}

export function joined(items: readonly Expression[], separator: string): Expression {
  return { kind: "sequence", parts: items.flatMap((item, i) => (i ? [separator, item] : [item])) };
}

/** An element that is known to be there. */
export function read(array: string, index: Expression): Expression {
  return { kind: "read", array, index };
}

/** Anything that JSON can carry. */
export function data(value: unknown): Expression {
  return { kind: "data", value };
}

export function object(fields: Record<string, Expression | undefined>): Expression {
  return { kind: "object", fields };
}

export function list(items: readonly Expression[]): Expression {
  return { kind: "list", items };
}
