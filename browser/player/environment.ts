/** The environment diagram. */

import { element, shape } from "./dom";
import { arrange, middleOfRow, type Place, ROW } from "./layout";
import { Pane } from "./pane";
import { at, NONE, type Recording, spansOf, type Step, textOf } from "./recording";

/** Left of the frames, for the arrows to their parents, and right of them, for the pointers. */
const GUTTER = 26;
const LEAST_BETWEEN = 40;
const MOST_BETWEEN = 90;
const LANES = 3;
const LEAST_FRAME = 170;
const WIDEST_FUNCTION = 140;
const CHARACTER = 7.9;

type Contents = Map<number, number[]>;

export class EnvironmentPane extends Pane {
  readonly height: number;
  private readonly places: Place[];
  private readonly canvas = element("div", "canvas");
  /** The widths that would cut nothing. */
  private readonly wanted = { frame: LEAST_FRAME, function: 0 };
  private frameWidth = 0;
  private functionsLeft = 0;

  constructor(private readonly recording: Recording) {
    super("Environment");
    this.places = arrange(recording);
    this.height = this.places.reduce((most, each) => Math.max(most, each.top + each.height), 0);
    this.canvas.style.height = `${this.height + 6}px`;
    this.body.append(this.canvas);
    const width = (line: number, more: string) =>
      (textOf(recording, line).length + more.length) * CHARACTER;
    for (const { label, title } of recording.boxes) {
      const kind = label ? "frame" : "function";
      this.wanted[kind] = Math.max(this.wanted[kind], width(title, label) + 18);
    }
    for (const [name, value] of recording.rows) {
      this.wanted.frame = Math.max(this.wanted.frame, width(value, name) + 42);
    }
  }

  show(step: Step, before: Step): void {
    this.shareWidth();
    const [now, old] = [this.contentsOf(step), this.contentsOf(before)];
    const inScope = this.ancestry(step.frame);
    const wires = shape("svg", { class: "wires" });
    const drawn = [...now].map(([box, rows]) => {
      const isFrame = at(this.recording.boxes, box).label !== "";
      const made = isFrame ? this.frame(box, rows, old.get(box), wires) : this.closure(box, wires);
      if (box && inScope.includes(box)) wires.append(this.toParent(box, "parent in-scope"));
      else if (box && isFrame) wires.prepend(this.toParent(box, "parent"));
      made.classList.toggle("fresh", !old.has(box));
      made.classList.toggle("current", box === step.frame);
      made.classList.toggle("in-scope", inScope.includes(box));
      made.dataset.box = String(box);
      made.style.top = `${at(this.places, box).top}px`;
      made.style.height = `${at(this.places, box).height}px`;
      return made;
    });
    this.canvas.replaceChildren(...drawn, wires);
    this.remark.textContent = step.cut ? "only the nearest part" : "";
    const find = (selector: string) => [...this.canvas.querySelectorAll(selector)];
    this.reveal([...find(".fresh"), ...find(".current"), ...find(":not(.fresh) > .changed")]);
  }

  private shareWidth(): void {
    const functions = Math.min(this.wanted.function, WIDEST_FUNCTION);
    const room = this.canvas.clientWidth - GUTTER - (functions && LEAST_BETWEEN + functions);
    this.frameWidth = Math.max(Math.min(this.wanted.frame, room), LEAST_FRAME / 2);
    const between = Math.min(LEAST_BETWEEN + Math.max(room - this.frameWidth, 0), MOST_BETWEEN);
    this.functionsLeft = GUTTER + this.frameWidth + between;
  }

  private contentsOf(step: Step): Contents {
    return new Map(step.contents.map((each) => at(this.recording.contents, each)));
  }

  private ancestry(innermost: number): number[] {
    const found = [];
    for (let box = innermost; box !== NONE; box = at(this.recording.boxes, box).parent) {
      found.push(box);
    }
    return found;
  }

  private frame(box: number, rows: number[], old: number[] | undefined, wires: SVGElement) {
    const { label, title } = at(this.recording.boxes, box);
    const place = at(this.places, box);
    const heading = [element("span", "label", label), ...spansOf(this.recording, title)];
    const made = element("div", "frame", element("div", "title clipped", ...heading));
    made.style.left = `${GUTTER}px`;
    made.style.width = `${this.frameWidth}px`;
    for (const row of rows) {
      const [name, value, functions] = at(this.recording.rows, row);
      const number = place.rows.get(name) ?? 0;
      const isChanged = !old?.includes(row);
      const shown = element("span", "value clipped", ...spansOf(this.recording, value));
      const line = element("div", "binding", element("span", "name clipped", name), shown);
      line.classList.toggle("changed", isChanged);
      line.classList.toggle("points", functions.length > 0);
      line.style.top = `${number * ROW}px`;
      line.title = `${name} ${textOf(this.recording, value)}`;
      made.append(line);
      const y = middleOfRow(place, number);
      wires.append(...functions.map((each) => this.pointer(y, each, isChanged)));
    }
    return made;
  }

  private closure(box: number, wires: SVGElement): HTMLElement {
    const { title, parent, code } = at(this.recording.boxes, box);
    const made = element("div", "closure clipped", ...spansOf(this.recording, title));
    const home = `made in ${at(this.recording.boxes, parent).label}`;
    made.title = [...code.map((line) => textOf(this.recording, line)), home].join("\n");
    const right = GUTTER + this.frameWidth;
    made.style.left = `${this.functionsLeft}px`;
    made.style.maxWidth = `calc(100% - ${this.functionsLeft}px)`;
    if (parent) {
      const [from, to] = [at(this.places, box).top + 5, at(this.places, parent).top + 6];
      wires.append(curve("captures", this.functionsLeft + 2, from, right, to));
    }
    return made;
  }

  private pointer(y: number, box: number, isChanged: boolean): SVGElement {
    const { top, height } = at(this.places, box);
    const right = GUTTER + this.frameWidth;
    const kind = isChanged ? "pointer changed" : "pointer";
    const wire = curve(kind, right - 10, y, this.functionsLeft, top + height / 2);
    wire.append(shape("circle", { cx: right - 10, cy: y, r: 2.5 }));
    return wire;
  }

  /** The children of one frame share a lane. */
  private toParent(box: number, kind: string): SVGElement {
    const parent = at(this.recording.boxes, box).parent;
    const lane = 2 + 6 * ((this.ancestry(parent).length - 1) % LANES);
    const from = middleOfRow(at(this.places, box), 0) - 4;
    const to = middleOfRow(at(this.places, parent), 0) + 4;
    return arrow(kind, `M${GUTTER} ${from}H${lane}V${to}`, GUTTER, to, 1);
  }
}

function curve(kind: string, x1: number, y1: number, x2: number, y2: number): SVGElement {
  const way = Math.sign(x2 - x1);
  const [middle, end] = [(x1 + x2) / 2, x2 - 7 * way];
  const bend = `${middle + 8 * way} ${y1} ${middle - 8 * way} ${y2}`;
  return arrow(kind, `M${x1} ${y1}C${bend} ${end} ${y2}`, x2, y2, way);
}

/** The path goes on level to its tip, rightwards or leftwards. */
function arrow(kind: string, path: string, x: number, y: number, way: number): SVGElement {
  const wire = shape("g", { class: kind });
  const back = x - 7 * way;
  wire.append(
    shape("path", { d: `${path}H${back}` }),
    shape("polygon", { points: `${x},${y} ${back},${y - 3.5} ${back},${y + 3.5}` }),
  );
  return wire;
}
