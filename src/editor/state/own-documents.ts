import * as vscode from 'vscode';

/**
 * Which open documents are the user's to fix: those with a tab or an editor. Not so: old revisions, output,
 * the old side of a diff, and a document that VS Code holds for another extension or after its tab has closed.
 */
export class OwnDocuments implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  private shown = shownDocuments();
  private readonly subscription = vscode.Disposable.from(
    this.changed,
    vscode.window.tabGroups.onDidChangeTabs(() => this.follow()),
    vscode.window.onDidChangeVisibleTextEditors(() => this.follow()),
    vscode.workspace.onDidOpenNotebookDocument(() => this.changed.fire()),
  );

  readonly onDidChange = this.changed.event;

  has(document: vscode.TextDocument): boolean {
    const { uri } = notebookOf(document) ?? document;
    return (
      this.shown.has(uri.toString()) &&
      (uri.scheme === 'untitled' ||
        vscode.workspace.fs.isWritableFileSystem(uri.scheme) === true ||
        vscode.workspace.getWorkspaceFolder(uri) !== undefined)
    );
  }

  dispose(): void {
    this.subscription.dispose();
  }

  private follow(): void {
    const before = this.shown;
    this.shown = shownDocuments();
    if (before.size !== this.shown.size || [...before].some((key) => !this.shown.has(key)))
      this.changed.fire();
  }
}

/** Both sides of a diff have cells with the same path, so the path alone does not tell. */
export function notebookOf(document: vscode.TextDocument): vscode.NotebookDocument | undefined {
  if (document.uri.scheme !== 'vscode-notebook-cell') return undefined;
  return vscode.workspace.notebookDocuments.find(
    (notebook) =>
      notebook.uri.path === document.uri.path &&
      notebook.getCells().some((cell) => cell.document === document),
  );
}

function shownDocuments(): Set<string> {
  const shown = new Set<string>();
  const old = new Set<string>();
  for (const { input } of vscode.window.tabGroups.all.flatMap((group) => group.tabs)) {
    if (input instanceof vscode.TabInputTextDiff || input instanceof vscode.TabInputNotebookDiff) {
      shown.add(input.modified.toString());
      old.add(input.original.toString());
    } else if (
      input instanceof vscode.TabInputText ||
      input instanceof vscode.TabInputNotebook ||
      input instanceof vscode.TabInputCustom
    ) {
      shown.add(input.uri.toString());
    }
  }
  // A merge editor, a peek and a diff of many files have no tab that names their documents.
  for (const { document } of vscode.window.visibleTextEditors) {
    const key = (notebookOf(document) ?? document).uri.toString();
    if (!old.has(key)) shown.add(key);
  }
  return shown;
}
