/** JupyterLite's service worker, which takes a request to the page, and brings back its answer. */

import { FILES_ENDPOINT, INPUT_ENDPOINT } from "../messages";
import type { FilesAnswer, InputAnswer, Start } from "../messages";
import { fetchJsonNow } from "./blocking";

export class ServiceWorkerLine {
  private constructor(private readonly options: Start) {}

  /** Null if there is none, as on a page that is not served by HTTPS. */
  static open(options: Start): ServiceWorkerLine | null {
    const line = new ServiceWorkerLine(options);
    return line.askOfFiles({ method: "lookup", path: "" })?.result ? line : null;
  }

  askOfFiles(request: object): FilesAnswer {
    return this.ask(FILES_ENDPOINT, request) as FilesAnswer;
  }

  /** Undefined if the user presses the stop button instead. */
  waitForInput(): string | undefined {
    for (;;) {
      const answer = this.ask(INPUT_ENDPOINT, this.options.kernelId);
      if (answer !== "waiting") return (answer as Exclude<InputAnswer, string> | null)?.line;
    }
  }

  private ask(endpoint: string, data: unknown): unknown {
    const { baseUrl, pageId } = this.options;
    return fetchJsonNow(`${baseUrl}api/stdin/${endpoint}`, { browsingContextId: pageId, data });
  }
}
