import css from "@eslint/css";
import js from "@eslint/js";
import baseline from "eslint-plugin-baseline-js";
import globals from "globals";
import typescript from "typescript-eslint";

// The page promises Safari 16.4, Chrome 111 and Firefox 111, of March 2023. A feature of Baseline 2022 was in
// all three browsers by the end of that year, and the linters allow no other.
const BASELINE = 2022;

export default [
  { ...js.configs.recommended, files: ["**/*.{js,ts}"] },
  { plugins: { "baseline-js": baseline } },
  { ...baseline.configs["recommended-ts"]({ available: BASELINE, level: "error" }), files: ["page/*.ts"] },
  {
    files: ["page/*.css"],
    language: "css/css",
    plugins: { css },
    rules: {
      "css/use-baseline": [
        "error",
        {
          available: BASELINE,
          // Outlines are complete from Safari 16.4, and a browser that lacks one of the others loses nothing.
          allowProperties: ["outline", "resize"],
          allowPropertyValues: { "font-family": ["ui-monospace"] },
        },
      ],
    },
  },
  { files: ["tests/*.js"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  ...typescript.configs.recommendedTypeChecked.map((config) => ({ ...config, files: ["page/*.ts"] })),
  {
    files: ["page/*.ts"],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      // A user's text stays text.
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property })),
      ],
    },
  },
];
