/** A dialect as one of CodeMirror's languages. */

import {
  defineLanguageFacet,
  indentService,
  indentUnit,
  Language,
  LanguageSupport,
  syntaxHighlighting,
} from "@codemirror/language";
import {
  Compartment,
  EditorState,
  type Extension,
  Facet,
  Prec,
  type Text,
} from "@codemirror/state";
import { type EditorView, ViewPlugin } from "@codemirror/view";
import { type Input, parseMixed, Parser, type PartialParse, type Tree } from "@lezer/common";
import type { TreeFragment } from "@lezer/common";

import { Layout } from "./layout";
import { isPython, pieceBefore, type Reading } from "./reading";
import type { Table } from "./table";
import { theme } from "./theme";
import { nodeSet, ownClasses, PYTHON, treeOf } from "./tree";

/** Only an editor that holds Lisp has this. */
const documentReader = Facet.define<(document: Text) => Reading>();

/** It reads the whole text at each change, which is quick enough and cannot fall out of step. */
class WholeParser extends Parser {
  constructor(
    private readonly build: (text: string) => Tree,
    private readonly python: Parser | undefined,
  ) {
    super();
  }

  createParse(
    input: Input,
    fragments: readonly TreeFragment[],
    ranges: readonly { from: number; to: number }[],
  ): PartialParse {
    const [from, to] = [ranges[0]?.from ?? 0, ranges.at(-1)?.to ?? 0];
    const parse: PartialParse = {
      advance: () => this.build(input.read(from, to)),
      parsedPos: to,
      stopAt: () => undefined,
      stoppedAt: null,
    };
    const parser = this.python;
    if (!parser) return parse;
    const nest = parseMixed((node) => (node.name === PYTHON ? { parser } : null));
    return nest(parse, input, fragments, ranges);
  }
}

/** What CodeMirror's own commands need: commenting out, and closing brackets if that is on. */
function languageData({ comment, blockComment, brackets, quotes }: Table) {
  const block = blockComment && { open: blockComment[0], close: blockComment[1] };
  const openers = Object.keys(brackets).filter((opener) => "([{<".includes(opener));
  return {
    commentTokens: { line: comment ?? undefined, block: block ?? undefined },
    closeBrackets: { brackets: [...openers, ...Array.from(quotes)] },
  };
}

/** A dialect whose table, and those of the dialects that it may switch to, can change. */
export interface LiveDialect {
  table: () => Table;
  read: (text: string) => Reading;
  /** Gives a function that ends the listening. */
  listen: (listener: () => void) => () => void;
}

/** CodeMirror parses unchanged text again only for a language that is a new object. */
function renewal(listen: LiveDialect["listen"], language: () => Language): Extension {
  const newest = new Compartment();
  const plugin = ViewPlugin.define((view) => ({
    destroy: listen(() => {
      view.dispatch({ effects: newest.reconfigure(Prec.high(language())) });
    }),
  }));
  return [newest.of([]), plugin];
}

export function lispLanguage(
  { table, read, listen }: LiveDialect,
  python: LanguageSupport | undefined,
): LanguageSupport {
  const data = defineLanguageFacet();
  const nodes = nodeSet(data);
  const parser = new WholeParser((text) => treeOf(read(text), nodes), python?.language.parser);
  const readDocument = (document: Text) => read(document.toString());
  const language = () => new Language(data, parser, [], table().name);
  return new LanguageSupport(language(), [
    renewal(listen, language),
    documentReader.of(readDocument),
    indentService.of(({ state }, position) => {
      const reading = readDocument(state.doc);
      if (isPython(reading, position)) return undefined;
      return new Layout(reading).columnAt(position) ?? 0;
    }),
    Prec.highest(
      indentUnit.compute(["doc"], ({ doc }) => (readDocument(doc).pythonFrom ? "    " : "  ")),
    ),
    EditorState.languageData.of(({ doc }, position) => {
      const reading = readDocument(doc);
      if (isPython(reading, position)) return [];
      return [languageData(pieceBefore(reading, position + 1)?.lexer.table ?? table())];
    }),
    syntaxHighlighting(ownClasses),
    theme,
    python?.support ?? [],
  ]);
}

export function holdsLisp(view: EditorView): boolean {
  return view.state.facet(documentReader).length > 0;
}

/** Indents the selected lines, or all of them if `whole` or if nothing is selected. */
export function reindent(view: EditorView, whole: boolean): void {
  const { doc, selection, readOnly } = view.state;
  const [readDocument] = view.state.facet(documentReader);
  if (!readDocument || readOnly) return;
  const selected = selection.ranges
    .filter((range) => !range.empty && !whole)
    .map(({ from, to }) => ({ from: doc.lineAt(from).from, to: to - 1 }));
  const ranges = selected.length ? selected : [{ from: 0, to: doc.length }];
  const changes = view.state.changes(new Layout(readDocument(doc)).reindent(ranges));
  if (changes.empty) return;
  view.dispatch({ changes, selection: selection.map(changes, 1), userEvent: "indent" });
}
