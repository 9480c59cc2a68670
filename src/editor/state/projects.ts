import * as vscode from 'vscode';
import { readSettings, type Settings } from '../../core/api/model';
import {
  ACCEPTED_FILE,
  foldersOf,
  NO_FILES,
  pathIn,
  Project,
  SETTINGS_FILE,
  type Exemptions,
  type ProjectHost,
  type ProjectPath,
  type SettingValues,
} from '../../core/api/project';
import { folderTree, repositoryAround, type Top } from './folder-tree';
import { folderOf, relativePath, type Configuration } from './configuration';
import { reasonOf } from './read-file';
import type { Stores } from './stores';
import { watchFile } from './watch-file';

const RULE_FILES = [ACCEPTED_FILE, SETTINGS_FILE];

/** A root folder in its project. */
export interface ProjectRoot extends Top {
  project: Project;
}

/** What a project says of one file. The settings and the exemptions are the same objects until they change. */
export interface FileRules {
  settings: Settings;
  exemptions: Exemptions | undefined;
  isExcluded: boolean;
}

/** The project of each root folder, kept up with its settings and accepted lists. */
export class WorkspaceProjects implements vscode.Disposable {
  private readonly byRoot = new Map<string, Promise<ProjectRoot>>();
  private readonly watchers = new Map<string, vscode.Disposable>();
  private readonly changed = new vscode.EventEmitter<void>();
  private readonly subscription: vscode.Disposable;
  private outside: Project | undefined;

  readonly onDidChange = this.changed.event;

  constructor(
    private readonly configuration: Configuration,
    private readonly stores: Stores,
  ) {
    const reload = (): void => this.reload();
    this.subscription = vscode.Disposable.from(
      this.changed,
      configuration.onDidChange(reload),
      stores.onDidRest(() =>
        this.byRoot.forEach((root) => void root.then(({ project }) => project.forgetMentions())),
      ),
      // Not every file system can be watched, and a folder that moves is reported without its files.
      vscode.workspace.onDidSaveTextDocument(
        ({ uri }) => RULE_FILES.some((name) => uri.path.endsWith(`/${name}`)) && reload(),
      ),
      vscode.workspace.onDidRenameFiles(reload),
      vscode.workspace.onDidDeleteFiles(reload),
    );
  }

  of(folder: vscode.WorkspaceFolder): Promise<ProjectRoot> {
    const root = this.byRoot.get(folder.uri.toString()) ?? this.open(folder);
    this.byRoot.set(folder.uri.toString(), root);
    return root;
  }

  /** A file outside every root folder has no other files around it, and goes by the window's settings. */
  async locate(uri: vscode.Uri): Promise<ProjectPath> {
    const folder = folderOf(uri);
    const path = relativePath(uri, folder);
    if (!folder) return { project: (this.outside ??= new Project(NO_FILES, this.hostOf(undefined))), path };
    const { project, start } = await this.of(folder);
    return { project, path: path ? pathIn(start, path) : start };
  }

  /** Ask only for a file with findings: the first call reads the disk. */
  async rulesOf(uri: vscode.Uri): Promise<FileRules> {
    const { project, path } = await this.locate(uri);
    const rules = await project.rulesOf(path);
    const isCurrent = (await this.locate(uri)).project === project;
    if (!isCurrent) return this.rulesOf(uri);
    this.configuration.learn(uri, rules.settings);
    return {
      settings: rules.settings,
      exemptions: project === this.outside ? undefined : rules.exemptionsOf(path),
      isExcluded: path !== '' && rules.isExcluded(path),
    };
  }

  reload(): void {
    this.byRoot.clear();
    this.outside = undefined;
    this.changed.fire();
  }

  dispose(): void {
    vscode.Disposable.from(this.subscription, ...this.watchers.values()).dispose();
  }

  private async open(folder: vscode.WorkspaceFolder): Promise<ProjectRoot> {
    const { top, start } = await repositoryAround(folder.uri);
    for (const name of RULE_FILES) {
      this.watch(`**/${name}`);
      for (const above of start ? foldersOf(start) : []) this.watch(vscode.Uri.joinPath(top, above, name));
    }
    return { top, start, project: new Project(folderTree(top), this.hostOf(folder, { top, start })) };
  }

  private watch(file: string | vscode.Uri): void {
    if (this.watchers.has(file.toString())) return;
    this.watchers.set(
      file.toString(),
      watchFile(file, () => this.reload()),
    );
  }

  private hostOf(folder: vscode.WorkspaceFolder | undefined, place?: Top): ProjectHost {
    const { user, own } = this.configuration.valuesOf(folder);
    return {
      stores: this.stores.access,
      defaults: user,
      settingsByFolder: new Map([[place?.start ?? '', own]]),
      nameOf: (path) =>
        place ? vscode.workspace.asRelativePath(vscode.Uri.joinPath(place.top, path)) : path,
      reasonOf,
      vetSettings: (values, name) => this.vetSettings(values, name),
      complain: ({ message }) => this.configuration.complain(`${message} The file is not used meanwhile.`),
    };
  }

  /** Restricted Mode withholds the hash settings of a workspace, as VS Code does with those of a root folder. */
  private vetSettings(values: SettingValues, name: string): SettingValues {
    const isAllowed = (key: string): boolean => vscode.workspace.isTrusted || !key.startsWith('hash.');
    const allowed = Object.fromEntries(Object.entries(values).filter(([key]) => isAllowed(key)));
    for (const complaint of readSettings((key) => allowed[key]).complaints) {
      this.configuration.complain(`${name}: ${complaint} The default is used meanwhile.`);
    }
    return allowed;
  }
}
