import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

const INEXACT =
  "exp expm1 log log1p log2 log10 pow cbrt hypot sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh";
const unpromised = "ECMAScript promises no accuracy for this.";

const UNPORTABLE = [
  // Powers of BigInts are exact.
  { selector: "BinaryExpression[operator='**']:not([left.bigint], [right.bigint])", message: unpromised },
  { selector: "ImportExpression", message: "The runtime loads nothing." },
];

const STATUS = `:matches(
  :matches(Property, PropertyDefinition):matches([key.name='status'], [key.value='status']),
  VariableDeclarator[id.name='status'],
  :matches(AssignmentExpression, AssignmentPattern):matches([left.name='status'], [left.property.name='status'])
)`.replace(/\n */g, "");
const PROVED = "/^(unique|exists|none)$/";
const COMPARED = ":matches(BinaryExpression, SwitchCase, ArrayExpression, TSLiteralType) > *";
const CAST = ":matches(TSAsExpression, TSTypeAssertion) > .typeAnnotation";

const CLAIMS = [
  `${STATUS} :matches(Literal[value=${PROVED}], TemplateElement[value.cooked=${PROVED}]):not(${COMPARED})`,
  `${CAST} Identifier[name='Claim']`,
].map((selector) => ({ selector, message: "Only runtime/proof/ makes a claim: copy claim.status." }));

const CONSTANT = "/^(UNIT|(SUM_)?PHI|ETA|UNDERFLOW\\w*|\\w*ROUNDOFFS?)$/";
const between = (least, most) => `Literal[value=type(number)][value>'${least}'][value<'${most}']`;

const ROUNDING_CONSTANTS = [
  `VariableDeclarator[id.name=${CONSTANT}]`,
  `:matches(Property[shorthand=false], PropertyDefinition)[key.name=${CONSTANT}]`,
  // 2⁻⁵³, 2⁻⁵² and the least doubles, in digits or as formulas.
  between(1.1e-16, 1.2e-16),
  between(2.2e-16, 2.3e-16),
  between(0, 1e-320),
  "BinaryExpression[operator='**'][left.value=2][right.operator='-'][right.argument.raw=/^(52|53|1074)$/]",
  "BinaryExpression[operator='/'][left.property.name='EPSILON'][right.value=2]",
].map((selector) => ({ selector, message: "Only runtime/arithmetic/ declares a rounding constant." }));

/** A later list replaces an earlier one, so each folder names all of its own. */
function restrict(folder, ...lists) {
  return { files: [folder], rules: { "no-restricted-syntax": ["error", ...lists.flat()] } };
}

export default defineConfig(
  { ignores: ["dist/", "**/dist/", "test/**/fixtures/"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    rules: {
      eqeqeq: "error",
      // A constant may be written with more digits than a double holds.
      "no-loss-of-precision": "off",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  { files: ["**/*.{js,mjs}"], languageOptions: { globals: globals.node } },
  {
    files: ["{grammar,compiler,checker,runtime,tools}/**/*.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  // Even the checker's guesses must be the same on every engine, or a certificate would hold on only some.
  {
    files: ["checker/rules/{functions,inverses}.ts"],
    rules: {
      "no-restricted-syntax": ["error", ...UNPORTABLE],
      "no-restricted-properties": [
        "error",
        ...INEXACT.split(" ").map((property) => ({ object: "Math", property, message: unpromised })),
      ],
    },
  },
  { files: ["test/**"], rules: { "@typescript-eslint/no-explicit-any": "off" } },
  {
    files: ["{runtime,generated}/**"],
    rules: {
      "no-eval": "error",
      "no-new-func": "error",
      "no-restricted-globals": ["error", "process", "Buffer", "require", "window", "document"],
      "no-restricted-properties": [
        "error",
        ...INEXACT.split(" ").map((property) => ({ object: "Math", property, message: unpromised })),
      ],
    },
  },
  restrict("generated/**", UNPORTABLE),
  restrict("runtime/**", UNPORTABLE, CLAIMS, ROUNDING_CONSTANTS),
  restrict("runtime/arithmetic/**", UNPORTABLE, CLAIMS),
  restrict("runtime/proof/**", UNPORTABLE, ROUNDING_CONSTANTS),
  restrict("compiler/**", CLAIMS, ROUNDING_CONSTANTS),
  restrict("tools/**", CLAIMS),
);
