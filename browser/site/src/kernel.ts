/** The page's half of a kernel. It queues requests for a worker, and addresses what comes back. */

import type { KernelMessage } from "@jupyterlab/services";
import type { IKernel } from "@jupyterlite/services";
import { UUID } from "@lumino/coreutils";
import { Signal } from "@lumino/signaling";

import type { Content, FromWorker, InputAnswer, Start, ToWorker } from "../messages";
import { Question } from "./question";
import { Tickets } from "./tickets";

type Message = KernelMessage.IMessage;

export class WorkerKernel implements IKernel {
  readonly id: string;
  readonly name: string;
  readonly location: string;
  readonly ready = Promise.resolve();
  readonly disposed = new Signal<this, void>(this);
  isDisposed = false;

  private worker: Worker | null = null;
  private waiting: Message[] = [];
  private current: Message | null = null;
  private tickets: Tickets | null = null;
  private question: Question | null = null;

  constructor(
    private readonly options: IKernel.IOptions,
    private readonly workerUrl: string,
    private readonly start: Start,
  ) {
    ({ id: this.id, name: this.name, location: this.location } = options);
  }

  /** It never keeps JupyterLite waiting, whose own queue drops requests after an error. */
  handleMessage(message: Message): Promise<void> {
    const { header, content } = message;
    if (header.msg_type === "input_reply") {
      this.question?.settle({ line: (content as { value: string }).value });
    } else if (header.msg_type.endsWith("_request")) {
      this.waiting.push(message);
      this.sendNext();
    }
    return Promise.resolve();
  }

  interrupt(): void {
    this.abortWaitingCells();
    if (this.question) this.question.settle("stopped");
    else this.tickets?.revokeNext();
  }

  async input(): Promise<InputAnswer> {
    const question = this.question;
    const answer = (await question?.answerSoFar()) ?? "waiting";
    if (answer !== "waiting" && this.question === question) this.question = null;
    return answer;
  }

  dispose(): void {
    if (this.isDisposed) return;
    this.isDisposed = true;
    this.worker?.terminate();
    this.tickets?.dispose();
    this.disposed.emit();
  }

  private sendNext(): void {
    const request = this.current ? undefined : this.waiting.shift();
    if (!request) return;
    this.current = request;
    this.tickets = isCell(request) ? new Tickets() : null;
    this.send(request, "iopub", "status", { execution_state: "busy" });
    this.worker ??= this.startedWorker();
    this.worker.postMessage({
      kind: "request",
      type: request.header.msg_type,
      content: request.content as Content,
      tickets: this.tickets?.urls ?? [],
    } satisfies ToWorker);
  }

  private startedWorker(): Worker {
    const worker = new Worker(this.workerUrl, { type: "module", name: this.name });
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if (worker === this.worker) this.receive(data);
    };
    worker.onerror = () => {
      if (worker === this.worker) this.fail(false, `cannot run ${this.workerUrl}`);
    };
    worker.postMessage(this.start satisfies ToWorker);
    return worker;
  }

  private receive(message: FromWorker): void {
    const request = this.current;
    if (message.kind === "failed") {
      this.fail(message.started, message.reason);
    } else if (request && message.kind === "publish") {
      this.send(request, "iopub", message.type, message.content);
    } else if (request && message.kind === "ask") {
      const { prompt, password } = message;
      this.question = new Question();
      this.send(request, "stdin", "input_request", { prompt, password });
    } else if (message.kind === "reply") {
      this.finish(message.content);
    }
  }

  /** The next request gets a new worker. */
  private fail(started: boolean, reason: string): void {
    this.worker?.terminate();
    this.worker = null;
    const evalue = started
      ? `the kernel has crashed (${reason}), and its definitions are gone: run your cells again`
      : `the kernel could not start (${reason}): run the cell again to retry`;
    const error = { ename: "KernelError", evalue, traceback: [`KernelError: ${evalue}`] };
    if (this.current && isCell(this.current)) this.send(this.current, "iopub", "error", error);
    this.finish({ status: "error", execution_count: null, ...error });
  }

  private finish(reply: Content): void {
    const request = this.current;
    if (!request) return;
    this.tickets?.dispose();
    this.current = this.tickets = this.question = null;
    this.reply(request, reply);
    const { stop_on_error: stops = true } = request.content as { stop_on_error?: boolean };
    if (isCell(request) && reply.status === "error" && stops) this.abortWaitingCells();
    this.sendNext();
  }

  private abortWaitingCells(): void {
    const cells = this.waiting.filter(isCell);
    this.waiting = this.waiting.filter((each) => !isCell(each));
    for (const cell of cells) this.reply(cell, { status: "aborted", execution_count: null });
    if (cells.length && this.current) {
      this.send(this.current, "iopub", "status", { execution_state: "busy" });
    }
  }

  private reply(request: Message, content: Content): void {
    const type = request.header.msg_type.replace(/_request$/, "_reply");
    this.send(request, request.channel, type, content);
    this.send(request, "iopub", "status", { execution_state: "idle" });
  }

  private send(parent: Message, channel: string, type: string, content: Content): void {
    const date = new Date().toISOString();
    const header = { ...parent.header, msg_id: UUID.uuid4(), msg_type: type, date };
    const message = { channel, header, parent_header: parent.header, metadata: {}, content };
    this.options.sendMessage(message as Message);
  }
}

function isCell({ header }: Message): boolean {
  return header.msg_type === "execute_request";
}
