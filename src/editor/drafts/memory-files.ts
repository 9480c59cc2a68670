import * as vscode from 'vscode';
import { utf8Bytes } from '../../core/api/text';
import { DRAFT_SCHEME, draftTabs } from '../state/draft-scheme';

/**
 * Files that live in memory. VS Code writes a backup of any document that stays unsaved for two seconds, so
 * package.json has their language saved to here automatically, sooner than that. For the same reason a write
 * never fails.
 */
export class MemoryFiles implements vscode.FileSystemProvider {
  private readonly files = new Map<string, { content: Uint8Array; mtime: number }>();
  private count = 0;

  /** Nothing but their editor changes them. */
  readonly onDidChangeFile = new vscode.EventEmitter<vscode.FileChangeEvent[]>().event;

  /** VS Code remembers the names of closed files, so a name holds only a number. */
  create(text: string): vscode.Uri {
    const uri = vscode.Uri.from({ scheme: DRAFT_SCHEME, path: `/Token ${++this.count}.jwt-draft` });
    if (draftTabs().some((open) => open.uri.path === uri.path)) return this.create(text);
    this.writeFile(uri, utf8Bytes(text));
    return uri;
  }

  stat(uri: vscode.Uri): vscode.FileStat {
    if (uri.path === '/') return { type: vscode.FileType.Directory, ctime: 0, mtime: 0, size: 0 };
    const { content, mtime } = this.fileAt(uri);
    return { type: vscode.FileType.File, ctime: 0, mtime, size: content.length };
  }

  readFile(uri: vscode.Uri): Uint8Array {
    return this.fileAt(uri).content;
  }

  writeFile({ path }: vscode.Uri, content: Uint8Array): void {
    const mtime = Math.max(Date.now(), (this.files.get(path)?.mtime ?? 0) + 1);
    this.files.set(path, { content, mtime });
  }

  delete({ path }: vscode.Uri): void {
    this.files.delete(path);
  }

  readDirectory(): [] {
    return [];
  }

  watch(): vscode.Disposable {
    return vscode.Disposable.from();
  }

  createDirectory(uri: vscode.Uri): never {
    throw vscode.FileSystemError.NoPermissions(uri);
  }

  rename(uri: vscode.Uri): never {
    throw vscode.FileSystemError.NoPermissions(uri);
  }

  private fileAt(uri: vscode.Uri): { content: Uint8Array; mtime: number } {
    const file = this.files.get(uri.path);
    if (!file) throw vscode.FileSystemError.FileNotFound(uri);
    return file;
  }
}
