import * as vscode from 'vscode';
import type { EnvLoader } from '../../core/api/model';
import { envLoaderOf, mayHaveEnvLoader, mayNameEnvLoader, pathIn } from '../../core/api/project';
import { folderTree, repositoryAround } from './folder-tree';
import { folderOf, relativePath } from './configuration';
import { watchFile } from './watch-file';

/** What expands `$` in a `.env` file. Outside the workspace, only its own folder counts. */
export async function envLoaderAt(uri: vscode.Uri): Promise<EnvLoader | undefined> {
  if (!mayHaveEnvLoader(uri.path)) return undefined;
  const folder = folderOf(uri);
  const place = folder && (await repositoryAround(folder.uri));
  return place
    ? envLoaderOf(folderTree(place.top), pathIn(place.start, relativePath(uri, folder)))
    : envLoaderOf(folderTree(vscode.Uri.joinPath(uri, '..')), uri.path.slice(uri.path.lastIndexOf('/') + 1));
}

interface Reading {
  loader?: EnvLoader;
  done: Promise<void>;
}

/** The loaders of the open `.env` files, kept up with their manifests and Compose files. */
export class EnvLoaders implements vscode.Disposable {
  private readonly readings = new Map<vscode.TextDocument, Reading>();
  private watching: vscode.Disposable | undefined;

  constructor(private readonly onChange: (document: vscode.TextDocument) => void) {}

  /** As far as it is known by now. `onChange` tells when that is out of date. */
  of(document: vscode.TextDocument): EnvLoader | undefined {
    return this.readingOf(document)?.loader;
  }

  async whenKnown(document: vscode.TextDocument): Promise<void> {
    await this.readingOf(document)?.done;
  }

  dispose(): void {
    this.watching?.dispose();
  }

  private readingOf(document: vscode.TextDocument): Reading | undefined {
    if (document.isUntitled || document.isClosed || !mayHaveEnvLoader(document.uri.path)) return undefined;
    this.watching ??= this.watch();
    let reading = this.readings.get(document);
    if (!reading) {
      this.readings.set(document, (reading = { done: Promise.resolve() }));
      this.read(document, reading);
    }
    return reading;
  }

  /** In turn, so that an older answer never overwrites a newer. */
  private read(document: vscode.TextDocument, reading: Reading): void {
    reading.done = reading.done.then(async () => {
      const loader = await envLoaderAt(document.uri);
      if (JSON.stringify(loader) === JSON.stringify(reading.loader)) return;
      reading.loader = loader;
      this.onChange(document);
    });
  }

  private watch(): vscode.Disposable {
    const readAll = (): void => this.readings.forEach((reading, document) => this.read(document, reading));
    const follow = (uri: vscode.Uri): unknown => mayNameEnvLoader(uri.path) && readAll();
    return vscode.Disposable.from(
      watchFile('**/{package.json,*.yml,*.yaml}', follow),
      // Not every file system can be watched.
      vscode.workspace.onDidSaveTextDocument(({ uri }) => follow(uri)),
      vscode.workspace.onDidRenameFiles(readAll),
      vscode.workspace.onDidDeleteFiles(readAll),
      vscode.workspace.onDidChangeWorkspaceFolders(readAll),
      vscode.workspace.onDidCloseTextDocument((document) => this.readings.delete(document)),
    );
  }
}
