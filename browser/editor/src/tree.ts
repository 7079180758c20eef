/** A reading as a syntax tree, from which CodeMirror colours, matches brackets and folds. */

import { foldInside, foldNodeProp, languageDataProp } from "@codemirror/language";
import type { Facet } from "@codemirror/state";
import { NodeProp, NodeSet, NodeType, Tree } from "@lezer/common";
import { styleTags, Tag, tagHighlighter, tags } from "@lezer/highlight";

import type { Piece, Reading } from "./reading";

/** How many colours brackets take in turn. */
export const DEPTHS = 6;
export const PYTHON = "python";

const depths = Array.from({ length: DEPTHS }, (_, depth) => depth);
const depthTags = depths.map(() => Tag.define());
const unmatchedTag = Tag.define();

/** JupyterLab's theme colours the standard tags. */
const TAGS: Record<string, Tag> = {
  comment: tags.comment,
  prefix: tags.operator,
  invalid: tags.invalid,
  string: tags.string,
  number: tags.number,
  constant: tags.atom,
  atom: tags.special(tags.string),
  keyword: tags.keyword,
  builtin: tags.standard(tags.variableName),
  name: tags.variableName,
  magic: tags.meta,
  unmatched: unmatchedTag,
  ...Object.fromEntries(depthTags.map((tag, depth) => [`open${depth}`, tag])),
  ...Object.fromEntries(depthTags.map((tag, depth) => [`close${depth}`, tag])),
};
const NAMES = ["", "program", "group", PYTHON, ...Object.keys(TAGS)];
const IDS = new Map(NAMES.map((name, id) => [name, id]));

export const ownClasses = tagHighlighter([
  { tag: tags.invalid, class: "lisp-invalid" },
  { tag: unmatchedTag, class: "lisp-unmatched" },
  ...depthTags.map((tag, depth) => ({ tag, class: `lisp-depth-${depth}` })),
]);

export function nodeSet(data: Facet<Record<string, unknown>>): NodeSet {
  const types = NAMES.map((name, id) => NodeType.define({ id, name, top: name === "program" }));
  const pairs = (own: string, other: string) =>
    Object.fromEntries(depths.map((depth) => [`${own}${depth}`, [`${other}${depth}`]]));
  return new NodeSet(types).extend(
    styleTags(TAGS),
    NodeProp.closedBy.add(pairs("open", "close")),
    NodeProp.openedBy.add(pairs("close", "open")),
    foldNodeProp.add({ group: foldInside }),
    languageDataProp.add({ program: data }),
  );
}

function nodeName({ token, kind, before, after }: Piece): string {
  if (kind === "magic") return kind;
  if (token.style !== "bracket") return kind === "commented" ? "comment" : token.style;
  const opens = after.opener === token;
  const level = opens ? after : before;
  if (!level.closer) return "unmatched";
  if (kind === "commented") return "comment";
  return `${opens ? "open" : "close"}${(level.depth - 1) % DEPTHS}`;
}

/** Lezer takes four numbers for a node, and a parent after its children. */
export function treeOf({ text, pieces, pythonFrom }: Reading, nodes: NodeSet): Tree {
  const buffer: number[] = [];
  const add = (name: string, from: number, to: number, firstChild = buffer.length) =>
    buffer.push(IDS.get(name) ?? 0, from, to, buffer.length - firstChild + 4);
  const openGroups: number[] = [];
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
  return Tree.build({ buffer, nodeSet: nodes, topID, length: text.length });
}
