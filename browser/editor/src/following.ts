/** Gives each cell and file the language in which it starts, by setting its MIME type. */

import type { ICellModel } from "@jupyterlab/cells";
import type { CodeEditor } from "@jupyterlab/codeeditor";
import type { IEditorLanguageRegistry } from "@jupyterlab/codemirror";
import type { ConsolePanel } from "@jupyterlab/console";
import type { IEditorTracker } from "@jupyterlab/fileeditor";
import type { NotebookPanel } from "@jupyterlab/notebook";

import { type Dialects, isDialect, mimeTypeOf } from "./dialects";
import type { Lexer } from "./lexer";

type FilePanel = NonNullable<IEditorTracker["currentWidget"]>;

/** The cells that share a kernel. */
interface Sheet {
  cells(): Iterable<ICellModel>;
  /** The name of the kernel's language. */
  language(): string;
}

const FIRST_CELL_MAGIC = /^\s*%%(\S+)/;

export class Follower {
  private readonly wanted = new WeakMap<CodeEditor.IModel, string>();
  /** What JupyterLab itself last chose, to go back to. */
  private readonly usual = new WeakMap<CodeEditor.IModel, string>();

  constructor(
    private readonly dialects: Dialects,
    private readonly languages: IEditorLanguageRegistry,
  ) {}

  notebook(panel: NotebookPanel): void {
    const { model } = panel.context;
    const update = this.follow(panel, {
      cells: () => model.cells,
      language: () => model.metadata.language_info?.name ?? "",
    });
    model.contentChanged.connect(update, panel);
    model.metadataChanged.connect(update, panel);
  }

  console(panel: ConsolePanel): void {
    const { console: sheet, sessionContext } = panel;
    let language = "";
    const update = this.follow(panel, {
      cells: () => [...sheet.cells, sheet.promptCell].flatMap((cell) => cell?.model ?? []),
      language: () => language,
    });
    const ask = () =>
      void sessionContext.session?.kernel?.info.then(({ language_info: info }) => {
        language = info.name;
        update();
      });
    sessionContext.kernelChanged.connect(ask, panel);
    sheet.promptCellCreated.connect(update, panel);
    ask();
  }

  /** Only when it is opened or renamed, so that another language can be chosen by hand. */
  file(panel: FilePanel): void {
    const update = () => {
      const lexer = this.dialects.forFile(panel.context.path);
      if (lexer) this.assign(panel.content.model, lexer);
    };
    this.keepUpdating(panel, update);
    panel.context.pathChanged.connect(update, panel);
  }

  /** Gives a function that brings the cells up to date, once for any number of calls at a time. */
  private follow(panel: NotebookPanel | ConsolePanel, sheet: Sheet): () => void {
    let isDue = false;
    const update = () => {
      if (isDue) return;
      isDue = true;
      queueMicrotask(() => {
        isDue = false;
        if (panel.isDisposed) return;
        this.assignCells(sheet, (cell) => {
          // A signal takes a given slot once, however often it is offered.
          cell.mimeTypeChanged.connect(update, panel);
          cell.contentChanged.connect(update, panel);
        });
      });
    };
    this.keepUpdating(panel, update);
    return update;
  }

  private keepUpdating(panel: NotebookPanel | ConsolePanel | FilePanel, update: () => void): void {
    panel.disposed.connect(this.dialects.listen(update));
    update();
  }

  private assignCells(sheet: Sheet, watch: (cell: ICellModel) => void): void {
    let current: Lexer | undefined = this.dialects.find(sheet.language());
    for (const cell of sheet.cells()) {
      if (cell.type !== "code") continue;
      watch(cell);
      const text = cell.sharedModel.getSource();
      // In a Python notebook, `%load_ext lisp_kernel` gives the dialects' cell magics.
      const first = current ?? this.dialects.find(FIRST_CELL_MAGIC.exec(text)?.[1] ?? "");
      this.assign(cell, first);
      if (current && text.includes("%dialect")) current = this.dialects.read(text, current).next;
    }
  }

  private assign(model: CodeEditor.IModel, lexer: Lexer | undefined): void {
    if (!isDialect(model.mimeType)) this.usual.set(model, model.mimeType);
    const mimeType = lexer ? mimeTypeOf(lexer) : (this.usual.get(model) ?? model.mimeType);
    this.wanted.set(model, mimeType);
    if (model.mimeType === mimeType) return;
    // An editor keeps whichever language arrives last, so the present one must arrive first.
    void this.languages.getLanguage(model.mimeType).finally(() => {
      if (!model.isDisposed && this.wanted.get(model) === mimeType) model.mimeType = mimeType;
    });
  }
}
