import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist/", "**/target/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  { files: ["web/**", "crates/**"], languageOptions: { globals: { ...globals.browser, ...globals.serviceworker } } },
  // Tests and benchmarks run in Node, and hand functions to the page.
  { files: ["*.js", "scripts/**", "tests/**", "bench/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
