/** The panes that hold text. */

import { element } from "./dom";
import { Pane } from "./pane";
import { at, callsFrom, NONE, type Recording, spansOf, type Step, textOf } from "./recording";

const MOST_CALLS = 200;
const MOST_INDENT = 16;

export class SourcePane extends Pane {
  constructor(
    private readonly recording: Recording,
    private readonly goToLine: (source: number, line: number) => void,
  ) {
    super("Source");
  }

  show(step: Step): void {
    const [index, markedLines] = this.recording.places[step.place] ?? [0, []];
    const source = this.recording.sources[index];
    if (!source) return;
    const marked = new Map(markedLines);
    this.remark.textContent = this.recording.sources.length > 1 ? source.name : "";
    const lines = source.lines.map(([number, line]) => {
      const label = element("span", "line-number", String(number));
      label.title = "Go to the next step on this line";
      label.onclick = () => {
        this.goToLine(index, number);
      };
      const code = element("span", "", ...spansOf(this.recording, marked.get(number) ?? line));
      // What wraps stands in from the start of its own line.
      const indent = Math.min(textOf(this.recording, line).search(/\S|$/), MOST_INDENT) + 2;
      Object.assign(code.style, { paddingLeft: `${indent}ch`, textIndent: `-${indent}ch` });
      return element("div", number === markedLines[0]?.[0] ? "line here" : "line", label, code);
    });
    this.body.replaceChildren(...lines);
    this.revealMarks();
  }
}

export class ExpressionPane extends Pane {
  constructor(private readonly recording: Recording) {
    super("Expression");
  }

  show(step: Step): void {
    const lines = step.expression.map((line) => spansOf(this.recording, line));
    this.body.replaceChildren(...lines.map((spans) => element("div", "", ...spans)));
    this.revealMarks();
  }
}

export class CallsPane extends Pane {
  constructor(private readonly recording: Recording) {
    super("Calls");
  }

  show(step: Step): void {
    const calls = [...callsFrom(this.recording, step.call)];
    const entries = calls.slice(0, MOST_CALLS).map((call) => this.entry(call));
    if (calls.length > MOST_CALLS) {
      entries.push(element("div", "muted", `… and ${calls.length - MOST_CALLS} more`));
    }
    this.remark.textContent = calls.length > 1 ? `${calls.length - 1} waiting` : "";
    this.body.replaceChildren(...entries);
    this.body.scrollTop = 0;
  }

  private entry(index: number): HTMLElement {
    const call = at(this.recording.calls, index);
    const label = call.frame === NONE ? "" : at(this.recording.boxes, call.frame).label;
    const text = element("span", "clipped", ...spansOf(this.recording, call.text));
    const entry = element("div", "call", element("span", "label", label), text);
    if (call.tail) entry.append(element("span", "remark", "tail call"));
    entry.title = textOf(this.recording, call.text);
    return entry;
  }
}

export class OutputPane extends Pane {
  constructor(private readonly recording: Recording) {
    super("Output");
  }

  show(step: Step, before: Step): void {
    const { output } = this.recording;
    this.body.replaceChildren(
      output.slice(0, before.printed).join(""),
      element("span", "new", output.slice(before.printed, step.printed).join("")),
    );
    this.body.scrollTop = this.body.scrollHeight;
  }
}
