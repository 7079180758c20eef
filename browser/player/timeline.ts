/** Where each command leads. Each function takes a step's index, and gives another. */

import { at, callsFrom, NONE, type Recording, type Step } from "./recording";

export type Direction = 1 | -1;

/** The nearest step that passes the test, or else the one at that end. */
function seek(steps: Step[], from: number, way: Direction, test: (step: Step) => boolean): number {
  let index = from + way;
  while (index > 0 && index < steps.length - 1 && !test(at(steps, index))) index += way;
  return index;
}

function seekCalls(recording: Recording, from: number, way: Direction, innermost: number): number {
  const wanted = new Set([NONE, ...callsFrom(recording, innermost)]);
  return seek(recording.steps, from, way, (step) => wanted.has(step.call));
}

/** Past any call that begins here. A tail call never comes back, so that leads to the caller. */
export function over(recording: Recording, from: number, way: Direction): number {
  return seekCalls(recording, from, way, at(recording.steps, from).call);
}

export function out(recording: Recording, from: number): number {
  const call = recording.calls[at(recording.steps, from).call];
  return call ? seekCalls(recording, from, 1, call.outer) : from;
}

/** The next time that the run comes to a form which starts on a line, going round at the end. */
export function toLine(recording: Recording, from: number, source: number, line: number): number {
  const isThere = (index: number) => {
    const place = recording.places[recording.steps[index]?.place ?? NONE];
    return place?.[0] === source && place[1][0]?.[0] === line;
  };
  const arrivals = [...recording.steps.keys()].filter((i) => isThere(i) && !isThere(i - 1));
  return arrivals.find((index) => index > from) ?? arrivals[0] ?? from;
}

/** How many calls are under way at each step. */
export function depths(recording: Recording): number[] {
  const ofCalls: number[] = [];
  for (const call of recording.calls) ofCalls.push((ofCalls[call.outer] ?? 0) + 1);
  return recording.steps.map((step) => ofCalls[step.call] ?? 0);
}
