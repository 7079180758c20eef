/** Text to tokens, by the same patterns as `interpreter/syntax/lexer.py`. It never fails. */

import { REFUSALS } from "./refusals";
import { lookUp, type Rule, type Style, type Table } from "./table";

export interface Token {
  from: number;
  to: number;
  text: string;
  style: Style;
  /** The name that it stands for, or nothing if it is no identifier. */
  name: string;
  /** Whether it is a string or comment that more text could complete. */
  unclosed: boolean;
}

const CURLY_QUOTE = /[\u2018\u2019\u201c-\u201e]/;
const STARTS_AS_NUMBER = /^[-+]?\.?[0-9]/;

function styleBy(rule: Rule, text: string): Style {
  if (lookUp(REFUSALS, rule.reader)?.(text)) return "invalid";
  return rule.style === "atom" && STARTS_AS_NUMBER.test(text) ? "number" : rule.style;
}

export class Lexer {
  /** The styles of the dialect's own names. */
  readonly names = new Map<string, Style>();
  private readonly rules: [RegExp, Rule][];
  private readonly literals: [RegExp, Rule][];

  constructor(readonly table: Table) {
    this.rules = table.rules.map((rule) => [new RegExp(rule.pattern, "uy"), rule]);
    this.literals = table.literals.map((rule) => [new RegExp(`^(?:${rule.pattern})$`, "u"), rule]);
    for (const name of table.builtins) this.names.set(name, "builtin");
    for (const name of table.keywords) this.names.set(name, "keyword");
  }

  /** Tokens that cover the text from `offset` on. */
  *tokens(whole: string, offset: number): Generator<Token> {
    const code = whole.slice(offset);
    const known = new Map<string, Style>(); // a program repeats its words
    let folding = false;
    for (let start = 0, end; start < code.length; start = end) {
      let rule: Rule;
      [rule, end] = this.ruleAt(code, start);
      let unclosed = rule.name.startsWith("unclosed");
      let name = code.slice(start, end);
      let style: Style;
      if (rule.name === "word") {
        if (folding) name = name.toLowerCase();
        style = known.get(name) ?? this.classify(name);
        known.set(name, style);
      } else if (rule.name === "block_comment") {
        const close = this.blockCommentEnd(code, start);
        [style, unclosed, end] = ["comment", close === null, close ?? code.length];
      } else {
        style = styleBy(rule, name);
        if (rule.name === "name") name = name.slice(1, -1);
        if (rule.name.endsWith("fold")) folding = rule.name === "fold";
      }
      if (style === "name") style = this.names.get(name) ?? style;
      else name = "";
      const text = code.slice(start, end);
      yield { from: offset + start, to: offset + end, text, style, name, unclosed };
    }
  }

  private ruleAt(code: string, start: number): [Rule, number] {
    for (const [pattern, rule] of this.rules) {
      pattern.lastIndex = start;
      if (pattern.test(code) && pattern.lastIndex > start) return [rule, pattern.lastIndex];
    }
    return [{ name: "", pattern: "", style: "invalid", reader: "" }, start + 1];
  }

  private classify(word: string): Style {
    const fixed = lookUp(this.table.words, word);
    if (fixed) return fixed;
    if (CURLY_QUOTE.test(word)) return "invalid";
    const literal = this.literals.find(([pattern]) => pattern.test(word));
    return literal ? styleBy(literal[1], word) : "name";
  }

  private blockCommentEnd(code: string, start: number): number | null {
    if (!this.table.blockComment) return null;
    const [opener, closer] = this.table.blockComment;
    for (let at = start, depth = 0; at < code.length;) {
      const mark = [opener, closer].find((each) => code.startsWith(each, at));
      at += mark?.length ?? 1;
      if (mark) depth += mark === opener ? 1 : -1;
      if (!depth) return at;
    }
    return null;
  }
}
