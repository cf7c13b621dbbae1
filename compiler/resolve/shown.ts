// The values that the option `show` names.
import type { Reporter } from "../../grammar/diagnostics.js";
import { declaredSpelling } from "../../grammar/look-alikes.js";
import { didYouMean } from "../../grammar/suggest.js";
import { spell } from "../../grammar/tokens.js";
import type { Declaration, Statement } from "../../grammar/tree.js";
import { InputError } from "../../runtime/input-error.js";
import { memberName } from "../../runtime/program/families.js";
import type { Shown } from "../model.js";
import type { Environment } from "./calls.js";
import type { Evaluator } from "./evaluator.js";
import { INVALID, Table } from "./values.js";

const MOST_LISTED = 10;

function isShowable(statement: Statement): statement is Declaration {
  return ["let", "var", "param", "const"].includes(statement.kind);
}

/** One row for each name, or for each element of an array. A name may pick one element, as in flow[3]. */
export function shownRows(
  wanted: readonly string[],
  statements: readonly Statement[],
  scope: Environment,
  evaluator: Evaluator,
  reporter: Reporter,
): Shown[] {
  if (!Array.isArray(wanted) || wanted.some((name) => typeof name !== "string"))
    throw new InputError("show: expected an array of names");
  const declarations = new Map(
    statements.filter(isShowable).map((statement) => [statement.name.name, statement]),
  );
  const spellingOf = declaredSpelling(declarations.keys());
  const rows = new Map<string, Shown>();
  for (const text of wanted) {
    const [, written, subscript] = /^([^[]*)(.*)$/.exec(text.replace(/\s/g, ""))!;
    const declaration = declarations.get(spellingOf(spell(written)));
    if (!declaration) {
      reporter.reportOnFile(
        `cannot show '${text}': the file has no such 'let'`,
        choices(written, declarations),
      );
      continue;
    }
    const members = membersOf(declaration, scope, evaluator, reporter);
    const picked = members?.filter(
      ({ name }) => !subscript || name.replace(/\s/g, "") === declaration.name.name + subscript,
    );
    if (picked?.length === 0)
      reporter.report(declaration.name, `cannot show '${text}': there is no such element`);
    for (const row of picked ?? []) rows.set(row.name, row);
  }
  return [...rows.values()];
}

function membersOf(
  declaration: Declaration,
  scope: Environment,
  evaluator: Evaluator,
  reporter: Reporter,
): Shown[] | undefined {
  const { name: span, start, end } = declaration;
  const origin = { line: reporter.line(start), span: { start, end }, text: reporter.text.slice(start, end) };
  evaluator.budget.place = declaration;
  try {
    const value = evaluator.run(evaluator.complete((scope.own(span.name) ?? INVALID) as Table, span));
    if (value === INVALID) return undefined;
    const { ranges, elements } = value instanceof Table ? value : { ranges: [], elements: [value] };
    return elements.map((element, position) => ({
      name: memberName({ name: span.name, ranges }, position),
      node: evaluator.scalars.node(element, span),
      origin,
      loop: undefined,
    }));
  } catch (error) {
    evaluator.recover(error);
    return undefined;
  }
}

function choices(written: string, declarations: ReadonlyMap<string, Declaration>): string {
  const lets = [...declarations].filter(([, { kind }]) => kind === "let").map(([name]) => name);
  const listing = `it has ${lets.slice(0, MOST_LISTED).join(", ")}${lets.length > MOST_LISTED ? ", …" : ""}`;
  return (
    didYouMean(written, [...declarations.keys()]) ??
    (lets.length > 0 ? listing : "name the value first, as in 'let gain = y/x'")
  );
}
