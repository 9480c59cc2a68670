import * as vscode from 'vscode';
import { JudgedPages, mayHaveEnvLoader } from '../../core/api/project';
import { isKeystore } from '../../core/api/stores';
import type { Services } from '../services';
import type { Alarm } from '../state/clock';
import { pace } from '../state/pace';
import { ProblemList } from '../state/problem-board';
import type { PlacedFinding, SavedFile } from './saved-file';

/** The files that a scan has read. Their problems follow the time and the settings with no new reading. */
export class SavedProblems implements vscode.Disposable {
  /** Only files with something to show have more than their key. */
  private readonly files = new Map<string, SavedFile | undefined>();
  readonly judgedPages = new JudgedPages();
  private readonly alarm: Alarm;
  private readonly subscription: vscode.Disposable;

  /** `open` is for a binary file in its view. */
  constructor(
    private readonly services: Services,
    private readonly source: 'open' | 'saved' = 'saved',
  ) {
    const reassess = (): void => void this.postAll();
    this.alarm = services.clock.alarm(reassess);
    this.subscription = vscode.Disposable.from(
      services.clock.onDidJump(reassess),
      services.projects.onDidChange(reassess),
    );
  }

  get count(): number {
    return this.files.size;
  }

  has(key: string): boolean {
    return this.files.has(key);
  }

  /** By path: those with findings, and those that an unsaved edit may have given some. */
  worthJudging(edited: vscode.Uri[]): SavedFile[] {
    const wasEmpty = edited.filter((uri) => this.has(uri.toString()) && !this.files.get(uri.toString()));
    return [...this.files.values(), ...wasEmpty.map((uri) => ({ uri, pages: [] }))]
      .filter((file) => file !== undefined)
      .sort((a, b) => (a.uri.path < b.uri.path ? -1 : 1));
  }

  skipped(): SavedFile[] {
    return [...this.files.values()].filter((file) => file?.skipped !== undefined) as SavedFile[];
  }

  /** The files with a store that stayed shut. */
  locked(): vscode.Uri[] {
    const isLocked = (page: PlacedFinding[]): boolean =>
      page.some(({ credential }) => isKeystore(credential));
    return [...this.files.values()].flatMap((file) => (file?.pages.some(isLocked) ? file.uri : []));
  }

  /** Those with findings, whose problems depend on a manifest. */
  envFiles(): vscode.Uri[] {
    return [...this.files.values()].flatMap((file) =>
      file && mayHaveEnvLoader(file.uri.path) ? [file.uri] : [],
    );
  }

  async set(file: SavedFile): Promise<void> {
    const isEmpty = file.pages.length === 0 && file.skipped === undefined;
    const before = this.files.get(file.uri.toString());
    this.files.set(file.uri.toString(), isEmpty ? undefined : file);
    if (!isEmpty) await this.post(file);
    else if (before) this.services.board.post(file.uri, this.source, undefined);
  }

  forget(isGone: (key: string) => boolean): void {
    for (const [key, file] of this.files) {
      if (!isGone(key)) continue;
      this.files.delete(key);
      if (file) this.services.board.post(file.uri, this.source, undefined);
    }
  }

  dispose(): void {
    this.alarm.cancel();
    this.subscription.dispose();
  }

  private async postAll(): Promise<void> {
    for (const file of this.files.values()) if (file) await this.post(file);
  }

  private async post(file: SavedFile): Promise<void> {
    const { board, clock, projects } = this.services;
    const { settings, exemptions, isExcluded } = await projects.rulesOf(file.uri);
    const list = new ProblemList(file.uri);
    for (const page of isExcluded ? [] : file.pages) {
      await pace();
      const view = { now: clock.now(), settings };
      const { judged, roughlyUntil } = this.judgedPages.of(page, view, exemptions);
      this.alarm.ringBy(roughlyUntil);
      for (const each of judged) list.add(each, () => (each.finding as PlacedFinding).range);
    }
    if (this.files.get(file.uri.toString()) === file) board.post(file.uri, this.source, list.items);
  }
}
