import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["target", "runs"] },
  js.configs.recommended,
  {
    files: ["src/main/web/*.js"],
    languageOptions: { globals: { ...globals.browser, uPlot: "readonly" } },
    rules: {
      // Users' text must stay text.
      "no-restricted-properties": [
        "error",
        { property: "innerHTML" },
        { property: "outerHTML" },
        { property: "insertAdjacentHTML" },
      ],
    },
  },
];
