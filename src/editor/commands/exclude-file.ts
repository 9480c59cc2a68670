import * as vscode from 'vscode';
import { InputError } from '../../core/input-error';
import { folderOf, relativePath } from '../state/configuration';

/** An untitled document's name is used again for another. */
export function canExclude(uri: unknown): uri is vscode.Uri {
  return uri instanceof vscode.Uri && uri.scheme !== 'untitled';
}

/** Adds a file to `credlens.exclude` in its folder's settings, where the CLI reads it too. */
export async function excludeFile(uri: unknown): Promise<void> {
  if (!canExclude(uri)) throw new InputError('Only a saved file can be excluded.');
  const folder = folderOf(uri);
  // A glob has no escapes, but `?` matches any one character.
  const glob = `/${relativePath(uri, folder).replace(/[*[\]{}\\]/g, '?')}`;
  const section = (): vscode.WorkspaceConfiguration => vscode.workspace.getConfiguration('credlens', folder);
  const globs = (): string[] => section().get<string[]>('exclude', []);
  // A file outside every folder goes by the workspace's list if there is one, and else by the user's.
  const { Global, Workspace, WorkspaceFolder } = vscode.ConfigurationTarget;
  const outside = section().inspect('exclude')?.workspaceValue === undefined ? Global : Workspace;
  await section().update('exclude', [...globs(), glob], folder ? WorkspaceFolder : outside);
  if (!globs().includes(glob)) {
    throw new InputError(
      `The settings are read-only. Add "${glob}" to credlens.exclude to exclude this file.`,
    );
  }
}
