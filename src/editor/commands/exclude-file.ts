import * as vscode from 'vscode';
import { InputError } from '../../core/api/limits';
import { foldersOf, globOfPath, SETTINGS_FILE, settingsTree, takingTurns } from '../../core/api/project';
import { decodeText } from '../../core/api/text';
import { folderOf, relativePath } from '../state/configuration';
import { askChoice, PICK_BELOW } from '../ui/ask';
import { inform, offer } from '../ui/notify';
import { bytesOnDisk } from '../edits/saving';
import { exists } from '../state/folder-tree';
import { fileOf, folderOfRow, isRow } from '../workspace/rows';

/** The `credlens.exclude` of one settings file. */
interface ExcludeList {
  /** Not merged with any other file's, so that a user's own globs never get into the project. */
  read(): unknown;
  write(globs: unknown[] | undefined): Thenable<void>;
  /** Only a root folder's is known. */
  file?: vscode.Uri;
  name: string;
  open: () => Thenable<unknown>;
}

/** Two quick clicks must not both read the list before either has written it. */
const inTurn = takingTurns();

/** An untitled document's name is used again for another. */
export function canExclude(uri: unknown): uri is vscode.Uri {
  return uri instanceof vscode.Uri && uri.scheme !== 'untitled';
}

/** Takes a file's URI, or a row of the view. */
export async function excludeFile(argument: unknown): Promise<void> {
  const uri = isRow(argument) ? fileOf(argument) : argument;
  if (!canExclude(uri)) throw new InputError('Only a saved file can be excluded.');
  const folder = folderOf(uri);
  const path = relativePath(uri, folder);
  await inTurn(() => exclude(listOf(folder), globOfPath(path), path));
}

export async function excludeFolder(row: unknown): Promise<void> {
  const uri = isRow(row) ? folderOfRow(row) : undefined;
  if (!uri) throw new InputError('Exclude a folder from the menu of a row in the CredLens view.');
  const folder = folderOf(uri);
  const nearest = relativePath(uri, folder);
  const levels = foldersOf(`${nearest}/`).filter(Boolean).reverse();
  const choices = levels.map((value) => ({ label: `${value}/`, value }));
  const path = levels.length > 1 ? await askChoice('Exclude which folder?', PICK_BELOW, choices) : nearest;
  await inTurn(() => exclude(listOf(folder), `${globOfPath(path)}/**`, `${path}/`));
}

/** A root folder's, which the CLI reads too. Outside every folder: the workspace's if it has one, or else the user's. */
function listOf(folder: vscode.WorkspaceFolder | undefined): ExcludeList {
  const { Global, Workspace, WorkspaceFolder } = vscode.ConfigurationTarget;
  const section = (): vscode.WorkspaceConfiguration => vscode.workspace.getConfiguration('credlens', folder);
  const inWorkspace = section().inspect('exclude')?.workspaceValue !== undefined;
  const file = folder && vscode.Uri.joinPath(folder.uri, SETTINGS_FILE);
  const [target, value] = folder
    ? ([WorkspaceFolder, 'workspaceFolderValue'] as const)
    : inWorkspace
      ? ([Workspace, 'workspaceValue'] as const)
      : ([Global, 'globalValue'] as const);
  const opener = `workbench.action.${inWorkspace ? 'openWorkspaceSettingsFile' : 'openSettingsJson'}`;
  return {
    read: () => section().inspect('exclude')?.[value],
    write: (globs) => section().update('exclude', globs, target),
    file,
    name: file ? vscode.workspace.asRelativePath(file) : `the ${inWorkspace ? 'workspace' : 'user'} settings`,
    open: () => (file ? vscode.window.showTextDocument(file) : vscode.commands.executeCommand(opener)),
  };
}

async function exclude(list: ExcludeList, glob: string, path: string): Promise<void> {
  const hadList = list.read() !== undefined;
  const isNewFile = list.file !== undefined && !(await exists(list.file));
  if (globsIn(list).includes(glob)) return inform(`${path} is already excluded in ${list.name}.`);
  if (!(await change(list, [...globsIn(list), glob], `${path} is not excluded.`))) return;

  async function undo(): Promise<void> {
    const left = globsIn(list).filter((each) => each !== glob);
    if (!(await change(list, hadList || left.length > 0 ? left : undefined, `${path} is still excluded.`)))
      return;
    if (isNewFile && list.file && /^\s*\{\s*\}\s*$/.test(await textOf(list.file)))
      await vscode.workspace.fs.delete(list.file);
  }
  const reach = list.file ? 'The editor and credlens check now skip it.' : 'The editor now skips it.';
  offer(`Excluded ${path} in ${list.name}. ${reach}`, {
    Undo: () => inTurn(undo),
    'Open Settings': list.open,
  });
}

function globsIn(list: ExcludeList): unknown[] {
  const globs = list.read();
  return Array.isArray(globs) ? globs : [];
}

/** Gives whether it was written. If not, the user is told why, after `outcome`. */
async function change(list: ExcludeList, globs: unknown[] | undefined, outcome: string): Promise<boolean> {
  try {
    await assertWritable(list);
    await list.write(globs);
    if (JSON.stringify(globsIn(list)) !== JSON.stringify(globs ?? []))
      throw new InputError(`Cannot write ${list.name}: it is read-only.`);
    return true;
  } catch (error) {
    const reason =
      error instanceof InputError
        ? error.message
        : `Cannot write ${list.name}: it is read-only, unsaved or not valid JSON.`;
    offer(`${outcome} ${reason}`, { 'Open Settings': list.open }, 'warning');
    return false;
  }
}

async function assertWritable(list: ExcludeList): Promise<void> {
  const { file, name } = list;
  if (
    vscode.workspace.textDocuments.some(({ uri, isDirty }) => isDirty && uri.toString() === file?.toString())
  ) {
    throw new InputError(`${name} has unsaved changes. Save it, and try again.`);
  }
  if (file) settingsTree(await textOf(file), name);
  if (!Array.isArray(list.read() ?? [])) throw new InputError(`credlens.exclude in ${name} is not a list.`);
}

async function textOf(file: vscode.Uri): Promise<string> {
  return decodeText((await bytesOnDisk(file)) ?? new Uint8Array());
}
