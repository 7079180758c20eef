/** The plugin that gives JupyterLite a kernel for each dialect. */

import type { JupyterFrontEnd, JupyterFrontEndPlugin } from "@jupyterlab/application";
import { PageConfig } from "@jupyterlab/coreutils";
import { IServiceWorkerManager } from "@jupyterlite/apputils";
import { DriveContentsProcessor, IKernelClient, IKernelSpecs } from "@jupyterlite/services";
import type { TDriveMethod, TDriveRequest } from "@jupyterlite/services";

import { FILES_ENDPOINT, type FilesAnswer, INPUT_ENDPOINT } from "../messages";
import { WorkerKernel } from "./kernel";
import { saving } from "./saving";

/** As `lisp_kernel/site/kernels.py` writes them. An address may be relative to the site. */
interface Settings {
  dialects: { name: string; title: string; logo: string }[];
  worker: string;
  packages: string;
  loader: string;
  runtime: string;
}

function activate(
  app: JupyterFrontEnd,
  specs: IKernelSpecs,
  client: IKernelClient,
  serviceWorker: IServiceWorkerManager,
): void {
  const settings = JSON.parse(PageConfig.getOption("lispKernel")) as Settings;
  const baseUrl = PageConfig.getBaseUrl();
  const whole = (address: string) => new URL(address, baseUrl).href;
  const kernels = new Map<string, WorkerKernel>();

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
          pageId: serviceWorker.browsingContextId,
        });
        kernels.set(kernel.id, kernel);
        kernel.disposed.connect(() => kernels.delete(kernel.id));
        return kernel;
      },
    });
  }

  serviceWorker.registerStdinHandler(
    INPUT_ENDPOINT,
    async (id: string) => (await kernels.get(id)?.input()) ?? "stopped",
  );

  // JupyterLite's own endpoint never answers a request that fails, and the kernel would hang.
  const files = new DriveContentsProcessor({ contentsManager: app.serviceManager.contents });
  serviceWorker.registerStdinHandler(
    FILES_ENDPOINT,
    (request: TDriveRequest<TDriveMethod>): Promise<FilesAnswer> =>
      files.processDriveRequest(request).then(
        (result) => ({ result }),
        () => null,
      ),
  );

  // JupyterLite does not pass an interrupt on to the kernel.
  const interrupt = client.interrupt.bind(client);
  client.interrupt = (id) => {
    kernels.get(id)?.interrupt();
    return interrupt(id);
  };
}

/** Wait until the service worker runs, or never will. A kernel looks for it only once. */
async function settled(manager: IServiceWorkerManager): Promise<void> {
  if (!("serviceWorker" in navigator)) return;
  await manager.ready.catch(() => undefined);
  const registration = await navigator.serviceWorker.getRegistration().catch(() => undefined);
  const worker = registration?.active ?? registration?.waiting ?? registration?.installing;
  while (worker && worker.state !== "activated" && worker.state !== "redundant") {
    await new Promise((resolve) => {
      worker.addEventListener("statechange", resolve, { once: true });
    });
  }
}

const plugin: JupyterFrontEndPlugin<void> = {
  id: "lisp-kernel-site:kernels",
  description: "Runs lisp-kernel's dialects on Pyodide.",
  autoStart: true,
  requires: [IKernelSpecs, IKernelClient, IServiceWorkerManager],
  activate,
};

export default [plugin, saving];
