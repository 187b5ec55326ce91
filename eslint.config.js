import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "target", "test-results"] },
  js.configs.recommended,
  {
    rules: {
      // Playwright requires the pattern on a fixture that uses no other.
      "no-empty-pattern": ["error", { allowObjectPatternsAsParameters: true }],
      eqeqeq: "error",
      "no-var": "error",
      "prefer-const": "error",
      // A seed or a link is only ever text.
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property })),
      ],
    },
  },
  { files: ["www/**"], languageOptions: { globals: globals.browser } },
  { files: ["*.js", "scripts/*.js"], languageOptions: { globals: globals.node } },
  {
    // These run in Node, and hand functions to the page.
    files: ["tests/**", "bench/*.js"],
    languageOptions: {
      globals: { ...globals.node, ...globals.browser, watershed: "readonly", bench: "readonly" },
    },
  },
];
