/** Fetching and starting Pyodide, with lisp-kernel in it. */

import type { FS } from "@jupyterlite/services/lib/contents/emscripten";
import type { loadPyodide, PyodideAPI } from "pyodide";

import type { Start } from "../messages";

/** What is used of Emscripten's module, which holds CPython's own functions. */
interface Internals {
  HEAP8: Int8Array;
  wasmTable: WebAssembly.Table;
  ___stack_pointer: WebAssembly.Global;
  _emscripten_stack_get_base(): number;
  _PyThreadState_Get(): number;
  _PyType_GetSlot(type: number, slot: number): number;
  _PyUnstable_ThreadState_SetStackProtection(thread: number, start: number, size: number): number;
}

/** The types that come with Emscripten's file system say nothing. */
export interface FileSystem extends FS {
  ErrnoError: new (code: number | undefined) => Error;
  mkdir(path: string): void;
  mount(type: object, options: object, path: string): void;
  chdir(path: string): void;
}

export type Python = Omit<PyodideAPI, "FS"> & { FS: FileSystem; _module: Internals };

type Options = Required<NonNullable<Parameters<typeof loadPyodide>[0]>>;

export async function loadPython({ loaderUrl, runtimeUrl, packagesUrl }: Start): Promise<Python> {
  const [python, packages] = await Promise.all([
    Promise.race([loadBare(loaderUrl, runtimeUrl), watchWasm()]),
    fetch(packagesUrl).then((response) => checked(response).arrayBuffer()),
  ]);
  const extractDir = python.runPython("import site; site.getsitepackages()[0]") as string;
  python.unpackArchive(packages, "zip", { extractDir });
  return python as unknown as Python;
}

async function loadBare(loaderUrl: string, runtimeUrl: string): Promise<PyodideAPI> {
  const [loader, runtime] = await Promise.all([
    import(loaderUrl) as Promise<{ loadPyodide: typeof loadPyodide }>,
    import(runtimeUrl) as Promise<{ default: Options["createPyodideModule"] }>,
  ]);
  const indexURL = new URL(".", loaderUrl).href;
  return loader.loadPyodide({ indexURL, createPyodideModule: runtime.default, stdin: () => null });
}

/** Pyodide would wait for ever if its WebAssembly is missing, or the host does not know the type. */
function watchWasm(): Promise<never> {
  const instantiate = WebAssembly.instantiateStreaming.bind(WebAssembly);
  return new Promise((_, reject) => {
    WebAssembly.instantiateStreaming = async (source, imports) => {
      try {
        const response = checked(await source);
        const headers = { "Content-Type": "application/wasm" };
        const isTyped = response.headers.get("Content-Type") === headers["Content-Type"];
        return await instantiate(
          isTyped ? response : new Response(response.body, { headers }),
          imports,
        );
      } catch (error) {
        reject(error instanceof Error ? error : new Error(String(error)));
        throw error;
      }
    };
  });
}

function checked(response: Response): Response {
  if (!response.ok) throw new Error(`status ${response.status} for ${response.url}`);
  return response;
}
