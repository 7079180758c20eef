/** A dialect's syntax, as `lisp_kernel/editing/editor_table.py` writes it. */

export const FORMAT = 1;

export type Style =
  | "space"
  | "comment"
  | "bracket"
  | "prefix"
  | "invalid"
  | "string"
  | "number"
  | "constant"
  | "atom"
  | "keyword"
  | "builtin"
  | "name";

export interface Rule {
  name: string;
  pattern: string;
  style: Style;
  /** The Python function that reads what matches, and may refuse it. */
  reader: string;
}

/** How a special form is laid out: see `Shape` in `lisp_kernel/editing/layout.py`. */
export interface Shape {
  place: "before" | "outside" | "between";
  heading: number | null;
  binds: boolean;
}

export interface Table {
  format: number;
  name: string;
  title: string;
  extensions: string[];
  /** Tried in order where a token starts. */
  rules: Rule[];
  words: Record<string, Style>;
  /** Tried in order on the whole of any other word. */
  literals: Rule[];
  /** From opener to closer. */
  brackets: Record<string, string>;
  /** From mark to the number of its operands. */
  prefixes: Record<string, number>;
  quotes: string;
  comment: string | null;
  blockComment: [string, string] | null;
  datumComment: string | null;
  keywords: string[];
  builtins: string[];
  shapes: Record<string, Shape>;
  definer: string;
  callOpeners: string[];
  quoteMarks: string[];
}

/** A program may well use the name `constructor`, which every object seems to have. */
export function lookUp<T>(record: Record<string, T>, key: string): T | undefined {
  return Object.hasOwn(record, key) ? record[key] : undefined;
}
