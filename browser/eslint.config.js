import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

const TEXT_STAYS_TEXT = "A user's text must stay text: build elements, and set textContent.";

export default defineConfig(js.configs.recommended, {
  files: ["**/*.ts"],
  extends: [typescript.configs.strictTypeChecked, typescript.configs.stylisticTypeChecked],
  languageOptions: { parserOptions: { projectService: true } },
  rules: {
    "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
    "no-restricted-properties": [
      "error",
      { property: "innerHTML", message: TEXT_STAYS_TEXT },
      { property: "outerHTML", message: TEXT_STAYS_TEXT },
      { property: "insertAdjacentHTML", message: TEXT_STAYS_TEXT },
    ],
  },
});
