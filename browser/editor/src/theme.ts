/** The colours that JupyterLab's themes do not have. */

import { EditorView } from "@codemirror/view";

import { DEPTHS } from "./tree";

/** No red, which is kept for mistakes. */
const ON_LIGHT = ["#5f6368", "#1565c0", "#a85f00", "#8e24aa", "#00796b", "#827717"];
const ON_DARK = ["#bdbdbd", "#64b5f6", "#ffca28", "#ce93d8", "#4dd0c4", "#c0ca33"];

function depthColours(scope: string, colours: string[]) {
  const rule = (color: string, depth: number) =>
    [`${scope} .lisp-depth-${depth}`, { color }] as const;
  return Object.fromEntries(colours.slice(0, DEPTHS).map(rule));
}

export const theme = EditorView.theme({
  ...depthColours("&", ON_LIGHT),
  ...depthColours("[data-jp-theme-light=false] &", ON_DARK),
  ".lisp-unmatched, .lisp-invalid": {
    color: "var(--jp-error-color1)",
    textDecoration: "underline wavy var(--jp-error-color1)",
    textDecorationSkipInk: "none",
  },
  ".lisp-unmatched": { fontWeight: "bold" },
  "&.cm-editor.cm-focused .cm-matchingBracket": {
    backgroundColor: "color-mix(in srgb, var(--jp-brand-color1) 25%, transparent)",
    outline: "1px solid var(--jp-brand-color1)",
  },
  // CodeMirror would take the character `#\(` for a mistake.
  "&.cm-editor.cm-focused .cm-nonmatchingBracket": { backgroundColor: "transparent" },
});
