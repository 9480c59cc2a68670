import * as vscode from 'vscode';
import { InputError } from '../../core/input-error';
import { ACCEPTED_FILE, parseAccepted, type Acceptance } from '../../core/project/accepted-list';
import {
  indexAccepted,
  exemptionsOf,
  type AcceptedIndex,
  type Exemptions,
} from '../../core/project/exemptions';
import { foldersOf } from '../../core/project/file-tree';
import { decodeText } from '../../core/text/decode';
import { warn } from '../ui/notify';
import { folderOf, relativePath } from './configuration';

export interface AcceptedFile {
  text: string;
  entries: Acceptance[];
}

/** What the workspace says of each file: its accepted lists, which are followed, and its folders' names. */
export class FileExemptions implements vscode.Disposable {
  private readonly lists = new Map<string, Promise<AcceptedIndex | undefined>>();
  private readonly byFile = new Map<string, Promise<Exemptions | undefined>>();
  private readonly complaints = new Map<string, string>();
  private readonly changed = new vscode.EventEmitter<void>();
  private watching: vscode.Disposable | undefined;

  readonly onDidChange = this.changed.event;

  /** The same object until a list changes. Ask only for a file with findings: the first call reads the disk. */
  of(uri: vscode.Uri): Promise<Exemptions | undefined> {
    this.watching ??= this.watch();
    const known = this.byFile.get(uri.toString()) ?? this.read(uri);
    this.byFile.set(uri.toString(), known);
    return known;
  }

  reload(): void {
    this.lists.clear();
    this.byFile.clear();
    this.changed.fire();
  }

  dispose(): void {
    this.watching?.dispose();
    this.changed.dispose();
  }

  private async read(uri: vscode.Uri): Promise<Exemptions | undefined> {
    const root = folderOf(uri);
    if (!root) return undefined;
    const path = relativePath(uri, root);
    const lists = await Promise.all(
      foldersOf(path).map(
        async (folder) => [folder, await this.listAt(acceptedFileIn(root, folder))] as const,
      ),
    );
    const byFolder = new Map(lists);
    return exemptionsOf(path, (folder) => byFolder.get(folder));
  }

  private listAt(uri: vscode.Uri): Promise<AcceptedIndex | undefined> {
    const key = uri.toString();
    const known =
      this.lists.get(key) ??
      readAcceptedFile(uri).then(
        (file) => {
          this.complaints.delete(key);
          return file && indexAccepted(file.entries);
        },
        ({ message }: Error) => {
          if (this.complaints.get(key) !== message) warn(`${message} Meanwhile it accepts nothing.`);
          this.complaints.set(key, message);
          return undefined;
        },
      );
    this.lists.set(key, known);
    return known;
  }

  private watch(): vscode.Disposable {
    const reload = (): void => this.reload();
    const watcher = vscode.workspace.createFileSystemWatcher(`**/${ACCEPTED_FILE}`);
    return vscode.Disposable.from(
      watcher,
      watcher.onDidCreate(reload),
      watcher.onDidChange(reload),
      watcher.onDidDelete(reload),
      // Not every file system can be watched, and a folder that moves is reported without its files.
      vscode.workspace.onDidSaveTextDocument(({ uri }) => uri.path.endsWith(`/${ACCEPTED_FILE}`) && reload()),
      vscode.workspace.onDidRenameFiles(reload),
      vscode.workspace.onDidDeleteFiles(reload),
      vscode.workspace.onDidChangeWorkspaceFolders(reload),
    );
  }
}

export function acceptedFileIn(root: vscode.WorkspaceFolder, folder: string): vscode.Uri {
  return vscode.Uri.joinPath(root.uri, folder, ACCEPTED_FILE);
}

/** Undefined if there is none. One that is damaged or cannot be read throws. */
export async function readAcceptedFile(uri: vscode.Uri): Promise<AcceptedFile | undefined> {
  const name = vscode.workspace.asRelativePath(uri);
  // Some file systems have no code for a missing file, so one that cannot be seen counts as missing.
  if (!(await vscode.workspace.fs.stat(uri).then(Boolean, () => false))) return undefined;
  const text = await vscode.workspace.fs.readFile(uri).then(decodeText, () => undefined);
  if (text === undefined) throw new InputError(`Cannot read ${name}.`);
  return { text, entries: parseAccepted(text, name) };
}
