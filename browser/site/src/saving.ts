/**
 * A site saves by itself every few seconds, and so may be at it when the user saves too.
 * JupyterLab would take the one for a change on disk, and ask which to keep.
 */

import type { JupyterFrontEnd, JupyterFrontEndPlugin } from "@jupyterlab/application";

function activate({ docRegistry }: JupyterFrontEnd): void {
  for (const factory of ["Notebook", "Editor"]) {
    docRegistry.addWidgetExtension(factory, {
      createNew(_, context) {
        const save = context.save.bind(context);
        let last = Promise.resolve();
        context.save = () => (last = last.then(save, save));
      },
    });
  }
}

export const saving: JupyterFrontEndPlugin<void> = {
  id: "lisp-kernel-site:saving",
  description: "Lets one save of a document end before the next begins.",
  autoStart: true,
  activate,
};
