/** The column at which a line starts, by the rules of `lisp_kernel/editing/layout.py`. */

import type { Level } from "./items";
import type { Lexer, Token } from "./lexer";
import { countBefore, isPython, pieceBefore, type Reading } from "./reading";
import { lookUp, type Shape, type Table } from "./table";

const STEP = 2;
const TAB_STOP = 4;
const DEFINITION: Shape = { place: "before", heading: null, binds: false };
const LINES = /(?<![^\n])([ \t]*)([^\n]*)/g;
const NO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/u;
const WIDE =
  /[\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}\p{Emoji_Presentation}]/u;

function width(text: string): number {
  let columns = 0;
  for (const character of text) {
    if (character === "\t") columns += TAB_STOP - (columns % TAB_STOP);
    else if (!NO_WIDTH.test(character)) columns += WIDE.test(character) ? 2 : 1;
  }
  return columns;
}

function lineStart(text: string, position: number): number {
  return position && text.lastIndexOf("\n", position - 1) + 1;
}

function shapeOf(token: Token | null | undefined, table: Table): Shape | undefined {
  return token ? lookUp(table.shapes, token.name) : undefined;
}

function isData({ opener, attached, parent }: Level, table: Table): boolean {
  if (!opener || !table.callOpeners.includes(opener.text)) return true;
  if (attached && table.quoteMarks.includes(attached.text)) return true;
  const isFirstOperand = parent?.items[1] === opener && parent.opener !== null;
  return isFirstOperand && Boolean(shapeOf(parent.items[0], table)?.binds);
}

export interface Change {
  from: number;
  to: number;
  insert: string;
}

export class Layout {
  /** The new indentation of the lines that have been moved, by where they start. */
  private readonly moved = new Map<number, string>();

  constructor(private readonly reading: Reading) {}

  /** For a line that would start here. Null inside a string or a block comment. */
  columnAt(position: number): number | null {
    const piece = pieceBefore(this.reading, position);
    if (!piece) return 0;
    const { token } = piece;
    const isInside = position < token.to;
    const spansLines = token.style === "string" || token.text.includes("\n");
    if (token.unclosed || (isInside && spansLines && token.style !== "space")) return null;
    return this.columnIn(isInside ? piece.before : piece.after, position, piece.lexer);
  }

  /** Indents the lines that start in these ranges, which are in order. Python is left alone. */
  reindent(ranges: readonly { from: number; to: number }[]): Change[] {
    const changes: Change[] = [];
    for (const { index: from, 1: old = "", 2: rest } of this.reading.text.matchAll(LINES)) {
      if (isPython(this.reading, from)) break;
      if (!ranges.some((range) => range.from <= from && from <= range.to)) continue;
      const column = this.columnAt(from);
      if (column === null) continue;
      const insert = rest ? " ".repeat(column) : "";
      this.moved.set(from, insert);
      if (insert !== old) changes.push({ from, to: from + old.length, insert });
    }
    return changes;
  }

  private columnIn(level: Level, position: number, { table, names }: Lexer): number {
    const { opener, attached, items } = level;
    if (!opener) return 0;
    const count = countBefore(items, (item) => item.from < position);
    const [head, operand] = items.slice(0, Math.min(count, 2));
    if (attached && shapeOf(attached, table)?.place === "outside") {
      return this.column(attached) + STEP;
    }
    if (!head) return this.column(opener) + width(opener.text);
    const isCode = !isData(level, table);
    const name = isCode ? head.name : "";
    if (isCode && shapeOf(operand, table)?.place === "between") return this.column(opener) + STEP;
    const defines = !names.has(name) && new RegExp(table.definer, "uy").test(name);
    const shape = lookUp(table.shapes, name) ?? (defines ? DEFINITION : undefined);
    if (shape && shape.heading !== 0) {
      const inHeading = count <= (shape.heading ?? 0);
      return this.column(opener) + STEP * (inHeading ? 2 : 1);
    }
    for (let index = count - 1; index > 0; index--) {
      const above = items[index];
      if (above && !this.textBefore(above).trim()) return this.column(above);
    }
    if (name && operand && lineStart(this.reading.text, operand.from) <= head.from) {
      return this.column(operand);
    }
    return shape?.place === "before" ? this.column(opener) + STEP : this.column(head);
  }

  private column(token: Token): number {
    return width(this.textBefore(token));
  }

  private textBefore({ from }: Token): string {
    const start = lineStart(this.reading.text, from);
    const before = this.reading.text.slice(start, from);
    const indentation = this.moved.get(start);
    return indentation === undefined ? before : before.replace(/^[ \t]*/, indentation);
  }
}
