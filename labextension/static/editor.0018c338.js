"use strict";
(Array.isArray(self["webpackChunklisp_kernel_editor"]) ? self["webpackChunklisp_kernel_editor"] : (self["webpackChunklisp_kernel_editor"] = [])).push([[169],{

/***/ 169
(__unused_webpack_module, __webpack_exports__, __webpack_require__) {

// ESM COMPAT FLAG
__webpack_require__.r(__webpack_exports__);

// EXPORTS
__webpack_require__.d(__webpack_exports__, {
  "default": () => (/* binding */ src)
});

// EXTERNAL MODULE: consume shared module (default) @jupyterlab/apputils@^4.0.0 (singleton)
var apputils_4_0_singleton_ = __webpack_require__(770);
// EXTERNAL MODULE: consume shared module (default) @jupyterlab/codemirror@^4.0.0 (singleton)
var codemirror_4_0_singleton_ = __webpack_require__(228);
// EXTERNAL MODULE: consume shared module (default) @jupyterlab/console@^4.0.0 (singleton)
var console_4_0_singleton_ = __webpack_require__(925);
// EXTERNAL MODULE: consume shared module (default) @jupyterlab/fileeditor@^4.0.0 (singleton)
var fileeditor_4_0_singleton_ = __webpack_require__(215);
// EXTERNAL MODULE: consume shared module (default) @jupyterlab/notebook@^4.0.0 (singleton)
var notebook_4_0_singleton_ = __webpack_require__(541);
// EXTERNAL MODULE: consume shared module (default) @codemirror/language@^6.0.0 (singleton)
var language_6_0_singleton_ = __webpack_require__(84);
// EXTERNAL MODULE: consume shared module (default) @codemirror/state@^6.0.0 (singleton)
var state_6_0_singleton_ = __webpack_require__(901);
// EXTERNAL MODULE: consume shared module (default) @codemirror/view@^6.0.0 (singleton)
var view_6_0_singleton_ = __webpack_require__(737);
// EXTERNAL MODULE: consume shared module (default) @lezer/common@^1.0.0 (singleton)
var common_1_0_singleton_ = __webpack_require__(708);
;// ./src/table.ts

const FORMAT = 1;
function lookUp(record, key) {
  return Object.hasOwn(record, key) ? record[key] : void 0;
}

;// ./src/items.ts


class Level {
  constructor(parent = null, opener = null, attached = null, isComment = false) {
    this.parent = parent;
    this.opener = opener;
    this.attached = attached;
    this.isComment = isComment;
    this.depth = parent ? parent.depth + 1 : 0;
  }
  parent;
  opener;
  attached;
  isComment;
  depth;
  /** The first token of each item. */
  items = [];
  /** A mark for each operand that is still awaited, the innermost last. */
  waiting = [];
  /** What closed it, if that was the right bracket. */
  closer = null;
}
class Items {
  constructor(table) {
    this.table = table;
  }
  table;
  /** The innermost one that is open. */
  level = new Level();
  previous = null;
  /** Says whether the token is part of a form that is commented out. */
  feed(token) {
    const { level, previous, table } = this;
    this.previous = token;
    const isDatumComment = this.isDatumComment(token);
    if (token.style === "space" || token.style === "comment" && !isDatumComment) return false;
    if (token.style === "bracket" && !lookUp(table.brackets, token.text)) {
      this.close(token);
      return level.isComment;
    }
    if (!level.waiting.length && !isDatumComment) level.items.push(token);
    const inComment = level.isComment || level.waiting.some((mark) => this.isDatumComment(mark));
    if (token.style === "prefix" || isDatumComment) {
      level.waiting.push(...Array(lookUp(table.prefixes, token.text) ?? 1).fill(token));
    } else if (token.style === "bracket") {
      this.level = new Level(level, token, previous, inComment);
    } else {
      this.finishItem();
    }
    return inComment;
  }
  close(closer) {
    const { parent, opener } = this.level;
    if (!parent || !opener) return;
    if (lookUp(this.table.brackets, opener.text) === closer.text) this.level.closer = closer;
    this.level = parent;
    this.finishItem();
  }
  /** It may be the last operand of a prefix, whose item is then finished too. */
  finishItem() {
    const { waiting } = this.level;
    for (let mark = waiting.pop(); mark; mark = waiting.pop()) {
      if (this.isDatumComment(mark) || waiting.at(-1) === mark) break;
    }
  }
  isDatumComment(token) {
    return token.text === this.table.datumComment;
  }
}

;// ./src/reading.ts


const BLANK = String.raw`\t\v\f\r\x1c-\x1f\x85\p{Z}`;
const LETTER = String.raw`\p{L}\p{Nl}\p{No}_`;
const MAGIC_NAME = String.raw`%%?[${LETTER}][^\n${BLANK}]*|!(?=[${LETTER}./~])`;
const MAGIC_LINE = new RegExp(String.raw`(?<=(?:^|\n)[${BLANK}]*)(${MAGIC_NAME})([^\n]*)\n?`, "uy");
function magicAt(text, token, seen) {
  const isCommand = /^!./u.test(token.text) && !seen.has(token.text);
  if (!(isCommand || token.text.startsWith("%")) || token.style === "comment") return null;
  MAGIC_LINE.lastIndex = token.from;
  return MAGIC_LINE.exec(text);
}
function readRegion(text, lexer, pieces) {
  const items = new Items(lexer.table);
  const seen = /* @__PURE__ */ new Set();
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
function read(text, first, find) {
  const reading = { text, pieces: [], pythonFrom: null, next: first };
  let lexer = first;
  let borrowed = false;
  for (let magic; magic = readRegion(text, lexer, reading.pieces); ) {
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
function countBefore(all, isBefore) {
  let [low, high] = [0, all.length];
  while (low < high) {
    const middle = low + high >> 1;
    if (isBefore(all[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}
function pieceBefore({ pieces }, position) {
  return pieces[countBefore(pieces, ({ token }) => token.from < position) - 1];
}
function isPython({ pythonFrom }, position) {
  return pythonFrom !== null && position >= pythonFrom;
}

;// ./src/layout.ts



const STEP = 2;
const TAB_STOP = 4;
const DEFINITION = { place: "before", heading: null, binds: false };
const LINES = /(?<![^\n])([ \t]*)([^\n]*)/g;
const NO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/u;
const WIDE = /[\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}\p{Emoji_Presentation}]/u;
function width(text) {
  let columns = 0;
  for (const character of text) {
    if (character === "	") columns += TAB_STOP - columns % TAB_STOP;
    else if (!NO_WIDTH.test(character)) columns += WIDE.test(character) ? 2 : 1;
  }
  return columns;
}
function lineStart(text, position) {
  return position && text.lastIndexOf("\n", position - 1) + 1;
}
function shapeOf(token, table) {
  return token ? lookUp(table.shapes, token.name) : void 0;
}
function isData({ opener, attached, parent }, table) {
  if (!opener || !table.callOpeners.includes(opener.text)) return true;
  if (attached && table.quoteMarks.includes(attached.text)) return true;
  const isFirstOperand = parent?.items[1] === opener && parent.opener !== null;
  return isFirstOperand && Boolean(shapeOf(parent.items[0], table)?.binds);
}
class Layout {
  constructor(reading) {
    this.reading = reading;
  }
  reading;
  /** The new indentation of the lines that have been moved, by where they start. */
  moved = /* @__PURE__ */ new Map();
  /** For a line that would start here. Null inside a string or a block comment. */
  columnAt(position) {
    const piece = pieceBefore(this.reading, position);
    if (!piece) return 0;
    const { token } = piece;
    const isInside = position < token.to;
    const spansLines = token.style === "string" || token.text.includes("\n");
    if (token.unclosed || isInside && spansLines && token.style !== "space") return null;
    return this.columnIn(isInside ? piece.before : piece.after, position, piece.lexer);
  }
  /** Indents the lines that start in these ranges, which are in order. Python is left alone. */
  reindent(ranges) {
    const changes = [];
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
  columnIn(level, position, { table, names }) {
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
    const shape = lookUp(table.shapes, name) ?? (defines ? DEFINITION : void 0);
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
  column(token) {
    return width(this.textBefore(token));
  }
  textBefore({ from }) {
    const start = lineStart(this.reading.text, from);
    const before = this.reading.text.slice(start, from);
    const indentation = this.moved.get(start);
    return indentation === void 0 ? before : before.replace(/^[ \t]*/, indentation);
  }
}

// EXTERNAL MODULE: consume shared module (default) @lezer/highlight@^1.0.0 (singleton)
var highlight_1_0_singleton_ = __webpack_require__(839);
;// ./src/tree.ts




const DEPTHS = 6;
const PYTHON = "python";
const depths = Array.from({ length: DEPTHS }, (_, depth) => depth);
const depthTags = depths.map(() => highlight_1_0_singleton_.Tag.define());
const unmatchedTag = highlight_1_0_singleton_.Tag.define();
const TAGS = {
  comment: highlight_1_0_singleton_.tags.comment,
  prefix: highlight_1_0_singleton_.tags.operator,
  invalid: highlight_1_0_singleton_.tags.invalid,
  string: highlight_1_0_singleton_.tags.string,
  number: highlight_1_0_singleton_.tags.number,
  constant: highlight_1_0_singleton_.tags.atom,
  atom: highlight_1_0_singleton_.tags.special(highlight_1_0_singleton_.tags.string),
  keyword: highlight_1_0_singleton_.tags.keyword,
  builtin: highlight_1_0_singleton_.tags.standard(highlight_1_0_singleton_.tags.variableName),
  name: highlight_1_0_singleton_.tags.variableName,
  magic: highlight_1_0_singleton_.tags.meta,
  unmatched: unmatchedTag,
  ...Object.fromEntries(depthTags.map((tag, depth) => [`open${depth}`, tag])),
  ...Object.fromEntries(depthTags.map((tag, depth) => [`close${depth}`, tag]))
};
const NAMES = ["", "program", "group", PYTHON, ...Object.keys(TAGS)];
const IDS = new Map(NAMES.map((name, id) => [name, id]));
const ownClasses = (0,highlight_1_0_singleton_.tagHighlighter)([
  { tag: highlight_1_0_singleton_.tags.invalid, class: "lisp-invalid" },
  { tag: unmatchedTag, class: "lisp-unmatched" },
  ...depthTags.map((tag, depth) => ({ tag, class: `lisp-depth-${depth}` }))
]);
function nodeSet(data) {
  const types = NAMES.map((name, id) => common_1_0_singleton_.NodeType.define({ id, name, top: name === "program" }));
  const pairs = (own, other) => Object.fromEntries(depths.map((depth) => [`${own}${depth}`, [`${other}${depth}`]]));
  return new common_1_0_singleton_.NodeSet(types).extend(
    (0,highlight_1_0_singleton_.styleTags)(TAGS),
    common_1_0_singleton_.NodeProp.closedBy.add(pairs("open", "close")),
    common_1_0_singleton_.NodeProp.openedBy.add(pairs("close", "open")),
    language_6_0_singleton_.foldNodeProp.add({ group: language_6_0_singleton_.foldInside }),
    language_6_0_singleton_.languageDataProp.add({ program: data })
  );
}
function nodeName({ token, kind, before, after }) {
  if (kind === "magic") return kind;
  if (token.style !== "bracket") return kind === "commented" ? "comment" : token.style;
  const opens = after.opener === token;
  const level = opens ? after : before;
  if (!level.closer) return "unmatched";
  if (kind === "commented") return "comment";
  return `${opens ? "open" : "close"}${(level.depth - 1) % DEPTHS}`;
}
function treeOf({ text, pieces, pythonFrom }, nodes) {
  const buffer = [];
  const add = (name, from, to, firstChild = buffer.length) => buffer.push(IDS.get(name) ?? 0, from, to, buffer.length - firstChild + 4);
  const openGroups = [];
  for (const piece of pieces) {
    const name = nodeName(piece);
    if (name === "space") continue;
    if (name.startsWith("open")) openGroups.push(buffer.length);
    add(name, piece.token.from, piece.token.to);
    if (name.startsWith("close")) {
      add("group", piece.before.opener?.from ?? 0, piece.token.to, openGroups.pop());
    }
  }
  if (pythonFrom !== null && pythonFrom < text.length) add(PYTHON, pythonFrom, text.length);
  const topID = NAMES.indexOf("program");
  return common_1_0_singleton_.Tree.build({ buffer, nodeSet: nodes, topID, length: text.length });
}

;// ./src/theme.ts



const ON_LIGHT = ["#5f6368", "#1565c0", "#a85f00", "#8e24aa", "#00796b", "#827717"];
const ON_DARK = ["#bdbdbd", "#64b5f6", "#ffca28", "#ce93d8", "#4dd0c4", "#c0ca33"];
function depthColours(scope, colours) {
  const rule = (color, depth) => [`${scope} .lisp-depth-${depth}`, { color }];
  return Object.fromEntries(colours.slice(0, (/* inlined export .DEPTHS */6)).map(rule));
}
const theme = view_6_0_singleton_.EditorView.theme({
  ...depthColours("&", ON_LIGHT),
  ...depthColours("[data-jp-theme-light=false] &", ON_DARK),
  ".lisp-unmatched, .lisp-invalid": {
    color: "var(--jp-error-color1)",
    textDecoration: "underline wavy var(--jp-error-color1)",
    textDecorationSkipInk: "none"
  },
  ".lisp-unmatched": { fontWeight: "bold" },
  "&.cm-editor.cm-focused .cm-matchingBracket": {
    backgroundColor: "color-mix(in srgb, var(--jp-brand-color1) 25%, transparent)",
    outline: "1px solid var(--jp-brand-color1)"
  },
  // CodeMirror would take the character `#\(` for a mistake.
  "&.cm-editor.cm-focused .cm-nonmatchingBracket": { backgroundColor: "transparent" }
});

;// ./src/language.ts









const documentReader = state_6_0_singleton_.Facet.define();
class WholeParser extends common_1_0_singleton_.Parser {
  constructor(build, python) {
    super();
    this.build = build;
    this.python = python;
  }
  build;
  python;
  createParse(input, fragments, ranges) {
    const [from, to] = [ranges[0]?.from ?? 0, ranges.at(-1)?.to ?? 0];
    const parse = {
      advance: () => this.build(input.read(from, to)),
      parsedPos: to,
      stopAt: () => void 0,
      stoppedAt: null
    };
    const parser = this.python;
    if (!parser) return parse;
    const nest = (0,common_1_0_singleton_.parseMixed)((node) => node.name === (/* inlined export .PYTHON */"python") ? { parser } : null);
    return nest(parse, input, fragments, ranges);
  }
}
function languageData({ comment, blockComment, brackets, quotes }) {
  const block = blockComment && { open: blockComment[0], close: blockComment[1] };
  const openers = Object.keys(brackets).filter((opener) => "([{<".includes(opener));
  return {
    commentTokens: { line: comment ?? void 0, block: block ?? void 0 },
    closeBrackets: { brackets: [...openers, ...Array.from(quotes)] }
  };
}
function renewal(listen, language) {
  const newest = new state_6_0_singleton_.Compartment();
  const plugin = view_6_0_singleton_.ViewPlugin.define((view) => ({
    destroy: listen(() => {
      view.dispatch({ effects: newest.reconfigure(state_6_0_singleton_.Prec.high(language())) });
    })
  }));
  return [newest.of([]), plugin];
}
function lispLanguage({ table, read, listen }, python) {
  const data = (0,language_6_0_singleton_.defineLanguageFacet)();
  const nodes = nodeSet(data);
  const parser = new WholeParser((text) => treeOf(read(text), nodes), python?.language.parser);
  const readDocument = (document) => read(document.toString());
  const language = () => new language_6_0_singleton_.Language(data, parser, [], table().name);
  return new language_6_0_singleton_.LanguageSupport(language(), [
    renewal(listen, language),
    documentReader.of(readDocument),
    language_6_0_singleton_.indentService.of(({ state }, position) => {
      const reading = readDocument(state.doc);
      if (isPython(reading, position)) return void 0;
      return new Layout(reading).columnAt(position) ?? 0;
    }),
    state_6_0_singleton_.Prec.highest(
      language_6_0_singleton_.indentUnit.compute(["doc"], ({ doc }) => readDocument(doc).pythonFrom ? "    " : "  ")
    ),
    state_6_0_singleton_.EditorState.languageData.of(({ doc }, position) => {
      const reading = readDocument(doc);
      if (isPython(reading, position)) return [];
      return [languageData(pieceBefore(reading, position + 1)?.lexer.table ?? table())];
    }),
    (0,language_6_0_singleton_.syntaxHighlighting)(ownClasses),
    theme,
    python?.support ?? []
  ]);
}
function holdsLisp(view) {
  return view.state.facet(documentReader).length > 0;
}
function reindent(view, whole) {
  const { doc, selection, readOnly } = view.state;
  const [readDocument] = view.state.facet(documentReader);
  if (!readDocument || readOnly) return;
  const selected = selection.ranges.filter((range) => !range.empty && !whole).map(({ from, to }) => ({ from: doc.lineAt(from).from, to: to - 1 }));
  const ranges = selected.length ? selected : [{ from: 0, to: doc.length }];
  const changes = view.state.changes(new Layout(readDocument(doc)).reindent(ranges));
  if (changes.empty) return;
  view.dispatch({ changes, selection: selection.map(changes, 1), userEvent: "indent" });
}

;// ./src/refusals.ts

const CHARACTER_NAME = /^(?:alarm|backspace|delete|escape|newline|null?|return|space|tab|altmode|linefeed|page|rubout)$/i;
function isCharacterCode(hexadecimal) {
  const code = parseInt(hexadecimal, 16);
  return code <= 1114111 && (code < 55296 || code > 57343);
}
function hasHalfOfAPair(literal) {
  const decoded = literal.replace(
    /\\u([0-9a-fA-F]{4})|\\./gs,
    (_, unit) => unit ? String.fromCharCode(parseInt(unit, 16)) : " "
  );
  return /\p{Surrogate}/u.test(decoded);
}
function hasBadEscape(literal) {
  const escapes = [...literal.matchAll(/\\(?:([xX])(?:([0-9a-fA-F]+);)?|.)/gs)];
  return hasHalfOfAPair(literal) || escapes.some(([, x, code]) => x && !isCharacterCode(code ?? ""));
}
function isNoCharacter(literal) {
  const name = literal.slice(2);
  if (/^x[0-9a-f]+$/i.test(name)) return !isCharacterCode(name.slice(1));
  return !/^.$/su.test(name) && !CHARACTER_NAME.test(name);
}
function hasNoValue(number) {
  const isExact = /^(?:#[bodx])?#e/i.test(number);
  return /\/0+(?:$|[-+@i])/i.test(number) || isExact && /(?:inf|nan)\.0/i.test(number);
}
const REFUSALS = {
  "interpreter.syntax.strings.read_string": hasHalfOfAPair,
  "interpreter.dialects.scheme.spelling.unquote": hasBadEscape,
  "interpreter.dialects.scheme.spelling.read_character": isNoCharacter,
  "interpreter.dialects.scheme.syntax._read_number": hasNoValue
};

;// ./src/lexer.ts



const CURLY_QUOTE = /[\u2018\u2019\u201c-\u201e]/;
const STARTS_AS_NUMBER = /^[-+]?\.?[0-9]/;
function styleBy(rule, text) {
  if (lookUp(REFUSALS, rule.reader)?.(text)) return "invalid";
  return rule.style === "atom" && STARTS_AS_NUMBER.test(text) ? "number" : rule.style;
}
class Lexer {
  constructor(table) {
    this.table = table;
    this.rules = table.rules.map((rule) => [new RegExp(rule.pattern, "uy"), rule]);
    this.literals = table.literals.map((rule) => [new RegExp(`^(?:${rule.pattern})$`, "u"), rule]);
    for (const name of table.builtins) this.names.set(name, "builtin");
    for (const name of table.keywords) this.names.set(name, "keyword");
  }
  table;
  /** The styles of the dialect's own names. */
  names = /* @__PURE__ */ new Map();
  rules;
  literals;
  /** Tokens that cover the text from `offset` on. */
  *tokens(whole, offset) {
    const code = whole.slice(offset);
    const known = /* @__PURE__ */ new Map();
    let folding = false;
    for (let start = 0, end; start < code.length; start = end) {
      let rule;
      [rule, end] = this.ruleAt(code, start);
      let unclosed = rule.name.startsWith("unclosed");
      let name = code.slice(start, end);
      let style;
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
  ruleAt(code, start) {
    for (const [pattern, rule] of this.rules) {
      pattern.lastIndex = start;
      if (pattern.test(code) && pattern.lastIndex > start) return [rule, pattern.lastIndex];
    }
    return [{ name: "", pattern: "", style: "invalid", reader: "" }, start + 1];
  }
  classify(word) {
    const fixed = lookUp(this.table.words, word);
    if (fixed) return fixed;
    if (CURLY_QUOTE.test(word)) return "invalid";
    const literal = this.literals.find(([pattern]) => pattern.test(word));
    return literal ? styleBy(literal[1], word) : "name";
  }
  blockCommentEnd(code, start) {
    if (!this.table.blockComment) return null;
    const [opener, closer] = this.table.blockComment;
    for (let at = start, depth = 0; at < code.length; ) {
      const mark = [opener, closer].find((each) => code.startsWith(each, at));
      at += mark?.length ?? 1;
      if (mark) depth += mark === opener ? 1 : -1;
      if (!depth) return at;
    }
    return null;
  }
}

;// ./src/dialects.ts




const MIME_PREFIX = "text/x-lisp-kernel-";
function mimeTypeOf({ table }) {
  return MIME_PREFIX + table.name.toLowerCase();
}
function isDialect(mimeType) {
  return mimeType.startsWith(MIME_PREFIX);
}
class Dialects {
  constructor(languages) {
    this.languages = languages;
  }
  languages;
  lexers = /* @__PURE__ */ new Map();
  listeners = /* @__PURE__ */ new Set();
  /** Colouring, indenting and the rest all ask about the same text in turn. */
  last = null;
  find = (name) => this.lexers.get(name);
  forFile(path) {
    const owns = ({ table }) => table.extensions.some((each) => path.endsWith(each));
    return [...this.lexers.values()].find(owns);
  }
  read(text, first) {
    if (this.last?.first !== first || this.last.reading.text !== text) {
      this.last = { first, reading: read(text, first, this.find) };
    }
    return this.last.reading;
  }
  /** The listener is called whenever a dialect is added or replaced, until it is taken off. */
  listen = (listener) => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };
  /** A table takes the place of an earlier one of its name, as when its author has changed it. */
  add(table) {
    if (JSON.stringify(table) === JSON.stringify(this.find(table.name)?.table)) return;
    const lexer = new Lexer(table);
    this.lexers.set(table.name, lexer);
    this.last = null;
    if (!this.languages.findByMIME(mimeTypeOf(lexer))) this.register(lexer);
    for (const listener of this.listeners) listener();
  }
  register(lexer) {
    const { name, title, extensions } = lexer.table;
    const latest = () => this.find(name) ?? lexer;
    const dialect = {
      table: () => latest().table,
      read: (text) => this.read(text, latest()),
      listen: this.listen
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
      }
    });
  }
}

;// ./src/following.ts


const FIRST_CELL_MAGIC = /^\s*%%(\S+)/;
class Follower {
  constructor(dialects, languages) {
    this.dialects = dialects;
    this.languages = languages;
  }
  dialects;
  languages;
  wanted = /* @__PURE__ */ new WeakMap();
  /** What JupyterLab itself last chose, to go back to. */
  usual = /* @__PURE__ */ new WeakMap();
  notebook(panel) {
    const { model } = panel.context;
    const update = this.follow(panel, {
      cells: () => model.cells,
      language: () => model.metadata.language_info?.name ?? ""
    });
    model.contentChanged.connect(update, panel);
    model.metadataChanged.connect(update, panel);
  }
  console(panel) {
    const { console: sheet, sessionContext } = panel;
    let language = "";
    const update = this.follow(panel, {
      cells: () => [...sheet.cells, sheet.promptCell].flatMap((cell) => cell?.model ?? []),
      language: () => language
    });
    const ask = () => void sessionContext.session?.kernel?.info.then(({ language_info: info }) => {
      language = info.name;
      update();
    });
    sessionContext.kernelChanged.connect(ask, panel);
    sheet.promptCellCreated.connect(update, panel);
    ask();
  }
  /** Only when it is opened or renamed, so that another language can be chosen by hand. */
  file(panel) {
    const update = () => {
      const lexer = this.dialects.forFile(panel.context.path);
      if (lexer) this.assign(panel.content.model, lexer);
    };
    this.keepUpdating(panel, update);
    panel.context.pathChanged.connect(update, panel);
  }
  /** Gives a function that brings the cells up to date, once for any number of calls at a time. */
  follow(panel, sheet) {
    let isDue = false;
    const update = () => {
      if (isDue) return;
      isDue = true;
      queueMicrotask(() => {
        isDue = false;
        if (panel.isDisposed) return;
        this.assignCells(sheet, (cell) => {
          cell.mimeTypeChanged.connect(update, panel);
          cell.contentChanged.connect(update, panel);
        });
      });
    };
    this.keepUpdating(panel, update);
    return update;
  }
  keepUpdating(panel, update) {
    panel.disposed.connect(this.dialects.listen(update));
    update();
  }
  assignCells(sheet, watch) {
    let current = this.dialects.find(sheet.language());
    for (const cell of sheet.cells()) {
      if (cell.type !== "code") continue;
      watch(cell);
      const text = cell.sharedModel.getSource();
      const first = current ?? this.dialects.find(FIRST_CELL_MAGIC.exec(text)?.[1] ?? "");
      this.assign(cell, first);
      if (current && text.includes("%dialect")) current = this.dialects.read(text, current).next;
    }
  }
  assign(model, lexer) {
    if (!isDialect(model.mimeType)) this.usual.set(model, model.mimeType);
    const mimeType = lexer ? mimeTypeOf(lexer) : this.usual.get(model) ?? model.mimeType;
    this.wanted.set(model, mimeType);
    if (model.mimeType === mimeType) return;
    void this.languages.getLanguage(model.mimeType).finally(() => {
      if (!model.isDisposed && this.wanted.get(model) === mimeType) model.mimeType = mimeType;
    });
  }
}

;// ./src/sources.ts


const INFO_KEY = "lisp_kernel_editor";
const STORAGE_PREFIX = "lisp-kernel-editor:";
class Sources {
  constructor(dialects) {
    this.dialects = dialects;
  }
  dialects;
  builtIn = /* @__PURE__ */ new Set();
  async loadBuiltIn() {
    const response = await fetch(`${__webpack_require__.p}dialects.json`, { cache: "no-cache" });
    if (!response.ok) throw new Error(`cannot fetch ${response.url}: ${response.statusText}`);
    for (const table of await response.json()) {
      this.builtIn.add(table.name);
      this.dialects.add(table);
    }
  }
  /** Users' dialects whose kernels have run here before, for files that are opened without one. */
  loadRemembered() {
    orWarn(() => {
      for (const key of Object.keys(localStorage)) {
        if (key.startsWith(STORAGE_PREFIX)) this.accept(localStorage.getItem(key));
      }
    });
  }
  /** A user's dialect is taken from its kernel. What a notebook has saved is not trusted. */
  learnFrom(context) {
    const take = (info) => {
      const { language_info: language } = info;
      this.accept(language?.[INFO_KEY]);
    };
    const listen = () => {
      const kernel = context.session?.kernel;
      void kernel?.info.then(take);
      kernel?.anyMessage.connect((_, { msg }) => {
        if (msg.header.msg_type === "kernel_info_reply") take(msg.content);
      });
    };
    context.kernelChanged.connect(listen);
    listen();
  }
  accept(json) {
    if (typeof json !== "string") return;
    orWarn(() => {
      const table = JSON.parse(json);
      if (table.format !== (/* inlined export .FORMAT */1) || this.builtIn.has(table.name)) return;
      this.dialects.add(table);
      localStorage.setItem(STORAGE_PREFIX + table.name, json);
    });
  }
}
function orWarn(action) {
  try {
    action();
  } catch (error) {
    console.warn("lisp-kernel could not load or keep a dialect's table:", error);
  }
}

;// ./src/index.ts










const REINDENT = "lisp-kernel:reindent";
async function activate(app, languages, notebooks, consoles, files, palette) {
  const dialects = new Dialects(languages);
  const sources = new Sources(dialects);
  const follower = new Follower(dialects, languages);
  eachOf(notebooks, (panel) => {
    sources.learnFrom(panel.sessionContext);
    follower.notebook(panel);
  });
  eachOf(consoles, (panel) => {
    sources.learnFrom(panel.sessionContext);
    follower.console(panel);
  });
  eachOf(files, (panel) => {
    follower.file(panel);
  });
  function editorsInUse() {
    const front = app.shell.currentWidget;
    if (front === notebooks?.currentWidget) {
      const notebook = notebooks.currentWidget?.content;
      const cells = notebook?.widgets.filter((cell) => notebook.isSelectedOrActive(cell));
      return cells?.map((cell) => cell.editor) ?? [];
    }
    if (front === consoles?.currentWidget)
      return [consoles.currentWidget?.console.promptCell?.editor];
    return front === files?.currentWidget ? [files.currentWidget?.content.editor] : [];
  }
  const lispViews = () => editorsInUse().flatMap((editor) => editor instanceof codemirror_4_0_singleton_.CodeMirrorEditor ? [editor.editor] : []).filter(holdsLisp);
  app.commands.addCommand(REINDENT, {
    label: "Re-indent Lisp",
    caption: "Indent the selected lines, or the whole cell or file",
    isEnabled: () => lispViews().length > 0,
    isVisible: () => lispViews().length > 0,
    execute: () => {
      const views = lispViews();
      for (const view of views) reindent(view, views.length > 1);
    }
  });
  palette?.addItem({ command: REINDENT, category: "Lisp" });
  await sources.loadBuiltIn();
  sources.loadRemembered();
}
function eachOf(tracker, action) {
  tracker?.forEach(action);
  tracker?.widgetAdded.connect((_, panel) => {
    action(panel);
  });
}
const src_plugin = {
  id: "lisp-kernel-editor:plugin",
  description: "Colours and indents lisp-kernel's dialects.",
  autoStart: true,
  requires: [codemirror_4_0_singleton_.IEditorLanguageRegistry],
  optional: [notebook_4_0_singleton_.INotebookTracker, console_4_0_singleton_.IConsoleTracker, fileeditor_4_0_singleton_.IEditorTracker, apputils_4_0_singleton_.ICommandPalette],
  activate
};
/* harmony default export */ const src = (src_plugin);


/***/ }

}]);