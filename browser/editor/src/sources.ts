/** Where tables come from. None needs a server extension, so a static site works too. */

import type { ISessionContext } from "@jupyterlab/apputils";

import type { Dialects } from "./dialects";
import { FORMAT, type Table } from "./table";

/** The folder that this script came from. */
declare const __webpack_public_path__: string;

const INFO_KEY = "lisp_kernel_editor";
const STORAGE_PREFIX = "lisp-kernel-editor:";

export class Sources {
  private readonly builtIn = new Set<string>();

  constructor(private readonly dialects: Dialects) {}

  async loadBuiltIn(): Promise<void> {
    const response = await fetch(`${__webpack_public_path__}dialects.json`, { cache: "no-cache" });
    if (!response.ok) throw new Error(`cannot fetch ${response.url}: ${response.statusText}`);
    for (const table of (await response.json()) as Table[]) {
      this.builtIn.add(table.name);
      this.dialects.add(table);
    }
  }

  /** Users' dialects whose kernels have run here before, for files that are opened without one. */
  loadRemembered(): void {
    orWarn(() => {
      for (const key of Object.keys(localStorage)) {
        if (key.startsWith(STORAGE_PREFIX)) this.accept(localStorage.getItem(key));
      }
    });
  }

  /** A user's dialect is taken from its kernel. What a notebook has saved is not trusted. */
  learnFrom(context: ISessionContext): void {
    const take = (info: object) => {
      const { language_info: language } = info as { language_info?: Record<string, unknown> };
      this.accept(language?.[INFO_KEY]);
    };
    const listen = () => {
      const kernel = context.session?.kernel;
      void kernel?.info.then(take);
      kernel?.anyMessage.connect((_, { msg }) => {
        // A restart brings another, and the dialect's author may have changed it.
        if (msg.header.msg_type === "kernel_info_reply") take(msg.content);
      });
    };
    context.kernelChanged.connect(listen);
    listen();
  }

  private accept(json: unknown): void {
    if (typeof json !== "string") return;
    orWarn(() => {
      const table = JSON.parse(json) as Table;
      if (table.format !== FORMAT || this.builtIn.has(table.name)) return;
      this.dialects.add(table);
      localStorage.setItem(STORAGE_PREFIX + table.name, json);
    });
  }
}

/** Neither a bad table nor a browser that refuses storage may cost the other dialects. */
function orWarn(action: () => void): void {
  try {
    action();
  } catch (error) {
    console.warn("lisp-kernel could not load or keep a dialect's table:", error);
  }
}
