import * as vscode from 'vscode';

/** A file system in which every file holds `text`. */
export function provideFiles(
  scheme: string,
  text: string,
  { isReadonly = false, permissions = undefined } = {},
) {
  const provider = {
    onDidChangeFile: new vscode.EventEmitter().event,
    watch: () => new vscode.Disposable(() => {}),
    stat: () => ({ type: vscode.FileType.File, ctime: 0, mtime: 0, size: text.length, permissions }),
    readFile: () => new TextEncoder().encode(text),
    readDirectory: () => [],
    createDirectory() {},
    writeFile() {},
    delete() {},
    rename() {},
  };
  return vscode.workspace.registerFileSystemProvider(scheme, provider, { isReadonly });
}
