import * as vscode from 'vscode';
import { Assessments } from '../../core/engine/assess';
import { shifted } from '../../core/text/range';
import type { Services } from '../services';
import { rangeOf } from '../state/documents';
import { debounced, pace } from '../state/pace';
import { Posting } from '../state/problem-board';
import { OwnDocuments } from './own-documents';

const TYPING_PAUSE_MS = 150;

/** Keeps the problems of open documents up with edits, settings and the time. */
export function registerOpenProblems({
  board,
  clock,
  configuration,
  documents,
}: Services): vscode.Disposable {
  const stale = new Set<vscode.TextDocument>();
  const assessments = new Assessments();
  const own = new OwnDocuments();
  const soon = debounced(TYPING_PAUSE_MS, catchUp);
  const alarm = clock.alarm(refreshAll);
  let working = false;

  function refreshAll(): void {
    alarm.cancel();
    for (const document of vscode.workspace.textDocuments) stale.add(document);
    void catchUp();
  }

  function refreshSoon(document: vscode.TextDocument): void {
    if (!own.has(document.uri)) return;
    stale.add(document);
    soon.request();
  }

  async function catchUp(): Promise<void> {
    if (working) return;
    working = true;
    try {
      for (const document of stale) {
        stale.delete(document);
        await refresh(document);
      }
    } finally {
      working = false;
    }
  }

  async function refresh(document: vscode.TextDocument): Promise<void> {
    const { uri, version } = document;
    await pace();
    if (document.isClosed) return;
    const scan = own.has(uri) && !configuration.isExcluded(uri) ? documents.scanOf(document) : undefined;
    if (!scan) return board.post(uri, 'open', undefined);

    const [now, settings] = [clock.now(), configuration.settingsFor(uri)];
    const posting = new Posting();
    for (const { scan: page, moved } of scan.byPage()) {
      await pace();
      // The edit has asked for a refresh of its own, which finds the pages scanned so far.
      if (document.isClosed || document.version !== version) return;
      const assessment = assessments.of(page.findings, now, settings);
      alarm.ringBy(assessment.until);
      for (const { finding, problems } of assessment.flagged) {
        posting.add(finding.credential, problems, () => rangeOf(document, shifted(finding, moved)));
      }
    }
    board.post(uri, 'open', posting.items);
  }

  refreshAll();
  return vscode.Disposable.from(
    own,
    soon,
    { dispose: () => alarm.cancel() },
    own.onDidChange(refreshAll),
    clock.onDidJump(refreshAll),
    configuration.onDidChange(refreshAll),
    vscode.workspace.onDidOpenTextDocument(refreshSoon),
    vscode.workspace.onDidChangeTextDocument(({ document }) => refreshSoon(document)),
    vscode.workspace.onDidCloseTextDocument((document) => {
      stale.delete(document);
      board.post(document.uri, 'open', undefined);
    }),
  );
}
