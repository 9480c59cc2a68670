import * as vscode from 'vscode';
import { formatUtc } from '../../core/time/format-instant';
import type { Services } from '../services';
import { debounced } from '../state/pace';
import { withCancel } from '../ui/progress';
import { watchFiles } from './file-changes';
import { readAll, readChanged } from './reading';
import { groupsOf, type Group } from './rows';
import { SavedProblems } from './saved-problems';
import { FindingsView, VIEW_ID } from './view';

const REDRAW_MS = 100;

/** A scan of the workspace, and its upkeep from then on. */
export class FollowedScan implements vscode.Disposable {
  private readonly saved: SavedProblems;
  private readonly view = new FindingsView();
  private readonly redraw = debounced(REDRAW_MS, () => this.draw());
  private readonly subscription: vscode.Disposable;
  /** Readings take turns, so that an older one never overwrites a newer. */
  private queue: Promise<unknown> = Promise.resolve();
  private reading = new AbortController();
  private latest = Promise.resolve();
  private state: 'scanning' | 'cancelled' | 'complete' = 'scanning';
  private picking = '';

  constructor(private readonly services: Services) {
    this.saved = new SavedProblems(services);
    this.subscription = vscode.Disposable.from(
      this.saved,
      this.view,
      this.redraw,
      services.board.onDidChange(() => this.redraw.request()),
      services.clock.onDidJump(() => this.redraw.request()),
      services.configuration.onDidChange(() => this.picking !== this.pickingRules() && this.rescanQuietly()),
      watchFiles((uris) => this.follow(uris)),
    );
  }

  async scan(): Promise<Group[]> {
    await vscode.commands.executeCommand('setContext', 'credlens.scanned', true);
    await withCancel('Scanning the workspace', async (signal, report) => {
      signal.addEventListener('abort', () => this.stopReading());
      this.startReading(report);
      // A change of settings replaces the reading with a newer one, which is then the one to wait for.
      for (let awaited; awaited !== this.latest;) await (awaited = this.latest);
      signal.throwIfAborted();
    });
    await vscode.commands.executeCommand(`${VIEW_ID}.focus`);
    return this.draw();
  }

  dispose(): void {
    this.stopReading();
    this.subscription.dispose();
  }

  private startReading(report: (message: string) => void = () => {}): void {
    this.stopReading();
    const { signal } = (this.reading = new AbortController());
    this.picking = this.pickingRules();
    this.latest = this.inTurn(async () => {
      this.state = 'scanning';
      await readAll(this.saved, this.services.configuration, signal, report).catch(ignoreCancellation);
      this.state = this.reading.signal.aborted ? 'cancelled' : signal.aborted ? 'scanning' : 'complete';
    });
  }

  private stopReading(): void {
    this.reading.abort(new vscode.CancellationError());
  }

  private rescanQuietly(): void {
    if (!this.reading.signal.aborted) this.startReading();
  }

  private follow(uris: vscode.Uri[]): void {
    if (uris.some(({ path }) => path.endsWith('/.gitignore'))) this.rescanQuietly();
    void this.inTurn(() => readChanged(this.saved, this.services.configuration, uris));
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.queue.then(work).finally(() => this.redraw.request());
    this.queue = Promise.allSettled([done]);
    return done;
  }

  /** All in the settings that decides which files are read. */
  private pickingRules(): string {
    const { configuration } = this.services;
    const folders = vscode.workspace.workspaceFolders ?? [];
    return JSON.stringify(folders.map(({ uri }) => [uri.toString(), configuration.settingsFor(uri).exclude]));
  }

  private draw(): Group[] {
    const groups = groupsOf(this.services.board, this.saved);
    const { asOf } = this.services.clock;
    const scope = [
      `Read ${this.saved.count} ${this.saved.count === 1 ? 'file' : 'files'}`,
      ...(this.state === 'complete' ? [] : [this.state]),
      ...(asOf === undefined ? [] : [`as of ${formatUtc(asOf)}`]),
    ];
    this.view.show(groups, scope.join(', '), this.state === 'complete');
    return groups;
  }
}

function ignoreCancellation(error: unknown): void {
  if (!(error instanceof vscode.CancellationError)) throw error;
}
