import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

const INEXACT =
  "exp expm1 log log1p log2 log10 pow cbrt hypot sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh";
const unpromised = "ECMAScript promises no accuracy for this.";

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
    files: ["{grammar,compiler,runtime,tools}/**/*.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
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
      "no-restricted-syntax": [
        "error",
        // Powers of BigInts are exact.
        {
          selector: "BinaryExpression[operator='**']:not([left.bigint], [right.bigint])",
          message: unpromised,
        },
        { selector: "ImportExpression", message: "The runtime loads nothing." },
      ],
    },
  },
);
