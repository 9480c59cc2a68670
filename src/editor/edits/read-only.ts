import * as vscode from 'vscode';

/**
 * Whether the file system or the settings make a file read-only. `applyEdit` does not refuse there, and
 * its edit is never saved. A file made read-only for the session shows only in its editor: see `editInEditor`.
 */
export async function isReadOnly(uri: vscode.Uri): Promise<boolean> {
  if (uri.scheme === 'untitled') return false;
  // A provided document has no file system at all.
  if (vscode.workspace.fs.isWritableFileSystem(uri.scheme) !== true) return true;
  if (isListed(uri, 'readonlyInclude')) return !isListed(uri, 'readonlyExclude');
  const stat = await vscode.workspace.fs.stat(uri).then(undefined, () => undefined);
  return stat?.permissions === vscode.FilePermission.Readonly;
}

function isListed(uri: vscode.Uri, setting: string): boolean {
  const globs = vscode.workspace.getConfiguration('files', uri).get<Record<string, unknown>>(setting) ?? {};
  const folder = vscode.workspace.getWorkspaceFolder(uri);
  const filters = Object.keys(globs)
    .filter((glob) => globs[glob])
    .flatMap((glob) => (folder ? [glob, new vscode.RelativePattern(folder, glob)] : [glob]))
    .map((pattern) => ({ pattern }));
  // The only way to VS Code's own glob matcher. It reads no more of a document than this.
  return vscode.languages.match(filters, { uri, languageId: '' } as vscode.TextDocument) > 0;
}
