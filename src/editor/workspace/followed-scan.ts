import * as vscode from 'vscode';
import { mayNameEnvLoader, takingTurns } from '../../core/api/project';
import { counted } from '../../core/api/text';
import { formatUtc } from '../../core/api/time';
import type { Services } from '../services';
import type { Alarm } from '../state/clock';
import { debounced } from '../state/pace';
import type { LocatedFinding } from '../state/problem-board';
import { withCancel } from '../ui/progress';
import { watchFiles, watchPickingRules } from './file-changes';
import { readAll, readChanged } from './reading';
import { rowsOf } from './rows';
import { SavedProblems } from '../saved/saved-problems';
import { scanResult, type ResultGroup } from './scan-result';
import { judgeFiles } from './judge-files';
import { FindingsView, showTab, VIEW_ID } from './view';

const REDRAW_MS = 100;
/** A rebase writes Git's index many times. */
const REPICK_MS = 1000;

/** A scan of the workspace, and its upkeep from then on. */
export class FollowedScan implements vscode.Disposable {
  private readonly saved: SavedProblems;
  private readonly view: FindingsView;
  private readonly alarm: Alarm;
  private readonly redraw = debounced(REDRAW_MS, () => this.draw());
  private readonly repick = debounced(REPICK_MS, () => this.pickAgain());
  private rulesWatcher: Promise<vscode.Disposable> | undefined;
  private readonly subscription: vscode.Disposable;
  /** Readings take turns, so that an older one never overwrites a newer. */
  private readonly turns = takingTurns();
  private reading = new AbortController();
  private latest = Promise.resolve();
  private state: 'scanning' | 'cancelled' | 'complete' = 'scanning';
  private picking = '';
  private drawings = 0;

  constructor(
    private readonly services: Services,
    private readonly workspaceState: vscode.Memento,
  ) {
    this.saved = new SavedProblems(services);
    this.view = new FindingsView(services);
    const redraw = (): void => this.redraw.request();
    const redrawFor = ({ uri }: vscode.TextDocument): unknown => this.saved.has(uri.toString()) && redraw();
    this.alarm = services.clock.alarm(redraw);
    this.subscription = vscode.Disposable.from(
      this.saved,
      this.view,
      this.redraw,
      this.repick,
      services.clock.onDidJump(redraw),
      services.projects.onDidChange(redraw),
      vscode.workspace.onDidChangeTextDocument(({ document }) => redrawFor(document)),
      vscode.workspace.onDidCloseTextDocument(redrawFor),
      services.configuration.onDidChange(() => this.picking !== this.pickingRules() && this.rescanQuietly()),
      services.stores.onDidUnlock(() => this.follow(this.saved.locked())),
      watchFiles((uris) => this.follow(uris)),
    );
  }

  async scan(): Promise<ResultGroup[]> {
    await showTab(this.workspaceState);
    // A list may have changed where no watcher sees it.
    this.services.projects.reload();
    await withCancel('Scanning the workspace', async (signal, report) => {
      signal.addEventListener('abort', () => this.stopReading());
      this.startReading(report);
      // A change of settings replaces the reading with a newer one, which is then the one to wait for.
      for (let awaited; awaited !== this.latest;) await (awaited = this.latest);
      signal.throwIfAborted();
    });
    await vscode.commands.executeCommand(`${VIEW_ID}.focus`);
    return scanResult(await this.draw(), this.saved.skipped());
  }

  dispose(): void {
    this.stopReading();
    this.alarm.cancel();
    this.subscription.dispose();
    this.unwatchRules();
  }

  private startReading(report?: (message: string) => void): void {
    this.stopReading();
    const { signal } = (this.reading = new AbortController());
    this.picking = this.pickingRules();
    this.unwatchRules();
    this.rulesWatcher = watchPickingRules(this.services.projects, () => this.repick.request());
    this.latest = this.inTurn(async () => {
      this.state = 'scanning';
      await readAll(this.saved, this.services, { signal, report }).catch(ignoreCancellation);
      this.state = this.reading.signal.aborted ? 'cancelled' : signal.aborted ? 'scanning' : 'complete';
    });
  }

  private stopReading(): void {
    this.reading.abort(new vscode.CancellationError());
  }

  private rescanQuietly(): void {
    if (!this.reading.signal.aborted) this.startReading();
  }

  private pickAgain(): void {
    const { signal } = this.reading;
    void this.inTurn(() =>
      readAll(this.saved, this.services, { signal, onlyNew: true }).catch(ignoreCancellation),
    );
  }

  private unwatchRules(): void {
    void this.rulesWatcher?.then((watcher) => void watcher.dispose());
  }

  private follow(uris: vscode.Uri[]): void {
    if (uris.some(({ path }) => /\/(?:\.gitignore|\.vscode\/settings\.json)$/.test(path)))
      this.repick.request();
    const loaded = uris.some(({ path }) => mayNameEnvLoader(path)) ? this.saved.envFiles() : [];
    void this.inTurn(() => readChanged(this.saved, this.services, [...uris, ...loaded]));
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    return this.turns(work).finally(() => this.redraw.request());
  }

  /** All in the settings that decides which files are read. */
  private pickingRules(): string {
    const { configuration } = this.services;
    const folders = vscode.workspace.workspaceFolders ?? [];
    return JSON.stringify(folders.map(({ uri }) => [uri.toString(), configuration.settingsFor(uri).exclude]));
  }

  private async draw(): Promise<LocatedFinding[]> {
    const drawing = ++this.drawings;
    const { all, until } = await judgeFiles(this.saved, this.services);
    // A later drawing has begun meanwhile, from newer facts.
    if (drawing !== this.drawings) return all;
    this.alarm.ringBy(until);
    const { asOf } = this.services.clock;
    const scope = [
      `Read ${counted(this.saved.count, 'file')}`,
      ...(this.state === 'complete' ? [] : [this.state]),
      ...(asOf === undefined ? [] : [`as of ${formatUtc(asOf)}`]),
    ];
    const groups = rowsOf(all, this.saved.skipped(), this.services);
    this.view.show(groups, scope.join(', '), this.state === 'complete');
    return all;
  }
}

function ignoreCancellation(error: unknown): void {
  if (!(error instanceof vscode.CancellationError)) throw error;
}
