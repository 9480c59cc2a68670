import * as vscode from 'vscode';
import { PagedScan } from '../../core/api/engine';
import { MAX_FILE_BYTES } from '../../core/api/limits';
import { hasUnopened, type Origin, type Scan } from '../../core/api/model';
import { languageInMode, languageOf, type TextRange, type TextSource } from '../../core/api/text';
import { DRAFT_SCHEME } from './draft-scheme';
import { EmbeddedStores } from './embedded-stores';
import { EnvLoaders } from './env-loaders';
import type { WorkspaceProjects } from './projects';
import type { Stores } from './stores';

const MAX_TRACKED_CHANGES = 200;

/** The findings of open documents, kept up with their edits. */
export class Documents implements vscode.Disposable {
  private readonly scans = new Map<vscode.TextDocument, PagedScan>();
  private readonly embedded = new Map<vscode.TextDocument, EmbeddedStores>();
  private readonly learnt = new vscode.EventEmitter<vscode.TextDocument>();
  private readonly envLoaders = new EnvLoaders((document) => this.rescan(document));
  private readonly subscription: vscode.Disposable;

  /** A document's findings have changed with no edit. */
  readonly onDidLearn = this.learnt.event;

  constructor(
    stores: Stores,
    private readonly projects: WorkspaceProjects,
  ) {
    this.subscription = vscode.Disposable.from(
      this.learnt,
      this.envLoaders,
      vscode.workspace.onDidChangeTextDocument((event) => this.follow(event)),
      vscode.workspace.onDidCloseTextDocument((document) => {
        this.scans.delete(document);
        this.embedded.delete(document);
      }),
      stores.onDidUnlock(() => this.embedded.forEach((each) => each.retryLocked())),
    );
  }

  /** Undefined for a document past the size limit, and for a token as JSON, whose `exp` is no credential of its own. */
  scanOf(document: vscode.TextDocument): PagedScan | undefined {
    const source = sourceOf(document);
    if (document.isClosed || document.uri.scheme === DRAFT_SCHEME || source.length > MAX_FILE_BYTES)
      return undefined;
    let scan = this.scans.get(document);
    // A change of line ends moves every offset, and is reported as no edit.
    if (scan?.length !== source.length) {
      const origin = { ...originOf(document), envLoader: this.envLoaders.of(document) };
      scan = new PagedScan(source, origin, undefined, (page) =>
        hasUnopened(page) ? this.embeddedIn(document).opened(page, source) : page,
      );
      this.scans.set(document, scan);
    }
    return scan;
  }

  touching(document: vscode.TextDocument, range: vscode.Range): Scan {
    return this.scanOf(document)?.touching(offsetsOf(document, range)) ?? { findings: [], unread: [] };
  }

  /** As `touching`, but it waits for a store or a manifest that is still being read. */
  async touchingWhenRead(document: vscode.TextDocument, range: vscode.Range): Promise<Scan> {
    await this.envLoaders.whenKnown(document);
    const scan = this.touching(document, range);
    if (!hasUnopened(scan)) return scan;
    await this.embeddedIn(document).whenRead();
    return this.touching(document, range);
  }

  /** For a command that may run as soon as a `.env` file is open. */
  async whenActiveIsKnown(): Promise<void> {
    const document = vscode.window.activeTextEditor?.document;
    if (document) await this.envLoaders.whenKnown(document);
  }

  dispose(): void {
    this.subscription.dispose();
    this.scans.clear();
  }

  private embeddedIn(document: vscode.TextDocument): EmbeddedStores {
    const embedded =
      this.embedded.get(document) ??
      new EmbeddedStores(this.projects, document.uri, () => this.rescan(document));
    this.embedded.set(document, embedded);
    return embedded;
  }

  private rescan(document: vscode.TextDocument): void {
    this.scans.delete(document);
    if (!document.isClosed) this.learnt.fire(document);
  }

  private follow({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    const scan = this.scans.get(document);
    if (!scan) return;
    if (contentChanges.length > MAX_TRACKED_CHANGES || scan.origin.language !== originOf(document).language) {
      this.scans.delete(document);
      return;
    }
    for (const { rangeOffset, rangeLength, text } of contentChanges) {
      scan.edited({ start: rangeOffset, end: rangeOffset + rangeLength }, text.length);
    }
  }
}

/** A saved file is judged by its name, as the CLI does. Only one without a name goes by its language mode. */
export function originOf(document: vscode.TextDocument): Origin {
  const { path, scheme } = document.uri;
  const isNameless = document.isUntitled || scheme === 'vscode-notebook-cell';
  const source = sourceOf(document);
  return {
    path,
    language: isNameless ? languageInMode(document.languageId, path, source) : languageOf(path, source),
  };
}

export function sourceOf(document: vscode.TextDocument): TextSource {
  return {
    get length() {
      return document.offsetAt(document.lineAt(document.lineCount - 1).range.end);
    },
    slice(start, end) {
      const range = rangeOf(document, { start, end });
      // No position lies between CR and LF, so such an end is taken past them and cut.
      const whole =
        document.offsetAt(range.end) < end ? range.with({ end: document.positionAt(end + 1) }) : range;
      const from = document.offsetAt(range.start);
      return document.getText(whole).slice(start - from, end - from);
    },
  };
}

export function rangeOf(document: vscode.TextDocument, { start, end }: TextRange): vscode.Range {
  return new vscode.Range(document.positionAt(start), document.positionAt(end));
}

export function offsetsOf(document: vscode.TextDocument, { start, end }: vscode.Range): TextRange {
  return { start: document.offsetAt(start), end: document.offsetAt(end) };
}
