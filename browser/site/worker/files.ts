/** Gives Python the files that JupyterLite's file browser shows. */

import {
  ContentsAPI,
  DriveFS,
  type TDriveMethod,
  type TDriveRequest,
  type TDriveResponse,
} from "@jupyterlite/services/lib/contents/drivefs";
import { DIR_MODE, FILE_MODE } from "@jupyterlite/services/lib/contents/emscripten";

import type { Start } from "../messages";
import { fetchJsonNow, fetchNow } from "./blocking";
import type { FileSystem, Python } from "./loading";
import type { ServiceWorkerLine } from "./service-worker";

const MOUNTPOINT = "/drive";
const CHANGES = new Set<TDriveMethod>(["mknod", "put", "rename", "rmdir"]);

export function mountFiles(python: Python, start: Start, line: ServiceWorkerLine | null): void {
  const { FS, ERRNO_CODES } = python;
  class Drive extends DriveFS {
    override createAPI(options: DriveFS.IOptions): ContentsAPI {
      return line ? new SavedFiles(options, line) : new PublishedFiles(options);
    }
  }
  const drive = new Drive({
    FS,
    PATH: python.PATH as DriveFS.IOptions["PATH"],
    ERRNO_CODES,
    baseUrl: start.baseUrl,
    driveName: "",
    mountpoint: MOUNTPOINT,
  });
  FS.mkdir(MOUNTPOINT);
  FS.mount(drive, {}, MOUNTPOINT);
  FS.chdir(MOUNTPOINT);
  try {
    FS.chdir(`${MOUNTPOINT}/${start.folder}`);
  } catch (error) {
    console.warn(`lisp-kernel cannot enter ${start.folder}:`, error);
  }
}

abstract class Files extends ContentsAPI {
  protected error(name: string): Error {
    const codes = this.ERRNO_CODES as Record<string, number>;
    return new (this.FS as FileSystem).ErrnoError(codes[name]);
  }
}

class SavedFiles extends Files {
  constructor(
    options: DriveFS.IOptions,
    private readonly line: ServiceWorkerLine,
  ) {
    super(options);
  }

  request<T extends TDriveMethod>(request: TDriveRequest<T>): TDriveResponse<T> {
    const answer = this.line.askOfFiles(request);
    if (!answer) throw this.error(CHANGES.has(request.method) ? "EIO" : "ENOENT");
    return answer.result as TDriveResponse<T>;
  }
}

interface Entry {
  name: string;
  type: string;
  size: number | null;
}

/** With no service worker, what the browser has saved is out of reach, but the host's is not. */
class PublishedFiles extends Files {
  private readonly baseUrl: string;
  private readonly listings = new Map<string, Entry[]>();

  constructor(options: DriveFS.IOptions) {
    super(options);
    this.baseUrl = options.baseUrl;
  }

  override get(path: string): DriveFS.IFile {
    const data = fetchNow(this.address("files", this.normalizePath(path)));
    if (!data) throw this.error("ENOENT");
    return { data, format: "base64" };
  }

  request<T extends TDriveMethod>({ method, path }: TDriveRequest<T>): TDriveResponse<T> {
    return this.answer(method, path) as TDriveResponse<T>;
  }

  private answer(method: TDriveMethod, path: string): unknown {
    if (method === "readdir") return this.listing(path).map(({ name }) => name);
    const slash = path.lastIndexOf("/");
    const entry = this.listing(path.slice(0, slash)).find((e) => e.name === path.slice(slash + 1));
    const mode = entry?.type === "directory" ? DIR_MODE : FILE_MODE;
    if (method === "lookup") return { ok: entry !== undefined, mode };
    if (method === "getattr") return { size: entry?.size };
    throw this.error("EROFS");
  }

  private listing(folder: string): Entry[] {
    let entries = this.listings.get(folder);
    if (!entries) {
      const found = fetchJsonNow(this.address("api/contents", `${folder}/all.json`));
      entries = (found as { content: Entry[] } | null)?.content;
      if (entries) this.listings.set(folder, entries);
    }
    return entries ?? [];
  }

  private address(prefix: string, path: string): string {
    return this.baseUrl + prefix + path.split("/").map(encodeURIComponent).join("/");
  }
}
