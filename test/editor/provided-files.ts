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

/** One Latin-1 file that is written as a disk is: emptied first, and filled once `file.writing` has resolved. */
export function provideSlowFile(scheme: string, text: string) {
  const file = { text, mtime: 1, writing: Promise.resolve() };
  const provider = {
    onDidChangeFile: new vscode.EventEmitter().event,
    watch: () => new vscode.Disposable(() => {}),
    stat: () => ({ type: vscode.FileType.File, ctime: 0, mtime: file.mtime, size: file.text.length }),
    readFile: () => Uint8Array.from(file.text, (character) => character.charCodeAt(0)),
    readDirectory: () => [],
    createDirectory() {},
    async writeFile(_, bytes) {
      file.text = '';
      await file.writing;
      file.text = String.fromCharCode(...bytes);
      file.mtime++;
    },
    delete() {},
    rename() {},
  };
  return { file, registration: vscode.workspace.registerFileSystemProvider(scheme, provider) };
}

/** A read-only tree of `files`, by path, that ignores case as Windows does. It reports only what is fired. */
export function provideTree(scheme: string, files: Record<string, string>) {
  const { File, Directory } = vscode.FileType;
  const changes = new vscode.EventEmitter<vscode.FileChangeEvent[]>();
  const textAt = (path) =>
    Object.entries(files).find(([name]) => name.toLowerCase() === path.toLowerCase())?.[1];
  function entriesAt(path) {
    const prefix = path.replace(/\/?$/, '/').toLowerCase();
    const inside = Object.keys(files).filter((name) => name.toLowerCase().startsWith(prefix));
    const steps = inside.map((name) => name.slice(prefix.length).split('/'));
    return [...new Map(steps.map(([name, next]) => [name, next ? Directory : File]))];
  }
  const refuse = () => Promise.reject(vscode.FileSystemError.NoPermissions());
  const provider = {
    onDidChangeFile: changes.event,
    watch: () => new vscode.Disposable(() => {}),
    stat({ path }) {
      if (!textAt(path) && entriesAt(path).length === 0) throw vscode.FileSystemError.FileNotFound();
      return { type: textAt(path) ? File : Directory, size: 1, ctime: 0, mtime: 0 };
    },
    readFile: ({ path }) => new TextEncoder().encode(textAt(path)),
    readDirectory: ({ path }) => entriesAt(path),
    createDirectory: refuse,
    writeFile: refuse,
    delete: refuse,
    rename: refuse,
  };
  const options = { isReadonly: true, isCaseSensitive: false };
  return { changes, registration: vscode.workspace.registerFileSystemProvider(scheme, provider, options) };
}
