import * as vscode from 'vscode';
import { excludeMatcher } from '../../core/project/exclude';
import { readSettings, type Settings } from '../../core/model/settings';
import { warn } from '../ui/notify';

interface FolderConfiguration {
  settings: Settings;
  isExcluded: (relativePath: string) => boolean;
}

/** The settings of each root folder. They are the same object until they change. */
export class Configuration implements vscode.Disposable {
  private readonly byFolder = new Map<string, FolderConfiguration>();
  private readonly complained = new Set<string>();
  private readonly changed = new vscode.EventEmitter<void>();
  private readonly subscription = vscode.Disposable.from(
    this.changed,
    vscode.workspace.onDidChangeConfiguration(
      (event) => event.affectsConfiguration('credlens') && this.reset(),
    ),
    vscode.workspace.onDidChangeWorkspaceFolders(() => this.reset()),
    vscode.workspace.onDidGrantWorkspaceTrust(() => this.reset()),
  );

  readonly onDidChange = this.changed.event;

  settingsFor(uri: vscode.Uri | undefined): Settings {
    return this.of(uri && folderOf(uri)).settings;
  }

  of(folder: vscode.WorkspaceFolder | undefined): FolderConfiguration {
    const key = folder?.uri.toString() ?? '';
    const known = this.byFolder.get(key) ?? this.read(folder);
    this.byFolder.set(key, known);
    return known;
  }

  isExcluded(uri: vscode.Uri): boolean {
    const folder = folderOf(uri);
    const path = relativePath(uri, folder);
    return path !== '' && this.of(folder).isExcluded(path);
  }

  dispose(): void {
    this.subscription.dispose();
  }

  private read(folder: vscode.WorkspaceFolder | undefined): FolderConfiguration {
    const section = vscode.workspace.getConfiguration('credlens', folder);
    const { settings, complaints } = readSettings((key) => {
      const { globalValue, workspaceValue, workspaceFolderValue } = section.inspect(key) ?? {};
      return (globalValue ?? workspaceValue ?? workspaceFolderValue) === undefined
        ? undefined
        : section.get(key);
    });
    for (const complaint of complaints.filter((each) => !this.complained.has(each))) {
      this.complained.add(complaint);
      warn(`${complaint} The default is used meanwhile.`);
    }
    return { settings, isExcluded: excludeMatcher(settings.exclude) };
  }

  private reset(): void {
    this.byFolder.clear();
    this.changed.fire();
  }
}

/** A notebook's cells have a scheme of their own, and belong where the notebook does. */
export function folderOf(uri: vscode.Uri): vscode.WorkspaceFolder | undefined {
  const notebook =
    uri.scheme === 'vscode-notebook-cell'
      ? vscode.workspace.notebookDocuments.find((each) => each.uri.path === uri.path)
      : undefined;
  return vscode.workspace.getWorkspaceFolder(notebook?.uri ?? uri);
}

/** Separated by `/`. Outside any folder it is the whole path, so that globs such as `*.har` still apply. */
export function relativePath(uri: vscode.Uri, folder: vscode.WorkspaceFolder | undefined): string {
  return uri.path.slice(folder?.uri.path.length ?? 0).replace(/^\/+/, '');
}
