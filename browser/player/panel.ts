/** The whole player. Its height suits the run, and is the same at every step. */

import { Controls } from "./controls";
import { element } from "./dom";
import { EnvironmentPane } from "./environment";
import { CallsPane, ExpressionPane, OutputPane, SourcePane } from "./panes";
import { at, type Recording } from "./recording";
import { depths, toLine } from "./timeline";

const LINE = 19;
/** What a pane needs beyond its lines. */
const HEADING = 36;
const MOST_HEIGHT = 500;
const KEYS = "← → step · Shift+→ over · O out · Space play";

export function mount(recording: Recording, home: ShadowRoot): void {
  const { steps } = recording;
  const source = new SourcePane(recording, (index, line) => {
    controls.go(toLine(recording, controls.index, index, line));
  });
  const expression = new ExpressionPane(recording);
  const environment = new EnvironmentPane(recording);
  const [calls, output] = [new CallsPane(recording), new OutputPane(recording)];
  const note = element("span", "note");
  note.ariaLive = "polite";
  const show = (index: number) => {
    const [step, before] = [at(steps, index), at(steps, Math.max(index - 1, 0))];
    note.textContent = note.title = step.note;
    panel.dataset.mark = step.mark;
    for (const pane of [source, expression, environment, calls, output]) pane.show(step, before);
  };
  const controls = new Controls(recording, show);

  const foot = element("div", "foot", calls.root);
  if (recording.output.length) foot.append(output.root);
  const left = element("div", "side", source.root, expression.root);
  const right = element("div", "side", environment.root, foot);
  const panes = element("div", "panes", left, right);
  const caption = element("div", "caption", note, element("span", "keys", KEYS));
  const panel = element("div", "panel", controls.root, caption, panes);
  Object.assign(panel, { tabIndex: 0, role: "group", ariaLabel: "Player" });
  for (const [name, colour] of Object.entries(recording.colours)) {
    panel.style.setProperty(`--${name}`, colour);
  }

  const heights = heightsFor(recording, environment.height);
  panes.style.height = `${heights.whole}px`;
  expression.root.style.height = `${heights.expression}px`;
  foot.style.height = `${heights.foot}px`;

  panel.onkeydown = (event) => {
    controls.press(event);
  };
  // After a click, Space should play, and not press that button again.
  controls.root.onclick = (event) => {
    if (event.detail) panel.focus({ preventScroll: true });
  };
  home.append(panel);
  controls.go(0);
  // A notebook may lay an output out only once it is scrolled into sight.
  new ResizeObserver(() => {
    show(controls.index);
  }).observe(panel);
}

function heightsFor(recording: Recording, diagram: number) {
  const room = (counts: number[], least: number, most: number) =>
    HEADING + LINE * Math.min(counts.reduce((a, b) => Math.max(a, b), least), most);
  const source = room(recording.sources.map((each) => each.lines.length), 3, Infinity);
  const lines = recording.steps.map((each) => each.expression.length);
  const printed = recording.output.join("").split("\n").length - 1;
  const foot = room([...depths(recording), printed], 2, 5);
  const wanted = Math.max(source + room(lines, 2, Infinity), HEADING + diagram + 12 + foot);
  const whole = Math.min(wanted, MOST_HEIGHT);
  return { whole, foot, expression: Math.max(whole - source, room(lines, 2, 7)) };
}
