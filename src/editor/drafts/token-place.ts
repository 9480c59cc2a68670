import * as vscode from 'vscode';
import type { Finding } from '../../core/api/model';
import { fileNameOf, shifted, wrapped, type TextRange, type Wrapping } from '../../core/api/text';
import { rangeOf, type Documents } from '../state/documents';
import { causeOfRefusal, changesFor, contentOf, editInEditor, snapshotOf } from '../edits/edit';

/** Where a token stands, or is to stand, followed through the edits of its document. */
export class TokenPlace {
  private range: TextRange;
  /** What the range held when it was last read or written. */
  private written: string;
  private wrappings: readonly Wrapping[];
  /** Every token that has stood here: an undo may bring any of them back. */
  private readonly tokens = new Set<string>();
  private readonly column = vscode.window.activeTextEditor?.viewColumn;

  constructor(
    private readonly documents: Documents,
    public document: vscode.TextDocument,
    at: Finding | TextRange,
  ) {
    this.range = { start: at.start, end: at.end };
    this.written = document.getText(rangeOf(document, at));
    this.wrappings = 'credential' in at ? at.wrappings : [];
    if ('credential' in at) this.tokens.add(at.credential.text);
  }

  get fileName(): string {
    return fileNameOf(this.document.uri.path);
  }

  get position(): TextRange {
    return this.range;
  }

  get holdsToken(): boolean {
    return this.tokens.size > 0;
  }

  /** Whether this is the token that was last read or written here. */
  holds(document: vscode.TextDocument, { start, credential }: Finding): boolean {
    return this.isIn(document) && start === this.range.start && this.formOf(credential.text) === this.written;
  }

  /** An edit that cuts into the range widens it, so that the token is still inside if it survived. */
  follow({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    if (!this.isIn(document)) return;
    for (const { rangeOffset: from, rangeLength, text } of contentChanges) {
      const { start, end } = this.range;
      const to = from + rangeLength;
      const growth = text.length - rangeLength;
      if (to <= start) this.range = { start: start + growth, end: end + growth };
      else if (from < end) this.range = { start: Math.min(start, from), end: Math.max(end, to) + growth };
    }
  }

  /** As it has to be written in place of the old one. */
  formOf(token: string): string {
    return wrapped(token, this.wrappings);
  }

  /** One undo step. Gives why it could not be done, as the start of a sentence. */
  async write(token: string): Promise<string | undefined> {
    const wasClosed = this.document.isClosed;
    if (wasClosed && !(await this.reopen())) return `${this.fileName} is gone`;
    // Nothing tells whether a bare position is still the same one.
    if (wasClosed && this.written === '') return `${this.fileName} was closed meanwhile`;
    await this.show();
    const snapshot = snapshotOf(this.document);
    if (!this.locate()) return `The text in ${this.fileName} changed meanwhile`;

    const placed = { ...this.range, value: token, wrappings: this.wrappings };
    const content = await contentOf(snapshot);
    const [change] = (content && changesFor(content, [placed])) ?? [];
    if (!change) return `This place in ${this.fileName} cannot hold the token whole`;
    if (change.text !== this.written && !(await editInEditor(snapshot, [change]))) {
      return causeOfRefusal(snapshot).replace('This document', () => this.fileName);
    }
    this.range = shifted(change.inner, change.start);
    this.written = change.text.slice(change.inner.start, change.inner.end);
    this.tokens.add(token);
    return undefined;
  }

  private isIn({ uri }: vscode.TextDocument): boolean {
    return uri.toString() === this.document.uri.toString();
  }

  /** The name of a closed untitled document goes to the next new one. */
  private async reopen(): Promise<boolean> {
    const { uri, isUntitled } = this.document;
    if (isUntitled) return false;
    const document = await vscode.workspace.openTextDocument(uri).then(undefined, () => undefined);
    this.document = document ?? this.document;
    return document !== undefined;
  }

  /** In its own column, so that the draft stays in sight and keeps the focus. */
  private async show(): Promise<void> {
    if (vscode.window.visibleTextEditors.some(({ document }) => document === this.document)) return;
    await vscode.window.showTextDocument(this.document, { viewColumn: this.column, preserveFocus: true });
  }

  private locate(): boolean {
    const { document, range, written } = this;
    if (document.getText(rangeOf(document, range)) === written) return true;
    const { findings } = this.documents.touching(document, rangeOf(document, range));
    const [found, second] = findings.filter(({ credential }) => this.tokens.has(credential.text));
    if (!found || second) return false;
    this.range = { start: found.start, end: found.end };
    this.written = document.getText(rangeOf(document, found));
    this.wrappings = found.wrappings;
    return true;
  }
}
