/** The dialects that this page knows, each registered as one of JupyterLab's languages. */

import type { IEditorLanguageRegistry } from "@jupyterlab/codemirror";

import { lispLanguage, type LiveDialect } from "./language";
import { Lexer } from "./lexer";
import { read, type Reading } from "./reading";
import type { Table } from "./table";

const MIME_PREFIX = "text/x-lisp-kernel-";

export function mimeTypeOf({ table }: Lexer): string {
  return MIME_PREFIX + table.name.toLowerCase();
}

export function isDialect(mimeType: string): boolean {
  return mimeType.startsWith(MIME_PREFIX);
}

export class Dialects {
  private readonly lexers = new Map<string, Lexer>();
  private readonly listeners = new Set<() => void>();
  /** Colouring, indenting and the rest all ask about the same text in turn. */
  private last: { first: Lexer; reading: Reading } | null = null;

  constructor(private readonly languages: IEditorLanguageRegistry) {}

  readonly find = (name: string): Lexer | undefined => this.lexers.get(name);

  forFile(path: string): Lexer | undefined {
    const owns = ({ table }: Lexer) => table.extensions.some((each) => path.endsWith(each));
    return [...this.lexers.values()].find(owns);
  }

  read(text: string, first: Lexer): Reading {
    if (this.last?.first !== first || this.last.reading.text !== text) {
      this.last = { first, reading: read(text, first, this.find) };
    }
    return this.last.reading;
  }

  /** The listener is called whenever a dialect is added or replaced, until it is taken off. */
  readonly listen = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };

  /** A table takes the place of an earlier one of its name, as when its author has changed it. */
  add(table: Table): void {
    if (JSON.stringify(table) === JSON.stringify(this.find(table.name)?.table)) return;
    const lexer = new Lexer(table);
    this.lexers.set(table.name, lexer);
    this.last = null;
    if (!this.languages.findByMIME(mimeTypeOf(lexer))) this.register(lexer);
    for (const listener of this.listeners) listener();
  }

  private register(lexer: Lexer): void {
    const { name, title, extensions } = lexer.table;
    const latest = () => this.find(name) ?? lexer;
    const dialect: LiveDialect = {
      table: () => latest().table,
      read: (text) => this.read(text, latest()),
      listen: this.listen,
    };
    this.languages.addLanguage({
      name: this.languages.findByName(title) ? `${title} (lisp-kernel ${name})` : title,
      displayName: title,
      alias: [name],
      mime: mimeTypeOf(lexer),
      extensions: extensions.map((each) => each.slice(1)),
      load: async () => {
        const python = await this.languages.getLanguage("text/x-ipython");
        return lispLanguage(dialect, python?.support);
      },
    });
  }
}
