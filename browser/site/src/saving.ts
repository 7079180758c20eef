/**
 * Only what has been saved outlives the page or can be downloaded, so a site saves all the time.
 *
 * JupyterLab's autosave is not made for that. It takes a change during a save to have been saved,
 * and one save during another for a change on disk.
 */

import type { JupyterFrontEnd, JupyterFrontEndPlugin } from "@jupyterlab/application";
import type { DocumentRegistry } from "@jupyterlab/docregistry";

const MS_BEFORE_SAVING = 1_500;

function keepSaved(context: DocumentRegistry.Context, isWanted: () => boolean): void {
  const { model } = context;
  const plainSave = context.save.bind(context);
  let changes = 0;
  let isDue = false;
  let lastSave = Promise.resolve();

  async function save(): Promise<void> {
    const before = changes;
    await plainSave();
    if (changes !== before) model.dirty = true;
  }

  async function saveSoon(): Promise<void> {
    await context.ready;
    do {
      await new Promise((resolve) => setTimeout(resolve, MS_BEFORE_SAVING));
      if (context.isDisposed || !isWanted()) return;
      if (model.dirty) await context.save();
    } while (model.dirty);
  }

  context.save = () => (lastSave = lastSave.then(save, save));
  model.contentChanged.connect(() => {
    changes += 1;
    if (isDue) return;
    isDue = true;
    // The user has seen a dialog about any failure.
    void saveSoon()
      .catch(console.warn)
      .finally(() => (isDue = false));
  });
}

function activate({ commands, docRegistry }: JupyterFrontEnd): void {
  const kept = new WeakSet<DocumentRegistry.Context>();
  for (const factory of ["Notebook", "Editor"]) {
    docRegistry.addWidgetExtension(factory, {
      createNew(_, context) {
        if (kept.has(context)) return; // a second view of it
        kept.add(context);
        keepSaved(context, () => commands.isToggled("docmanager:toggle-autosave"));
      },
    });
  }
}

export const saving: JupyterFrontEndPlugin<void> = {
  id: "lisp-kernel-site:saving",
  description: "Saves a document soon after each change.",
  autoStart: true,
  activate,
};
