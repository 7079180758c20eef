import { element } from "./dom";

const MARGIN = 22;

/** A titled part of the panel, which scrolls by itself. */
export class Pane {
  readonly root: HTMLElement;
  /** Beside the title. */
  protected readonly remark = element("span", "remark");
  protected readonly body = element("div", "body");

  constructor(title: string) {
    const heading = element("header", "", title, this.remark);
    this.root = element("section", title.toLowerCase(), heading, this.body);
    this.root.ariaLabel = title;
    this.body.tabIndex = -1;
  }

  /** Scrolls as little as it can, and never the page. Where not all fit, the last wins. */
  protected reveal(parts: Iterable<Element>): void {
    const top = this.body.getBoundingClientRect().top - this.body.scrollTop;
    let scroll = this.body.scrollTop;
    for (const part of parts) {
      const place = part.getBoundingClientRect();
      scroll = Math.max(scroll, place.bottom - top + MARGIN - this.body.clientHeight);
      scroll = Math.min(scroll, place.top - top - MARGIN);
    }
    this.body.scrollTop = scroll;
  }

  protected revealMarks(): void {
    const marks = [...this.body.querySelectorAll(".next, .new, .failed")];
    this.reveal([...marks.slice(-1), ...marks.slice(0, 1)]);
  }
}
