/** What `lisp_kernel/views/player/packing.py` writes. A number is a place in a table, or NONE. */

import { element } from "./dom";

export const NONE = -1;

export type Run = [classes: string, text: string];
export type NumberedLine = [number: number, line: number];
export type Row = [name: string, value: number, functions: number[]];

/** How things stand just before what the note says is done. */
export interface Step {
  note: string;
  mark: string;
  expression: number[];
  place: number;
  /** The innermost call. */
  call: number;
  /** The box of the current frame. */
  frame: number;
  /** One for each box that is there. */
  contents: number[];
  /** Whether there was no room for some boxes. */
  cut: boolean;
  /** How many pieces of the output there are so far. */
  printed: number;
}

export interface Call {
  text: number;
  outer: number;
  frame: number;
  tail: boolean;
}

/** A frame, which has a label, or a function, which has code. The first is the global frame. */
export interface Box {
  label: string;
  title: number;
  parent: number;
  code: number[];
}

export interface Recording {
  steps: Step[];
  sources: { name: string; lines: NumberedLine[] }[];
  /** The lines of a source that have a mark. */
  places: [source: number, lines: NumberedLine[]][];
  /** Each comes after the one that waits for it. */
  calls: Call[];
  boxes: Box[];
  contents: [box: number, rows: number[]][];
  rows: Row[];
  lines: Run[][];
  output: string[];
  colours: Record<string, string>;
}

export async function unpack(packed: string): Promise<Recording> {
  const bytes = Uint8Array.from(atob(packed), (each) => each.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return (await new Response(stream).json()) as Recording;
}

export function at<Item>(table: readonly Item[], index: number): Item {
  const item = table[index];
  if (item === undefined) throw new RangeError(`the recording has no entry ${index}`);
  return item;
}

export function textOf(recording: Recording, line: number): string {
  return at(recording.lines, line)
    .map(([, text]) => text)
    .join("");
}

export function spansOf(recording: Recording, line: number): HTMLElement[] {
  return at(recording.lines, line).map(([classes, text]) => element("span", classes, text));
}

/** A call and all that wait for it, innermost first. */
export function* callsFrom(recording: Recording, innermost: number): Generator<number> {
  for (let call = innermost; call !== NONE; call = at(recording.calls, call).outer) yield call;
}
