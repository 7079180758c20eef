"use strict";
(Array.isArray(self["webpackChunklisp_kernel_site"]) ? self["webpackChunklisp_kernel_site"] : (self["webpackChunklisp_kernel_site"] = [])).push([[940],{

/***/ 940
(__unused_webpack_module, __webpack_exports__, __webpack_require__) {

// ESM COMPAT FLAG
__webpack_require__.r(__webpack_exports__);

// EXPORTS
__webpack_require__.d(__webpack_exports__, {
  "default": () => (/* binding */ src)
});

// EXTERNAL MODULE: consume shared module (default) @jupyterlab/coreutils@^6.0.0 (singleton)
var coreutils_6_0_singleton_ = __webpack_require__(492);
// EXTERNAL MODULE: consume shared module (default) @jupyterlite/apputils@~0.8.0 (singleton)
var apputils_0_8_singleton_ = __webpack_require__(209);
// EXTERNAL MODULE: consume shared module (default) @jupyterlite/services@~0.8.0 (singleton)
var services_0_8_singleton_ = __webpack_require__(525);
;// ./messages.ts

const INPUT_ENDPOINT = "lisp-kernel-input";
const FILES_ENDPOINT = "lisp-kernel-files";

// EXTERNAL MODULE: consume shared module (default) @lumino/coreutils@^2.0.0 (singleton)
var coreutils_2_0_singleton_ = __webpack_require__(262);
// EXTERNAL MODULE: consume shared module (default) @lumino/signaling@^2.0.0 (singleton)
var signaling_2_0_singleton_ = __webpack_require__(602);
;// ./src/question.ts

const PATIENCE_MS = 1e4;
class Question {
  settle = () => void 0;
  answer = new Promise((resolve) => this.settle = resolve);
  answerSoFar() {
    const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, "waiting"));
    return Promise.race([this.answer, late]);
  }
}

;// ./src/tickets.ts

const PRESSES = 8;
class Tickets {
  /** The last outlives every press, to tell a press from a host that forbids such URLs. */
  urls = Array.from({ length: PRESSES + 1 }, () => URL.createObjectURL(new Blob(["go"])));
  revokeNext() {
    if (this.urls.length > 1) URL.revokeObjectURL(this.urls.shift() ?? "");
  }
  dispose() {
    for (const url of this.urls) URL.revokeObjectURL(url);
  }
}

;// ./src/kernel.ts





class WorkerKernel {
  constructor(options, workerUrl, start) {
    this.options = options;
    this.workerUrl = workerUrl;
    this.start = start;
    ({ id: this.id, name: this.name, location: this.location } = options);
  }
  options;
  workerUrl;
  start;
  id;
  name;
  location;
  ready = Promise.resolve();
  disposed = new signaling_2_0_singleton_.Signal(this);
  isDisposed = false;
  worker = null;
  waiting = [];
  current = null;
  tickets = null;
  question = null;
  /** It never keeps JupyterLite waiting, whose own queue drops requests after an error. */
  handleMessage(message) {
    const { header, content } = message;
    if (header.msg_type === "input_reply") {
      this.question?.settle({ line: content.value });
    } else if (header.msg_type.endsWith("_request")) {
      this.waiting.push(message);
      this.sendNext();
    }
    return Promise.resolve();
  }
  interrupt() {
    this.abortWaitingCells();
    if (this.question) this.question.settle("stopped");
    else this.tickets?.revokeNext();
  }
  async input() {
    const question = this.question;
    const answer = await question?.answerSoFar() ?? "waiting";
    if (answer !== "waiting" && this.question === question) this.question = null;
    return answer;
  }
  dispose() {
    if (this.isDisposed) return;
    this.isDisposed = true;
    this.worker?.terminate();
    this.tickets?.dispose();
    this.disposed.emit();
  }
  sendNext() {
    const request = this.current ? void 0 : this.waiting.shift();
    if (!request) return;
    this.current = request;
    this.tickets = isCell(request) ? new Tickets() : null;
    this.send(request, "iopub", "status", { execution_state: "busy" });
    this.worker ??= this.startedWorker();
    this.worker.postMessage({
      kind: "request",
      type: request.header.msg_type,
      content: request.content,
      tickets: this.tickets?.urls ?? []
    });
  }
  startedWorker() {
    const worker = new Worker(this.workerUrl, { type: "module", name: this.name });
    worker.onmessage = ({ data }) => {
      if (worker === this.worker) this.receive(data);
    };
    worker.onerror = () => {
      if (worker === this.worker) this.fail(false, `cannot run ${this.workerUrl}`);
    };
    worker.postMessage(this.start);
    return worker;
  }
  receive(message) {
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
  fail(started, reason) {
    this.worker?.terminate();
    this.worker = null;
    const evalue = started ? `the kernel has crashed (${reason}), and its definitions are gone: run your cells again` : `the kernel could not start (${reason}): run the cell again to retry`;
    const error = { ename: "KernelError", evalue, traceback: [`KernelError: ${evalue}`] };
    if (this.current && isCell(this.current)) this.send(this.current, "iopub", "error", error);
    this.finish({ status: "error", execution_count: null, ...error });
  }
  finish(reply) {
    const request = this.current;
    if (!request) return;
    this.tickets?.dispose();
    this.current = this.tickets = this.question = null;
    this.reply(request, reply);
    const { stop_on_error: stops = true } = request.content;
    if (isCell(request) && reply.status === "error" && stops) this.abortWaitingCells();
    this.sendNext();
  }
  abortWaitingCells() {
    const cells = this.waiting.filter(isCell);
    this.waiting = this.waiting.filter((each) => !isCell(each));
    for (const cell of cells) this.reply(cell, { status: "aborted", execution_count: null });
    if (cells.length && this.current) {
      this.send(this.current, "iopub", "status", { execution_state: "busy" });
    }
  }
  reply(request, content) {
    const type = request.header.msg_type.replace(/_request$/, "_reply");
    this.send(request, request.channel, type, content);
    this.send(request, "iopub", "status", { execution_state: "idle" });
  }
  send(parent, channel, type, content) {
    const date = (/* @__PURE__ */ new Date()).toISOString();
    const header = { ...parent.header, msg_id: coreutils_2_0_singleton_.UUID.uuid4(), msg_type: type, date };
    const message = { channel, header, parent_header: parent.header, metadata: {}, content };
    this.options.sendMessage(message);
  }
}
function isCell({ header }) {
  return header.msg_type === "execute_request";
}

;// ./src/saving.ts

const MS_BEFORE_SAVING = 1500;
function keepSaved(context, isWanted) {
  const { model } = context;
  const plainSave = context.save.bind(context);
  let changes = 0;
  let isDue = false;
  let lastSave = Promise.resolve();
  async function save() {
    const before = changes;
    await plainSave();
    if (changes !== before) model.dirty = true;
  }
  async function saveSoon() {
    await context.ready;
    do {
      await new Promise((resolve) => setTimeout(resolve, MS_BEFORE_SAVING));
      if (context.isDisposed || !isWanted()) return;
      if (model.dirty) await context.save();
    } while (model.dirty);
  }
  context.save = () => lastSave = lastSave.then(save, save);
  model.contentChanged.connect(() => {
    changes += 1;
    if (isDue) return;
    isDue = true;
    void saveSoon().catch(console.warn).finally(() => isDue = false);
  });
}
function activate({ commands, docRegistry }) {
  const kept = /* @__PURE__ */ new WeakSet();
  for (const factory of ["Notebook", "Editor"]) {
    docRegistry.addWidgetExtension(factory, {
      createNew(_, context) {
        if (kept.has(context)) return;
        kept.add(context);
        keepSaved(context, () => commands.isToggled("docmanager:toggle-autosave"));
      }
    });
  }
}
const saving = {
  id: "lisp-kernel-site:saving",
  description: "Saves a document soon after each change.",
  autoStart: true,
  activate
};

;// ./src/index.ts







function src_activate(app, specs, client, serviceWorker) {
  const settings = JSON.parse(coreutils_6_0_singleton_.PageConfig.getOption("lispKernel"));
  const baseUrl = coreutils_6_0_singleton_.PageConfig.getBaseUrl();
  const whole = (address) => new URL(address, baseUrl).href;
  const kernels = /* @__PURE__ */ new Map();
  for (const { name, title, logo } of settings.dialects) {
    const resources = { "logo-svg": whole(logo), "logo-64x64": whole(logo) };
    specs.register({
      spec: { name, display_name: title, language: name, argv: [], resources },
      create: async (options) => {
        await settled(serviceWorker);
        const kernel = new WorkerKernel(options, whole(settings.worker), {
          kind: "start",
          kernelId: options.id,
          dialect: name,
          folder: options.location,
          baseUrl,
          packagesUrl: whole(settings.packages),
          loaderUrl: whole(settings.loader),
          runtimeUrl: whole(settings.runtime),
          pageId: serviceWorker.browsingContextId
        });
        kernels.set(kernel.id, kernel);
        kernel.disposed.connect(() => kernels.delete(kernel.id));
        return kernel;
      }
    });
  }
  serviceWorker.registerStdinHandler(
    INPUT_ENDPOINT,
    async (id) => await kernels.get(id)?.input() ?? "stopped"
  );
  const files = new services_0_8_singleton_.DriveContentsProcessor({ contentsManager: app.serviceManager.contents });
  serviceWorker.registerStdinHandler(
    FILES_ENDPOINT,
    (request) => files.processDriveRequest(request).then(
      (result) => ({ result }),
      () => null
    )
  );
  const interrupt = client.interrupt.bind(client);
  client.interrupt = (id) => {
    kernels.get(id)?.interrupt();
    return interrupt(id);
  };
}
async function settled(manager) {
  if (!("serviceWorker" in navigator)) return;
  await manager.ready.catch(() => void 0);
  const registration = await navigator.serviceWorker.getRegistration().catch(() => void 0);
  const worker = registration?.active ?? registration?.waiting ?? registration?.installing;
  while (worker && worker.state !== "activated" && worker.state !== "redundant") {
    await new Promise((resolve) => {
      worker.addEventListener("statechange", resolve, { once: true });
    });
  }
}
const src_plugin = {
  id: "lisp-kernel-site:kernels",
  description: "Runs lisp-kernel's dialects on Pyodide.",
  autoStart: true,
  requires: [services_0_8_singleton_.IKernelSpecs, services_0_8_singleton_.IKernelClient, apputils_0_8_singleton_.IServiceWorkerManager],
  activate: src_activate
};
/* harmony default export */ const src = ([src_plugin, saving]);


/***/ }

}]);