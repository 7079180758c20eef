/** What the page and a kernel's worker say to each other. */

export type Content = Record<string, unknown>;

/** The first message to a worker. Its addresses are whole. */
export interface Start {
  kind: "start";
  kernelId: string;
  dialect: string;
  /** The notebook's folder. */
  folder: string;
  baseUrl: string;
  /** The archive of lisp-kernel and the packages that it needs. */
  packagesUrl: string;
  /** Pyodide's two scripts. The rest of it is beside them. */
  loaderUrl: string;
  runtimeUrl: string;
  /** What the service worker calls this page. */
  pageId: string;
}

/** One of Jupyter's requests. The next is sent only after its reply. */
export interface Request {
  kind: "request";
  type: string;
  content: Content;
  /** See `src/tickets.ts`. */
  tickets: string[];
}

export type ToWorker = Start | Request;

export type FromWorker =
  | { kind: "publish"; type: string; content: Content }
  | { kind: "ask"; prompt: string; password: boolean }
  | { kind: "reply"; content: Content }
  | { kind: "failed"; started: boolean; reason: string };

/** A worker that must wait for the page asks at these, through the service worker. */
export const INPUT_ENDPOINT = "lisp-kernel-input";
export const FILES_ENDPOINT = "lisp-kernel-files";

/** Null if the request failed. */
export type FilesAnswer = { result: unknown } | null;

export type InputAnswer = { line: string } | "waiting" | "stopped";
