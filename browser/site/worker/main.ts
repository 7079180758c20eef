/** A kernel's web worker. It starts Python, and hands each request to `lisp_kernel.in_browser`. */

import type { Content, FromWorker, Start, ToWorker } from "../messages";
import { Clock } from "./clock";
import { mountFiles } from "./files";
import { loadPython } from "./loading";
import { Outbox } from "./outbox";
import { ServiceWorkerLine } from "./service-worker";
import { guardStack } from "./stack";

/** `lisp_kernel/in_browser/kernel.py`. */
interface PythonKernel {
  clock_signal: number;
  answer(type: string, content: string): string;
}

interface PythonModule {
  start(dialect: string, page: object): PythonKernel;
  container_types(): Iterable<number>;
}

type Answer = (type: string, content: Content, tickets: string[]) => Content;

function post(message: FromWorker): void {
  postMessage(message);
}

async function start(options: Start): Promise<Answer> {
  const python = await loadPython(options);
  const outbox = new Outbox(post);
  const line = ServiceWorkerLine.open(options);
  const module = python.pyimport("lisp_kernel.in_browser.kernel") as PythonModule;
  guardStack(python, [...module.container_types()]);
  mountFiles(python, options, line);

  // `lisp_kernel/in_browser/page.py` describes it.
  const kernel = module.start(options.dialect, {
    has_service_worker: line !== null,
    write: outbox.write,
    publish: (type: string, content: string) => {
      outbox.publish(type, content);
    },
    ask: (prompt: string, password: boolean) => {
      outbox.settle();
      post({ kind: "ask", prompt, password });
      return line?.waitForInput();
    },
    memory_size: () => python._module.HEAP8.length,
  });
  const clock = new Clock(kernel.clock_signal, outbox.flushIfDue);
  python.setInterruptBuffer(clock.asInterruptBuffer());

  return (type, content, tickets) => {
    try {
      clock.start(tickets);
      return JSON.parse(kernel.answer(type, JSON.stringify(content))) as Content;
    } finally {
      clock.stop();
      outbox.settle();
    }
  };
}

function fail(started: boolean, error: unknown): void {
  console.error(error);
  const reason = String(error).trim().split("\n").pop() ?? "";
  post({ kind: "failed", started, reason });
}

let starting: Promise<Answer> | undefined;

addEventListener("unhandledrejection", ({ reason }) => {
  fail(false, reason);
});

addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  if (data.kind === "start") {
    starting = start(data);
    return;
  }
  void starting?.then((answer) => {
    try {
      post({ kind: "reply", content: answer(data.type, data.content, data.tickets) });
    } catch (error) {
      fail(true, error);
    }
  });
});
