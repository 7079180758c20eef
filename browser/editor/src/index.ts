/** The plugin, for JupyterLab and Notebook. */

import type { JupyterFrontEnd, JupyterFrontEndPlugin } from "@jupyterlab/application";
import { ICommandPalette } from "@jupyterlab/apputils";
import type { CodeEditor } from "@jupyterlab/codeeditor";
import { CodeMirrorEditor, IEditorLanguageRegistry } from "@jupyterlab/codemirror";
import { IConsoleTracker } from "@jupyterlab/console";
import { IEditorTracker } from "@jupyterlab/fileeditor";
import { INotebookTracker } from "@jupyterlab/notebook";

import { Dialects } from "./dialects";
import { Follower } from "./following";
import { holdsLisp, reindent } from "./language";
import { Sources } from "./sources";

/** `schema/plugin.json` gives it a key and a place in the menus. */
const REINDENT = "lisp-kernel:reindent";

async function activate(
  app: JupyterFrontEnd,
  languages: IEditorLanguageRegistry,
  notebooks: INotebookTracker | null,
  consoles: IConsoleTracker | null,
  files: IEditorTracker | null,
  palette: ICommandPalette | null,
): Promise<void> {
  const dialects = new Dialects(languages);
  const sources = new Sources(dialects);
  const follower = new Follower(dialects, languages);

  eachOf(notebooks, (panel) => {
    sources.learnFrom(panel.sessionContext);
    follower.notebook(panel);
  });
  eachOf(consoles, (panel) => {
    sources.learnFrom(panel.sessionContext);
    follower.console(panel);
  });
  eachOf(files, (panel) => {
    follower.file(panel);
  });

  function editorsInUse(): (CodeEditor.IEditor | null | undefined)[] {
    const front = app.shell.currentWidget;
    if (front === notebooks?.currentWidget) {
      const notebook = notebooks.currentWidget?.content;
      const cells = notebook?.widgets.filter((cell) => notebook.isSelectedOrActive(cell));
      return cells?.map((cell) => cell.editor) ?? [];
    }
    if (front === consoles?.currentWidget)
      return [consoles.currentWidget?.console.promptCell?.editor];
    return front === files?.currentWidget ? [files.currentWidget?.content.editor] : [];
  }
  const lispViews = () =>
    editorsInUse()
      .flatMap((editor) => (editor instanceof CodeMirrorEditor ? [editor.editor] : []))
      .filter(holdsLisp);

  app.commands.addCommand(REINDENT, {
    label: "Re-indent Lisp",
    caption: "Indent the selected lines, or the whole cell or file",
    isEnabled: () => lispViews().length > 0,
    isVisible: () => lispViews().length > 0,
    execute: () => {
      const views = lispViews();
      for (const view of views) reindent(view, views.length > 1);
    },
  });
  palette?.addItem({ command: REINDENT, category: "Lisp" });

  await sources.loadBuiltIn();
  sources.loadRemembered();
}

interface Tracker<Panel> {
  forEach(action: (panel: Panel) => void): void;
  widgetAdded: { connect(slot: (sender: unknown, panel: Panel) => void): unknown };
}

/** Those that are open now, and those that are opened later. */
function eachOf<Panel>(tracker: Tracker<Panel> | null, action: (panel: Panel) => void): void {
  tracker?.forEach(action);
  tracker?.widgetAdded.connect((_, panel) => {
    action(panel);
  });
}

const plugin: JupyterFrontEndPlugin<void> = {
  id: "lisp-kernel-editor:plugin",
  description: "Colours and indents lisp-kernel's dialects.",
  autoStart: true,
  requires: [IEditorLanguageRegistry],
  optional: [INotebookTracker, IConsoleTracker, IEditorTracker, ICommandPalette],
  activate,
};

export default plugin;
