import * as vscode from 'vscode';
import { forOpenFile } from '../../core/api/model';
import { JudgedPages } from '../../core/api/project';
import { overlapTest, type TextRange } from '../../core/api/text';
import type { Services } from '../services';
import { offsetsOf, rangeOf } from '../state/documents';
import { debounced, pace } from '../state/pace';
import { ProblemList, type Nearness } from '../state/problem-board';
import { notebookOf, OwnDocuments } from '../state/own-documents';

const TYPING_PAUSE_MS = 150;
/** Underlined ahead of a scroll. */
const NEAR_LINES = 100;

/** Keeps the problems of open documents up with edits, settings and the time. */
export function registerOpenProblems({ board, clock, documents, projects }: Services): vscode.Disposable {
  const stale = new Set<vscode.TextDocument>();
  const crowded = new WeakSet<vscode.TextDocument>();
  const judgedPages = new JudgedPages();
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
    if (!own.has(document)) return;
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
    const isOwn = own.has(document);
    const notebook = notebookOf(document);
    if (notebook && !isOwn) board.takeBackFromCells(notebook.uri);
    const scan = isOwn ? documents.scanOf(document) : undefined;
    if (!scan) return board.post(uri, 'open', undefined);

    const now = clock.now();
    const list = new ProblemList(uri);
    const nearnessOf = nearnessIn(document);
    for (const { scan: page, moved } of scan.byPage()) {
      const rules = page.findings.length > 0 ? await projects.rulesOf(notebook?.uri ?? uri) : undefined;
      await pace();
      // The edit has asked for a refresh of its own, which finds the pages scanned so far.
      if (document.isClosed || document.version !== version) return;
      if (rules?.isExcluded) break;
      if (!rules) continue;
      const view = { now, settings: forOpenFile(rules.settings) };
      const { judged, until } = judgedPages.of(page.findings, view, rules.exemptions);
      alarm.ringBy(until);
      for (const each of judged.filter(({ problems }) => problems.length > 0)) {
        const place = { start: each.finding.start + moved, end: each.finding.end + moved };
        list.add(each, () => rangeOf(document, place), nearnessOf(place));
      }
      if (notebook)
        board.leaveToCells(
          notebook.uri,
          page.findings.map(({ credential }) => credential),
        );
    }
    if (list.isCrowded) crowded.add(document);
    else crowded.delete(document);
    board.post(uri, 'open', list.items);
  }

  function followView({ document }: vscode.TextEditor): void {
    if (crowded.has(document) || working) refreshSoon(document);
  }

  refreshAll();
  return vscode.Disposable.from(
    own,
    soon,
    { dispose: () => alarm.cancel() },
    own.onDidChange(refreshAll),
    clock.onDidJump(refreshAll),
    projects.onDidChange(refreshAll),
    documents.onDidLearn(refreshSoon),
    vscode.workspace.onDidOpenTextDocument(refreshSoon),
    vscode.workspace.onDidChangeTextDocument(({ document }) => refreshSoon(document)),
    vscode.window.onDidChangeTextEditorVisibleRanges(({ textEditor }) => followView(textEditor)),
    vscode.window.onDidChangeVisibleTextEditors((editors) => editors.forEach(followView)),
    vscode.workspace.onDidCloseNotebookDocument(({ uri }) => board.takeBackFromCells(uri)),
    vscode.workspace.onDidSaveNotebookDocument(({ uri }) => {
      board.takeBackFromCells(uri);
      refreshAll();
    }),
    vscode.workspace.onDidCloseTextDocument((document) => {
      stale.delete(document);
      board.post(document.uri, 'open', undefined);
    }),
  );
}

function nearnessIn(document: vscode.TextDocument): (place: TextRange) => Nearness {
  const inView = vscode.window.visibleTextEditors
    .filter((editor) => editor.document === document)
    .flatMap(({ visibleRanges }) => visibleRanges);
  const near = inView.map(
    ({ start, end }) => new vscode.Range(Math.max(0, start.line - NEAR_LINES), 0, end.line + NEAR_LINES, 0),
  );
  const isInView = overlapTest(inView.map((range) => offsetsOf(document, range)));
  const isNear = overlapTest(near.map((range) => offsetsOf(document, range)));
  return (place) => (isInView(place) ? 'inView' : isNear(place) ? 'near' : 'far');
}
