import * as vscode from 'vscode';
import { describe } from '../../core/api/engine';
import { renewActionOf } from '../../core/api/expiry';
import { nextCountdownChange, nextStatusChange, type Finding, type Viewpoint } from '../../core/api/model';
import { renderEntries, timeOf, type PageCard, type PageEntry } from '../../core/api/render';
import { isKeystore, isUnlockable } from '../../core/api/stores';
import { fileNameOf } from '../../core/api/text';
import { formatUtc } from '../../core/api/time';
import type { Services } from '../services';
import type { Alarm } from '../state/clock';
import { debounced, pace } from '../state/pace';
import { watchFile } from '../state/watch-file';
import { exists } from '../state/folder-tree';
import { readSavedFile, type SavedFile } from '../saved/saved-file';
import { SavedProblems } from '../saved/saved-problems';
import { cardKeyOf, contentsOf, entriesOf } from './page-entries';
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
  private isDeleted = false;

  constructor(
    private readonly services: Services,
    private readonly uri: vscode.Uri,
    private readonly panel: vscode.WebviewPanel,
    /** Gives the key of the card to open, once. */
    private readonly takeWanted: () => string | undefined,
  ) {
    const { clock, configuration, stores } = services;
    const soon = debounced(WRITE_PAUSE_MS, () => this.load());
    const watcher = vscode.workspace.createFileSystemWatcher(
      new vscode.RelativePattern(vscode.Uri.joinPath(uri, '..'), '*'),
    );
    const follow = (changed: vscode.Uri): unknown => changed.path === uri.path && soon.request();
    // A folder that goes or comes back is reported without its files.
    const followFolder = ({ path }: vscode.Uri): unknown =>
      uri.path.startsWith(`${path}/`) &&
      exists(uri).then((isThere) => isThere === this.isDeleted && soon.request());
    const redraw = (): void => void this.draw();
    this.problems = new SavedProblems(services, 'open');
    this.alarm = clock.alarm(() => void this.tick());
    this.subscription = vscode.Disposable.from(
      this.problems,
      soon,
      watcher,
      watcher.onDidChange(follow),
      watcher.onDidCreate(follow),
      watcher.onDidDelete(follow),
      watchFile('**/*', followFolder),
      stores.onDidUnlock(() => this.shown.some(({ credential }) => isKeystore(credential)) && this.load()),
      clock.onDidJump(redraw),
      configuration.onDidChange(redraw),
    );
    panel.webview.options = {
      enableScripts: true,
      enableForms: false,
      enableCommandUris: ['credlens.unlock', 'credlens.verify', 'credlens.renewCertificate'],
      localResourceRoots: [],
    };
  }

  async load(): Promise<void> {
    const { projects } = this.services;
    const file = await readSavedFile(this.uri, projects);
    this.isDeleted = file.skipped !== undefined && !(await exists(this.uri));
    this.file = file;
    await this.draw();
    // A text file has its problems from its own editor.
    if (file.isBinary && !this.isClosed) await this.problems.set(file);
    else this.problems.forget(() => true);
  }

  /** Opens the card that a row of the view asks for. A page that is not drawn yet does so when it is. */
  reveal(): void {
    const key = this.shown.length > 0 && this.takeWanted();
    if (key) void this.panel.webview.postMessage({ reveal: key });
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
    const indexes = new Map<Finding, number>(file.pages.flat().map((finding, index) => [finding, index]));
    const shown: Finding[] = [];
    const entries: PageEntry[] = [];
    let isCut = false;
    for (const { heading, findings } of entriesOf(file)) {
      const room = MAX_SHOWN - Math.max(shown.length, entries.length);
      isCut ||= Math.max(1, findings.length) > room;
      if (room <= 0) break;
      const cards: PageCard[] = [];
      for (const finding of findings.slice(0, room)) {
        cards.push(this.cardOf(finding, indexes.get(finding), heading !== undefined));
        shown.push(finding);
        await pace();
      }
      entries.push({ heading, cards });
    }
    if (this.isClosed || drawing !== this.drawing) return;

    this.shown = shown;
    const { asOf } = this.services.clock;
    const summary = [
      ...contentsOf(file),
      isCut && `the first ${MAX_SHOWN} are shown`,
      asOf !== undefined && shown.length > 0 && `as of ${formatUtc(asOf)}`,
    ];
    const warning = this.isDeleted
      ? 'This file has been deleted.'
      : file.skipped && `Not read: ${file.skipped}.`;
    const body = renderEntries({
      title: fileNameOf(uri.path),
      summary: summary.filter(Boolean).join(' · '),
      warnings: warning ? [warning] : [],
      entries,
    });
    this.panel.webview.html = framed(body);
    this.reveal();
    await this.tick();
  }

  /** `index` is among all that the file holds. */
  private cardOf(finding: Finding, index: number | undefined, isInEntry: boolean): PageCard {
    const { credential } = finding;
    const store = this.uri.toString();
    const buttons = [
      isUnlockable(credential) && { label: 'Unlock Keystore…', link: linkTo('credlens.unlock', store) },
      credential.kind.verifiedBy === 'chain' && {
        label: 'Verify…',
        link: linkTo('credlens.verify', { store, index }),
      },
      renewActionOf(credential) === 'renewCertificate' && {
        label: 'Renew…',
        link: linkTo('credlens.renewCertificate', { store, index }),
      },
    ];
    return {
      key: cardKeyOf(credential),
      name: credential.label?.(),
      alias: isInEntry ? undefined : credential.stored?.entry,
      card: describe(finding, this.viewpoint()),
      buttons: buttons.filter((button) => button !== false),
    };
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
