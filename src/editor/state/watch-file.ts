import * as vscode from 'vscode';
import { fileNameOf } from '../../core/api/text';

/** Follows the files of the workspace that match a glob, or one file, which may lie outside it. */
export function watchFile(file: string | vscode.Uri, onChange: (uri: vscode.Uri) => void): vscode.Disposable {
  const watcher = vscode.workspace.createFileSystemWatcher(
    typeof file === 'string'
      ? file
      : new vscode.RelativePattern(vscode.Uri.joinPath(file, '..'), fileNameOf(file.path)),
  );
  return vscode.Disposable.from(
    watcher,
    watcher.onDidCreate(onChange),
    watcher.onDidChange(onChange),
    watcher.onDidDelete(onChange),
  );
}
