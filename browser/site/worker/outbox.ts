/**
 * Output on its way to the page. Printed text is gathered, and sent a few times a second.
 *
 * An endless loop that prints could bury the page, and the stop button with it. So a cell may show
 * only so much until it clears its output, and only so fast.
 */

import type { Content, FromWorker } from "../messages";

const MS_BETWEEN_FLUSHES = 100;
const MOST_CHARACTERS = 100_000;
const MOST_OUTPUTS = 300;
/** So much of the text that is left out is shown when the cell ends. */
const LAST_CHARACTERS = 2_000;
const NOTICE = "\n… That is all that a cell can show in a browser. Its last lines follow when it ends.\n";
/** What the page is taken to spend on a message, and how far it may fall behind. */
const MS_A_MESSAGE = 20;
const CHARACTERS_A_MS = 200;
const MOST_MS_BEHIND = 2_000;

export class Outbox {
  private stream = "";
  private text = "";
  private lastFlush = -Infinity;
  private characters = 0;
  private outputs = 0;
  /** Null until there is too much. */
  private leftOut: string | null = null;
  private pageFreeAt = 0;

  constructor(private readonly post: (message: FromWorker) => void) {}

  readonly write = (stream: string, text: string): void => {
    if (this.leftOut !== null) {
      this.leftOut += text;
      if (this.leftOut.length > MOST_CHARACTERS) this.leftOut = lastLines(this.leftOut);
      return;
    }
    if (stream !== this.stream) this.beginOutput(stream);
    const room = this.outputs > MOST_OUTPUTS ? 0 : MOST_CHARACTERS - this.characters;
    this.text += text.slice(0, room);
    this.characters += text.length;
    if (text.length > room) this.overflow(text.slice(room));
  };

  publish(type: string, json: string): void {
    if (type === "display_data") {
      this.beginOutput("");
      if (this.outputs > MOST_OUTPUTS && this.leftOut === null) this.overflow("");
      if (this.leftOut !== null) return;
      this.keepPace(json.length);
    } else {
      this.settle();
      if (type === "clear_output") this.keepPace(0);
    }
    this.post({ kind: "publish", type, content: JSON.parse(json) as Content });
  }

  readonly flushIfDue = (): void => {
    if (performance.now() - this.lastFlush >= MS_BETWEEN_FLUSHES) this.flush();
  };

  /** Send all that is held back, and start counting afresh. */
  settle(): void {
    this.flush();
    if (this.leftOut) this.send("stdout", lastLines(this.leftOut));
    this.stream = "";
    this.leftOut = null;
    this.characters = this.outputs = 0;
  }

  private beginOutput(stream: string): void {
    this.flush();
    this.stream = stream;
    this.outputs += 1;
  }

  private overflow(rest: string): void {
    this.flush();
    this.send("stderr", NOTICE);
    this.leftOut = rest;
  }

  private flush(): void {
    if (this.text) this.send(this.stream, this.text);
    this.text = "";
  }

  private send(name: string, text: string): void {
    this.keepPace(text.length);
    this.post({ kind: "publish", type: "stream", content: { name, text: text.toWellFormed() } });
    this.lastFlush = performance.now();
  }

  private keepPace(characters: number): void {
    while (performance.now() < this.pageFreeAt - MOST_MS_BEHIND); // a worker cannot sleep
    const cost = Math.min(MS_A_MESSAGE + characters / CHARACTERS_A_MS, MOST_MS_BEHIND);
    this.pageFreeAt = Math.max(this.pageFreeAt, performance.now()) + cost;
  }
}

function lastLines(text: string): string {
  if (text.length <= LAST_CHARACTERS) return text;
  return text.slice(-LAST_CHARACTERS).replace(/^.*\n(?=.)/, "");
}
