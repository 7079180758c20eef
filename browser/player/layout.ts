/**
 * A place for every box, chosen once for the whole run, so that nothing moves between steps.
 *
 * Frames stand in one column and functions in another. Two boxes may have the same place if they
 * are never there at the same time, as the frames of a loop are not.
 */

import { at, type Recording } from "./recording";

export const ROW = 21;
export const FUNCTION_HEIGHT = 19;
const PADDING = 4;
const FRAME_GAP = 9;

export interface Place {
  top: number;
  height: number;
  /** Its first step and its last. */
  first: number;
  last: number;
  /** The row of each name that a frame ever has. The title is row 0. */
  rows: Map<string, number>;
  /** A function's first pointer: a frame, and a name in it. */
  namedBy?: [frame: number, name: string];
}

export function arrange(recording: Recording): Place[] {
  const places = lifetimes(recording);
  const isFrame = (box: number) => at(recording.boxes, box).label !== "";
  const boxes = [...places.keys()];
  const frames = new Column(FRAME_GAP);
  for (const box of boxes.filter(isFrame)) {
    const place = at(places, box);
    place.height = (place.rows.size + 1) * ROW + PADDING;
    frames.add(place, 0);
  }
  const functions = new Column(ROW - FUNCTION_HEIGHT);
  for (const box of boxes.filter((each) => !isFrame(each))) {
    const place = at(places, box);
    const parent = at(recording.boxes, box).parent;
    const [frame, name] = place.namedBy ?? [parent, ""];
    // Beside its own frame, or beside its name if it has nothing but the global one.
    const home = at(places, parent === 0 ? frame : parent);
    const row = parent === 0 || frame === parent ? (home.rows.get(name) ?? 0) : 0;
    place.height = FUNCTION_HEIGHT;
    functions.add(place, middleOfRow(home, row) - FUNCTION_HEIGHT / 2);
  }
  return places;
}

export function middleOfRow(frame: Place, row: number): number {
  return frame.top + (row + 0.5) * ROW + 1;
}

function lifetimes(recording: Recording): Place[] {
  const places = recording.boxes.map(
    (): Place => ({ top: 0, height: 0, first: Infinity, last: 0, rows: new Map() }),
  );
  recording.steps.forEach((step, index) => {
    for (const content of step.contents) {
      const place = at(places, at(recording.contents, content)[0]);
      place.first = Math.min(place.first, index);
      place.last = index;
    }
  });
  for (const [box, rows] of recording.contents) {
    const names = at(places, box).rows;
    for (const row of rows) {
      const [name, , functions] = at(recording.rows, row);
      if (!names.has(name)) names.set(name, names.size + 1);
      for (const each of functions) at(places, each).namedBy ??= [box, name];
    }
  }
  return places;
}

/** Boxes must be added in the order in which they appear. */
class Column {
  /** From the top down. */
  private standing: Place[] = [];

  constructor(private readonly gap: number) {}

  /** In the first space that is free, from `least` down. */
  add(place: Place, least: number): void {
    this.standing = this.standing.filter((other) => other.last >= place.first);
    place.top = least;
    for (const other of this.standing) {
      if (place.top + place.height + this.gap <= other.top) break;
      place.top = Math.max(place.top, other.top + other.height + this.gap);
    }
    this.standing.push(place);
    this.standing.sort((a, b) => a.top - b.top);
  }
}
