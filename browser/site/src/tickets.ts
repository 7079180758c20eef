/**
 * How the stop button reaches a worker that is busy, and so reads no messages.
 *
 * Shared memory would need headers that a plain host does not send. So each cell comes with some
 * blob URLs, the worker keeps fetching the first, and each press of the button revokes one.
 */

/** Python code may catch an interrupt, and need another. */
const PRESSES = 8;

export class Tickets {
  /** The last outlives every press, to tell a press from a host that forbids such URLs. */
  readonly urls = Array.from({ length: PRESSES + 1 }, () => URL.createObjectURL(new Blob(["go"])));

  revokeNext(): void {
    if (this.urls.length > 1) URL.revokeObjectURL(this.urls.shift() ?? "");
  }

  dispose(): void {
    for (const url of this.urls) URL.revokeObjectURL(url);
  }
}
