// Finds the roundings and the checks of hypotheses in a source file, and puts each behind a switch, `$mutant(id)`.
import ts from "typescript";

export interface Site {
  file: string;
  line: number;
  kind: "rounding" | "hypothesis";
  /** What the mutant removes, and the line that it stands in. */
  removed: string;
  context: string;
  /** Names the site whatever its line number. */
  key: string;
}

/** What stands in for each function that rounds outward or bounds an error. */
const PLAIN: [RegExp, string][] = [
  [/^(down|up)$/, "(a) => a"],
  [/^add(Down|Up)$/, "(a, b) => a + b"],
  [/^sub(Down|Up)$/, "(a, b) => a - b"],
  [/^mul(Down|Up)$/, "(a, b) => a * b || 0"],
  [/^div(Down|Up)$/, "(a, b) => a / b"],
  [/^sqrt(Down|Up)$/, "Math.sqrt"],
  [/^(sumError|sumErrorUp|relativeSumError|productError|productErrorInRange)$/, "() => 0"],
  [/^stepOutward$/, "() => {}"],
  [/^widen$/, "() => widen(0)"],
  [/^setWidened$/, "(out, i, lower, upper) => setWidened(out, i, lower, upper, 0)"],
];
const ERROR_TERM = /^(PHI|ETA|UNIT|UNDERFLOW\w*|EIGHT_ROUNDOFFS)$/;
const EMITTED_ERROR_TERM = /\b(SUM_PHI|PHI|ETA|Number\.MIN_VALUE)\b/g;

/** Calls whose `true` is a hypothesis of some theorem: definedness, regularity, inclusion, uniqueness. */
const CHECK =
  /^(value|jacobian|slope|residual|setCentre|cover|prove|provesAlone|provesAtMostOne|proveMMatrix|provePositiveDefinite|isSubset|mapsIntoBox|isNonsingular|isIncreasing|isHMatrix|isPositiveDefinite|isInjective|isAlone|isIsolated|isExactZero|isClear|allPositive)$/;

/** Calls by those names that give no boolean. Where they give null, the type checker insists on the check. */
const NOT_BOOLEAN = /^((this\.)?(l|problem|mixed|attempts)\.|this\.value\(\))/;

/** Hypotheses that are not calls, by their text, with the value that waives them. */
const WAIVERS: Record<string, string> = {
  'enclosure === "derivative"': "true",
  "widthRatio(image, form.offset) < 1": "true",
  "h <= 0.5": "true",
  "mulUp(growth, largest(solution)) < 1": "true",
  "matrix[p] > 0": "true",
  "excess[k + 1] <= 0": "true",
  "g.every((bound) => bound <= 0)": "true",
  "slopes.every((end) => end >= 0)": "true",
  "entries === 1": "entries > 0",
  "shape.checked": "false",
  "shape.args[i].mayBeEmpty": "false",
  "system.innerBox": "system.box",
  "model.innerBox": "model.box",
};

function calleeName({ expression }: ts.CallExpression): string {
  return ts.isPropertyAccessExpression(expression) ? expression.name.text : expression.getText();
}

/** Appends the file's sites to `sites`, whose indices are the ids, and returns the switched source. */
export function instrument(file: string, text: string, sites: Site[]): string {
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
  const lines = text.split("\n");
  const seen = new Map<string, number>();
  const switchAt = (position: number, kind: Site["kind"], removed: string): string => {
    const { line } = source.getLineAndCharacterOfPosition(position);
    const context = lines[line].trim();
    const name = `${file} | ${context} | ${removed}`;
    seen.set(name, (seen.get(name) ?? 0) + 1);
    sites.push({ file, line: line + 1, kind, removed, context, key: `${name} | ${seen.get(name)}` });
    return `$mutant(${sites.length - 1})`;
  };

  const print = (node: ts.Node): string => {
    const [start, own, { parent }] = [node.getStart(), node.getText(), node];
    if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return own;
    if (ts.isTemplateLiteralToken(node) && file.startsWith("compiler/emit/")) {
      return own.replace(
        EMITTED_ERROR_TERM,
        (term, _, at) => `\${${switchAt(start + at, "rounding", term)} ? "0" : "${term}"}`,
      );
    }
    if (ts.isIdentifier(node) && (parent as ts.NamedDeclaration).name !== node) {
      const isInflation = /^inflation$/i.test(own) && !file.startsWith("runtime/nonlinear/");
      const plain = ERROR_TERM.test(own)
        ? "0"
        : isInflation
          ? "1"
          : PLAIN.find(([name]) => name.test(own))?.[1];
      return plain ? `(${switchAt(start, "rounding", own)} ? ${plain} : ${own})` : own;
    }
    let [code, end] = ["", start];
    node.forEachChild((child) => {
      code += text.slice(end, child.getStart()) + print(child);
      end = child.end;
    });
    code += text.slice(end, node.end);
    if (ts.isExpression(node) && Object.hasOwn(WAIVERS, own))
      return `(${switchAt(start, "hypothesis", own)} ? ${WAIVERS[own]} : ${code})`;
    const isCheck = ts.isCallExpression(node) && CHECK.test(calleeName(node)) && !NOT_BOOLEAN.test(own);
    if (isCheck && !ts.isExpressionStatement(parent))
      return `$waive(${code}, () => ${switchAt(start, "hypothesis", calleeName(node))})`;
    return code;
  };
  return print(source);
}
