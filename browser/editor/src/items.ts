/** The items of each bracket, as `lisp_kernel/editing/items.py` counts them. */

import type { Token } from "./lexer";
import { lookUp, type Table } from "./table";

/** A bracket and what is in it, or the top level. */
export class Level {
  readonly depth: number;
  /** The first token of each item. */
  readonly items: Token[] = [];
  /** A mark for each operand that is still awaited, the innermost last. */
  readonly waiting: Token[] = [];
  /** What closed it, if that was the right bracket. */
  closer: Token | null = null;

  constructor(
    readonly parent: Level | null = null,
    readonly opener: Token | null = null,
    /** The token just before the opener, with no space between. */
    readonly attached: Token | null = null,
    readonly isComment = false,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }
}

export class Items {
  /** The innermost one that is open. */
  level = new Level();
  private previous: Token | null = null;

  constructor(private readonly table: Table) {}

  /** Says whether the token is part of a form that is commented out. */
  feed(token: Token): boolean {
    const { level, previous, table } = this;
    this.previous = token;
    const isDatumComment = this.isDatumComment(token);
    if (token.style === "space" || (token.style === "comment" && !isDatumComment)) return false;
    if (token.style === "bracket" && !lookUp(table.brackets, token.text)) {
      this.close(token);
      return level.isComment;
    }
    if (!level.waiting.length && !isDatumComment) level.items.push(token);
    const inComment = level.isComment || level.waiting.some((mark) => this.isDatumComment(mark));
    if (token.style === "prefix" || isDatumComment) {
      level.waiting.push(...Array<Token>(lookUp(table.prefixes, token.text) ?? 1).fill(token));
    } else if (token.style === "bracket") {
      this.level = new Level(level, token, previous, inComment);
    } else {
      this.finishItem();
    }
    return inComment;
  }

  private close(closer: Token): void {
    const { parent, opener } = this.level;
    if (!parent || !opener) return;
    if (lookUp(this.table.brackets, opener.text) === closer.text) this.level.closer = closer;
    this.level = parent;
    this.finishItem();
  }

  /** It may be the last operand of a prefix, whose item is then finished too. */
  private finishItem(): void {
    const { waiting } = this.level;
    for (let mark = waiting.pop(); mark; mark = waiting.pop()) {
      if (this.isDatumComment(mark) || waiting.at(-1) === mark) break;
    }
  }

  private isDatumComment(token: Token): boolean {
    return token.text === this.table.datumComment;
  }
}
