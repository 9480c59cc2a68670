import * as vscode from 'vscode';
import { describe } from '../../core/engine/describe';
import { FORMAT_NAMES, type StoreFormat } from '../../core/formats/stores/contents';
import { isKeystore } from '../../core/formats/stores/keystore';
import { nextCountdownChange } from '../../core/model/countdown';
import type { Finding } from '../../core/model/finding';
import type { Viewpoint } from '../../core/model/settings';
import { nextStatusChange } from '../../core/model/window';
import { renderEntries, timeOf, type PageEntry } from '../../core/render/entries-page';
import { fileNameOf } from '../../core/text/language';
import { formatUtc } from '../../core/time/format-instant';
import type { Services } from '../services';
import type { Alarm } from '../state/clock';
import { debounced, pace } from '../state/pace';
import { readSavedFile, type SavedFile } from '../workspace/saved-file';
import { SavedProblems } from '../workspace/saved-problems';
import { framed } from './page-frame';

const MAX_SHOWN = 500;
const WRITE_PAUSE_MS = 200;

/** One file's entries in a webview. It follows the file, the time and the settings. */
export class StorePage implements vscode.Disposable {
  private file: SavedFile | undefined;
  private shown: Finding[] = [];
  private drawing = 0;
  private readonly problems: SavedProblems;
  private readonly alarm: Alarm;
  private readonly subscription: vscode.Disposable;
  private isClosed = false;

  constructor(
    private readonly services: Services,
    private readonly uri: vscode.Uri,
    private readonly panel: vscode.WebviewPanel,
  ) {
    const { clock, configuration, stores } = services;
    const soon = debounced(WRITE_PAUSE_MS, () => this.load());
    const watcher = vscode.workspace.createFileSystemWatcher(
      new vscode.RelativePattern(vscode.Uri.joinPath(uri, '..'), '*'),
    );
    const follow = (changed: vscode.Uri): unknown => changed.path === uri.path && soon.request();
    const redraw = (): void => void this.draw();
    this.problems = new SavedProblems(services, 'open');
    this.alarm = clock.alarm(() => void this.tick());
    this.subscription = vscode.Disposable.from(
      this.problems,
      soon,
      watcher,
      watcher.onDidChange(follow),
      watcher.onDidCreate(follow),
      stores.onDidUnlock(() => this.shown.some(({ credential }) => isKeystore(credential)) && this.load()),
      clock.onDidJump(redraw),
      configuration.onDidChange(redraw),
    );
    panel.webview.options = {
      enableScripts: true,
      enableForms: false,
      enableCommandUris: ['credlens.unlock', 'credlens.verify'],
      localResourceRoots: [],
    };
  }

  async load(): Promise<void> {
    const { projects } = this.services;
    const file = (this.file = await readSavedFile(this.uri, projects));
    await this.draw();
    // A text file has its problems from its own editor.
    if (file.isBinary && !this.isClosed) await this.problems.set(file);
  }

  dispose(): void {
    this.isClosed = true;
    this.alarm.cancel();
    this.subscription.dispose();
    this.problems.forget(() => true);
  }

  private async draw(): Promise<void> {
    const { file, uri } = this;
    if (!file) return;
    const drawing = ++this.drawing;
    const inFile = file.pages.flat();
    const all = inFile.toSorted((a, b) => rankOf(a) - rankOf(b));
    const shown = all.slice(0, MAX_SHOWN);
    const entries: PageEntry[] = [];
    for (const finding of shown) {
      const { label, stored, kind } = finding.credential;
      const verifyLink =
        kind.verifiedBy === 'chain'
          ? linkTo('credlens.verify', { store: uri.toString(), index: inFile.indexOf(finding) })
          : undefined;
      entries.push({
        name: label?.(),
        alias: stored?.entry,
        card: describe(finding, this.viewpoint()),
        verifyLink,
      });
      await pace();
    }
    if (this.isClosed || drawing !== this.drawing) return;

    this.shown = shown;
    const body = renderEntries({
      title: fileNameOf(uri.path),
      summary: summaryOf(file, all, this.services.clock.asOf),
      warnings: file.skipped ? [`Not read: ${file.skipped}.`] : [],
      entries,
      unlockLink: linkTo('credlens.unlock', uri.toString()),
    });
    this.panel.webview.html = framed(body);
    await this.tick();
  }

  private async tick(): Promise<void> {
    const view = this.viewpoint();
    const times = [];
    for (const finding of this.shown) {
      const { window } = finding.credential;
      times.push(timeOf(describe(finding, view)));
      for (const next of [nextCountdownChange, nextStatusChange]) {
        if (window) this.alarm.ringBy(next(window, view.now, view.settings));
      }
      await pace();
      if (this.isClosed) return;
    }
    void this.panel.webview.postMessage({ times });
  }

  private viewpoint(): Viewpoint {
    return { now: this.services.clock.now(), settings: this.services.configuration.settingsFor(this.uri) };
  }
}

/** VS Code decodes a link's query twice. */
function linkTo(command: string, argument: unknown): string {
  return `command:${command}?${encodeURIComponent(encodeURIComponent(JSON.stringify([argument])))}`;
}

/** What is locked comes first, then the first to end. */
function rankOf({ credential }: Finding): number {
  const end = credential.window?.end;
  if (isKeystore(credential)) return Number.MIN_SAFE_INTEGER;
  return typeof end === 'number' ? Math.min(end, Number.MAX_SAFE_INTEGER) : Number.MAX_SAFE_INTEGER;
}

function summaryOf({ isBinary, skipped }: SavedFile, all: Finding[], asOf: number | undefined): string {
  if (all.length === 0) return skipped ? '' : 'CredLens finds nothing that expires in this file.';
  const format = isBinary && FORMAT_NAMES[all[0]?.credential.stored?.container as StoreFormat];
  const count = all.filter(({ credential }) => !isKeystore(credential)).length;
  const parts = [
    count > 0 && format,
    count === 1 && '1 entry',
    count > 1 && `${count} entries, the first to end on top`,
    all.length > MAX_SHOWN && `${MAX_SHOWN} are shown`,
    asOf !== undefined && `as of ${formatUtc(asOf)}`,
  ];
  return parts.filter(Boolean).join(' · ');
}
