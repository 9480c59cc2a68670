import * as vscode from 'vscode';
import { foldersOf, pathIn, repositoryAt, SETTINGS_FILE } from '../../core/api/project';
import { debounced } from '../state/pace';
import type { WorkspaceProjects } from '../state/projects';
import { watchFile } from '../state/watch-file';
import { uriIn } from '../state/folder-tree';

const QUIET_MS = 200;
const NEVER_SCANNED = /\/(?:node_modules|\.git)(?:\/|$)/;

/** Reports files and folders that may have changed, appeared or gone, in batches. */
export function watchFiles(onBatch: (uris: vscode.Uri[]) => void): vscode.Disposable {
  const pending = new Map<string, vscode.Uri>();
  const soon = debounced(QUIET_MS, () => {
    const batch = [...pending.values()];
    pending.clear();
    onBatch(batch);
  });

  function note(uri: vscode.Uri): void {
    const folder = vscode.workspace.getWorkspaceFolder(uri);
    if (!folder || NEVER_SCANNED.test(uri.path.slice(folder.uri.path.length))) return;
    // A file that is written without pause must not put the batch off for ever.
    if (pending.size === 0) soon.request();
    pending.set(uri.toString(), uri);
  }

  return vscode.Disposable.from(
    soon,
    watchFile('**/*', note),
    // Not every file system can be watched, but what the user does in VS Code is always reported.
    vscode.workspace.onDidSaveTextDocument(({ uri }) => note(uri)),
    vscode.workspace.onDidCreateFiles(({ files }) => files.forEach(note)),
    vscode.workspace.onDidDeleteFiles(({ files }) => files.forEach(note)),
    vscode.workspace.onDidRenameFiles(({ files }) =>
      files.flatMap((file) => [file.oldUri, file.newUri]).forEach(note),
    ),
  );
}

/** Follows what decides which files are read, and is out of sight of `watchFiles`: in `.git`, or above a root folder. */
export async function watchPickingRules(
  projects: WorkspaceProjects,
  onChange: () => void,
): Promise<vscode.Disposable> {
  const files: (string | vscode.Uri)[] = ['**/.git/modules/**/index'];
  for (const folder of vscode.workspace.workspaceFolders ?? []) {
    const { project, top, start } = await projects.of(folder);
    if (!(await project.tree.exists('.git'))) continue;
    const { gitFolder } = await repositoryAt(project.tree, '');
    const above = start
      ? foldersOf(start).flatMap((each) => [pathIn(each, '.gitignore'), pathIn(each, SETTINGS_FILE)])
      : [];
    files.push(
      ...[`${gitFolder}/index`, `${gitFolder}/info/exclude`, ...above].map((path) => uriIn(top, path)),
    );
  }
  return vscode.Disposable.from(...files.map((file) => watchFile(file, onChange)));
}
