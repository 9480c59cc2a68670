import * as vscode from 'vscode';
import { InputError } from '../../core/input-error';
import { folderOf, relativePath } from '../state/configuration';
import { fileOf, folderOfRow, isRow } from '../workspace/rows';

/** An untitled document's name is used again for another. */
export function canExclude(uri: unknown): uri is vscode.Uri {
  return uri instanceof vscode.Uri && uri.scheme !== 'untitled';
}

/** Takes a file's URI, or a row of the view. */
export async function excludeFile(argument: unknown): Promise<void> {
  const uri = isRow(argument) ? fileOf(argument) : argument;
  if (!canExclude(uri)) throw new InputError('Only a saved file can be excluded.');
  await exclude(uri, '');
}

export async function excludeFolder(row: unknown): Promise<void> {
  const uri = isRow(row) ? folderOfRow(row) : undefined;
  if (!uri) throw new InputError('Exclude a folder from the menu of a row in the CredLens view.');
  await exclude(uri, '/**');
}

/** Adds to `credlens.exclude` in the root folder's settings, where the CLI reads it too. */
async function exclude(uri: vscode.Uri, ending: string): Promise<void> {
  const folder = folderOf(uri);
  // A glob has no escapes, but `?` matches any one character.
  const glob = `/${relativePath(uri, folder).replace(/[*[\]{}\\]/g, '?')}${ending}`;
  const section = (): vscode.WorkspaceConfiguration => vscode.workspace.getConfiguration('credlens', folder);
  const globs = (): string[] => section().get<string[]>('exclude', []);
  // A file outside every folder goes by the workspace's list if there is one, and else by the user's.
  const { Global, Workspace, WorkspaceFolder } = vscode.ConfigurationTarget;
  const outside = section().inspect('exclude')?.workspaceValue === undefined ? Global : Workspace;
  await section().update('exclude', [...globs(), glob], folder ? WorkspaceFolder : outside);
  if (!globs().includes(glob)) {
    throw new InputError(`The settings are read-only. Add "${glob}" to credlens.exclude to exclude it.`);
  }
}
