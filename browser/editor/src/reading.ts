/** A whole cell or file: its magics, and the code in each language between them. */

import { Items, type Level } from "./items";
import type { Lexer, Token } from "./lexer";

/** Gives nothing for a name that is unknown, or still being typed. */
export type FindLexer = (name: string) => Lexer | undefined;

export interface Piece {
  token: Token;
  kind: "code" | "commented" | "magic";
  lexer: Lexer;
  /** What is open before the token, and after it. */
  before: Level;
  after: Level;
}

export interface Reading {
  text: string;
  /** They cover the text, up to any Python. */
  pieces: Piece[];
  /** Where the body of `%%python` starts. */
  pythonFrom: number | null;
  /** The dialect of the cells that follow. */
  next: Lexer;
}

/** Python's white space, less the newline. JavaScript's `\s` is not quite the same. */
const BLANK = String.raw`\t\v\f\r\x1c-\x1f\x85\p{Z}`;
const LETTER = String.raw`\p{L}\p{Nl}\p{No}_`;
const MAGIC_NAME = String.raw`%%?[${LETTER}][^\n${BLANK}]*|!(?=[${LETTER}./~])`;
const MAGIC_LINE = new RegExp(String.raw`(?<=(?:^|\n)[${BLANK}]*)(${MAGIC_NAME})([^\n]*)\n?`, "uy");

/** As `lisp_kernel/cells.py` has it: a word such as `!x` is code if it has been `seen` before. */
function magicAt(text: string, token: Token, seen: Set<string>): RegExpExecArray | null {
  const isCommand = /^!./u.test(token.text) && !seen.has(token.text);
  if (!(isCommand || token.text.startsWith("%")) || token.style === "comment") return null;
  MAGIC_LINE.lastIndex = token.from;
  return MAGIC_LINE.exec(text);
}

/** Adds the pieces up to the end of the next magic's line, and gives that magic. */
function readRegion(text: string, lexer: Lexer, pieces: Piece[]): RegExpExecArray | null {
  const items = new Items(lexer.table);
  const seen = new Set<string>();
  for (const token of lexer.tokens(text, pieces.at(-1)?.token.to ?? 0)) {
    const before = items.level;
    const magic = before.parent ? null : magicAt(text, token, seen);
    if (magic) {
      const line = { ...token, to: token.from + magic[0].length, text: magic[0], unclosed: false };
      pieces.push({ token: line, kind: "magic", lexer, before, after: before });
      return magic;
    }
    seen.add(token.text);
    const kind = items.feed(token) ? "commented" : "code";
    pieces.push({ token, kind, lexer, before, after: items.level });
  }
  return null;
}

/** As `lisp_kernel/editing/regions.py` does. */
export function read(text: string, first: Lexer, find: FindLexer): Reading {
  const reading: Reading = { text, pieces: [], pythonFrom: null, next: first };
  let lexer = first;
  let borrowed = false; // after `%%NAME`, the dialect is put back when the cell ends
  for (let magic; (magic = readRegion(text, lexer, reading.pieces));) {
    const [line, name = "", argument = ""] = magic;
    if (name === "%%python") {
      reading.pythonFrom = magic.index + line.length;
      break;
    }
    const forCell = name.startsWith("%%");
    const found = forCell ? find(name.slice(2)) : name === "%dialect" && find(argument.trim());
    if (!found) continue;
    lexer = found;
    borrowed ||= forCell;
    if (!borrowed) reading.next = found;
  }
  return reading;
}

/** How many of these come before some place. They are in order. */
export function countBefore<T>(all: readonly T[], isBefore: (each: T) => boolean): number {
  let [low, high] = [0, all.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isBefore(all[middle] as T)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The last piece that starts before this place. */
export function pieceBefore({ pieces }: Reading, position: number): Piece | undefined {
  return pieces[countBefore(pieces, ({ token }) => token.from < position) - 1];
}

export function isPython({ pythonFrom }: Reading, position: number): boolean {
  return pythonFrom !== null && position >= pythonFrom;
}
