import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["build/", "build-*/", ".cache/"] },
  js.configs.recommended,
  {
    rules: {
      curly: "error",
      eqeqeq: "error",
      "max-len": ["error", { code: 100, ignoreRegExpLiterals: true }],
      "no-shadow": "error",
      "no-var": "error",
      "prefer-const": "error",
      quotes: ["error", "double", { avoidEscape: true }],
      semi: "error",
    },
  },
  {
    files: ["src/output/report/page/*.js"],
    languageOptions: { globals: globals.browser },
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector: "Identifier[name=/^(innerHTML|outerHTML|insertAdjacentHTML)$/]",
          message: "The user's text must stay text: build elements instead.",
        },
        {
          selector: "ImportDefaultSpecifier, ImportNamespaceSpecifier, ExportDefaultDeclaration",
          message: "The modules are joined into one script, so only plain names can be imported.",
        },
      ],
    },
  },
  { files: ["tests/editors/*.js"], languageOptions: { globals: globals.node } },
  {
    files: ["tests/browser/*.js"],
    // The functions given to `evaluate` run in the page.
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
];
