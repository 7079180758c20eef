/** A request for input that the user has yet to answer. */

import type { InputAnswer } from "../messages";

/** A browser ends a service worker that takes minutes over one fetch, so the worker asks anew. */
const PATIENCE_MS = 10_000;

export class Question {
  settle: (answer: InputAnswer) => void = () => undefined;
  private readonly answer = new Promise<InputAnswer>((resolve) => (this.settle = resolve));

  answerSoFar(): Promise<InputAnswer> {
    const late = new Promise<InputAnswer>((resolve) => setTimeout(resolve, PATIENCE_MS, "waiting"));
    return Promise.race([this.answer, late]);
  }
}
