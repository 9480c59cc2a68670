import * as vscode from 'vscode';
import { readSettings, SETTING_KEYS, type Settings } from '../../core/api/model';
import type { SettingValues } from '../../core/api/project';
import { warn } from '../ui/notify';

/** The settings as VS Code has them, and those that the files of a project give where they are known. */
export class Configuration implements vscode.Disposable {
  private readonly byFolder = new Map<string, Settings>();
  private readonly byFile = new Map<string, Settings>();
  private readonly complained = new Set<string>();
  private readonly changed = new vscode.EventEmitter<void>();
  private readonly learnt = new vscode.EventEmitter<void>();
  private readonly subscription = vscode.Disposable.from(
    this.changed,
    this.learnt,
    vscode.workspace.onDidChangeConfiguration(
      (event) => event.affectsConfiguration('credlens') && this.reset(),
    ),
    vscode.workspace.onDidChangeWorkspaceFolders(() => this.reset()),
    vscode.workspace.onDidGrantWorkspaceTrust(() => this.reset()),
  );

  readonly onDidChange = this.changed.event;

  /** A file's settings have turned out to differ from those of its root folder. */
  readonly onDidLearn = this.learnt.event;

  /** The same object until they change. Until `rulesOf` has read a file's own, those of its root folder. */
  settingsFor(uri: vscode.Uri | undefined): Settings {
    const folder = uri && folderOf(uri);
    const key = folder?.uri.toString() ?? '';
    const settings = this.byFolder.get(key) ?? this.read(folder);
    this.byFolder.set(key, settings);
    return (uri && this.byFile.get(uri.toString())) ?? settings;
  }

  learn(uri: vscode.Uri, settings: Settings): void {
    const known = this.settingsFor(uri);
    this.byFile.set(uri.toString(), settings);
    if (known !== settings && JSON.stringify(known) !== JSON.stringify(settings)) this.learnt.fire();
  }

  /** What the user has set for all workspaces, and what this one sets. Any `exclude` is from its root folder. */
  valuesOf(folder: vscode.WorkspaceFolder | undefined): Record<'user' | 'own', SettingValues> {
    const section = vscode.workspace.getConfiguration('credlens', folder);
    const [user, own]: [SettingValues, SettingValues] = [{}, {}];
    for (const key of SETTING_KEYS) {
      const { globalValue, workspaceValue, workspaceFolderValue } = section.inspect(key) ?? {};
      const lists = [globalValue, workspaceValue, workspaceFolderValue].filter((each) => each !== undefined);
      // VS Code would drop the user's own list as soon as the project has one.
      if (key === 'exclude' && lists.length > 1 && lists.every(Array.isArray))
        own[key] = [...new Set(lists.flat())];
      else if ((workspaceValue ?? workspaceFolderValue) !== undefined) own[key] = section.get(key);
      else if (globalValue !== undefined) (key === 'exclude' ? own : user)[key] = section.get(key);
    }
    // VS Code hands out proxies, which cannot be posted to a thread.
    return JSON.parse(JSON.stringify({ user, own })) as Record<'user' | 'own', SettingValues>;
  }

  /** Each complaint is shown once. */
  complain(complaint: string): void {
    if (!this.complained.has(complaint)) warn(complaint);
    this.complained.add(complaint);
  }

  dispose(): void {
    this.subscription.dispose();
  }

  private read(folder: vscode.WorkspaceFolder | undefined): Settings {
    const { user, own } = this.valuesOf(folder);
    const { settings, complaints } = readSettings((key) => (key in own ? own : user)[key]);
    for (const complaint of complaints) this.complain(`${complaint} The default is used meanwhile.`);
    return settings;
  }

  private reset(): void {
    this.byFolder.clear();
    this.byFile.clear();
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
