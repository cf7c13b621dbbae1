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

/** The files in which sites are sought. */
export const SOURCES = ["compiler/**/*.ts", "!compiler/resolve/**", "runtime/**/*.ts"];

const each = (names: string, standIn: string) => names.split(" ").map((name) => [name, standIn] as const);

/** What stands in for each function that rounds outward or bounds an error, and for each error term. */
const PLAIN = new Map([
  ...each("down up nonNegativeUp", "(a) => a"),
  ...each("addDown addUp", "(a, b) => a + b"),
  ...each("subDown subUp", "(a, b) => a - b"),
  ...each("mulDown mulUp", "(a, b) => a * b || 0"),
  ...each("divDown divUp", "(a, b) => a / b"),
  ...each("sqrtDown sqrtUp", "Math.sqrt"),
  ...each("sumError sumErrorUp relativeSumError roundingErrorUp", "() => 0"),
  ...each("productError productErrorInRange", "() => 0"),
  ...each("stepOutward", "() => {}"),
  ...each("widen", "() => widen(0)"),
  ...each("setWidened", "(out, i, lower, upper) => setWidened(out, i, lower, upper, 0)"),
  ...each("PHI SUM_PHI ETA DOT_PRODUCT_ETA UNIT UNDERFLOW UNDERFLOW_ALLOWANCE", "0"),
  ...each("inflation INFLATION", "1"),
]);

/** There an inflation widens a candidate box, and pays for no rounding. */
const UNTRUSTED = /^runtime\/(guess|strategy)\//;

/** Error terms in the text of emitted code. */
const EMITTED_TERMS = ["SUM_PHI", "PHI", "ETA", "Number.MIN_VALUE"];
const EMITTED_TERM = new RegExp(`\\b(${EMITTED_TERMS.join("|")})\\b`, "g");

/** Calls whose `true` is a hypothesis of some theorem: definedness, regularity, inclusion, uniqueness. */
const CHECKS = [
  "value jacobian slope residual setCentre cover",
  "prove provesAlone provesAtMostOne proveMMatrix provePositiveDefinite",
  "isSubset mapsIntoBox isNonsingular isIncreasing isHMatrix isPositiveDefinite isInjective",
  "isAlone isIsolated isExactZero allPositive",
].flatMap((names) => names.split(" "));

/** How calls by those names begin that give no boolean. Where they give null, the type checker insists on the check. */
const NOT_BOOLEAN = ["l.", "problem.", "mixed.", "this.mixed.", "attempts.", "this.value()"];

/** Hypotheses that are not calls, by their text, with the value that waives them. */
const WAIVERS: Record<string, string> = {
  'enclosure === "derivative"': "true",
  "widthRatio(image, form.offset) < 1": "true",
  "h <= 0.5": "true",
  "mulUp(growth, largest(solution)) < 1": "true",
  "matrix[p] > 0": "true",
  "g.every((bound) => bound <= 0)": "true",
  "slopes.every((end) => end >= 0)": "true",
  "entries === 1": "entries > 0",
  "shape.checked": "false",
  "shape.args[i].mayBeEmpty": "false",
  "system.innerBox": "system.box",
  "model.innerBox": "model.box",
};

/** Every entry of the lists above. One that finds nothing has lost its sites, as to a new name. */
export const PATTERNS = [
  ...PLAIN.keys(),
  ...EMITTED_TERMS.map((term) => `emitted ${term}`),
  ...CHECKS,
  ...NOT_BOOLEAN,
  ...Object.keys(WAIVERS),
];

function calleeName({ expression }: ts.CallExpression): string {
  return ts.isPropertyAccessExpression(expression) ? expression.name.text : expression.getText();
}

/**
 * Appends the file's sites to `sites`, whose indices are the ids, and returns the switched source.
 * Adds to `matched` the patterns that found something.
 */
export function instrument(file: string, text: string, sites: Site[], matched = new Set<string>()): string {
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
  const lines = text.split("\n");
  const seen = new Map<string, number>();
  const switchAt = (position: number, kind: Site["kind"], removed: string, pattern = removed): string => {
    matched.add(pattern);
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
    if (ts.isTemplateLiteralToken(node)) {
      return own.replace(
        EMITTED_TERM,
        (term, _, at) => `\${${switchAt(start + at, "rounding", term, `emitted ${term}`)} ? "0" : "${term}"}`,
      );
    }
    if (ts.isIdentifier(node) && (parent as ts.NamedDeclaration).name !== node) {
      const plain = /^inflation$/i.test(own) && UNTRUSTED.test(file) ? undefined : PLAIN.get(own);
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
    if (!ts.isCallExpression(node) || !CHECKS.includes(calleeName(node))) return code;
    const exemption = NOT_BOOLEAN.find((beginning) => own.startsWith(beginning));
    if (exemption) matched.add(exemption);
    else if (!ts.isExpressionStatement(parent))
      return `$waive(${code}, () => ${switchAt(start, "hypothesis", calleeName(node))})`;
    return code;
  };
  return print(source);
}
