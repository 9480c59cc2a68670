import * as vscode from 'vscode';
import type { Finding } from '../../core/api/model';
import * as target from '../targets/target';
import type { Services } from '../services';
import { debounced } from '../state/pace';

/**
 * The context keys that decide which entries the context menu has. A right click opens the menu before
 * an extension hears that the cursor moved, so what the mouse last rested on counts too.
 */
export class MenuContext implements vscode.Disposable {
  private readonly values = new Map<string, boolean>();
  private readonly soon = debounced(30, () => this.update());
  private hovered: Finding[] = [];
  private readonly subscription = vscode.Disposable.from(
    this.soon,
    vscode.window.onDidChangeActiveTextEditor(() => this.mouseRestsOn([])),
    vscode.window.onDidChangeTextEditorSelection(() => this.mouseRestsOn([])),
    vscode.window.onDidChangeTextEditorVisibleRanges(() => this.soon.request()),
  );

  constructor(private readonly services: Services) {
    this.soon.request();
  }

  mouseRestsOn(findings: Finding[]): void {
    this.hovered = findings;
    this.soon.request();
  }

  dispose(): void {
    this.subscription.dispose();
  }

  private update(): void {
    const editor = vscode.window.activeTextEditor;
    if (!editor) return;
    const { document, selection, visibleRanges } = editor;
    const around = (position: vscode.Position, reach: number): Finding[] => {
      const start = document.offsetAt(position);
      return this.services.documents.scanOf(document)?.touching({ start, end: start + reach }).findings ?? [];
    };
    const pointed = [...around(selection.active, 0), ...this.hovered];
    const [view] = visibleRanges;
    const viewLength = view ? document.offsetAt(view.end) - document.offsetAt(view.start) : 0;
    const inView = view ? around(view.start, Math.min(viewLength, 16 * 1024)) : [];

    this.set('credlens.canVerify', [...pointed, ...inView].some(target.isVerifiable));
    this.set('credlens.onEncrypted', pointed.some(target.offers('decrypt')));
    this.set('credlens.onHash', pointed.some(target.isHash));
    this.set('credlens.onDecodable', pointed.some(target.isDecodable));
    this.set('credlens.onEditable', pointed.some(target.offers('edit')));
    this.set('credlens.onRenewable', pointed.some(target.offers('renew')));
    this.set('credlens.onDate', pointed.some(target.offers('moveDate')));
    this.set('credlens.onCertificate', pointed.some(target.offers('renewCertificate')));
  }

  private set(key: string, value: boolean): void {
    if ((this.values.get(key) ?? false) === value) return;
    this.values.set(key, value);
    void vscode.commands.executeCommand('setContext', key, value);
  }
}
