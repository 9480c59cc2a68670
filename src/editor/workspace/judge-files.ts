import * as vscode from 'vscode';
import type { Finding } from '../../core/api/model';
import { fingerprintOf, standingOf } from '../../core/api/project';
import type { Services } from '../services';
import { rangeOf } from '../state/documents';
import { pace } from '../state/pace';
import type { LocatedFinding } from '../state/problem-board';
import type { PlacedFinding, SavedFile } from '../saved/saved-file';
import type { SavedProblems } from '../saved/saved-problems';

export interface ListedFinding extends LocatedFinding {
  /** It is in an accepted list. */
  isAccepted: boolean;
}

/** For sorting: what has no end comes last. */
export function endOf({ finding }: LocatedFinding): number {
  const end = finding.credential.window?.end;
  return typeof end === 'number' && Number.isFinite(end) ? end : Number.MAX_VALUE;
}

/** What expires, is broken or is accepted in the scanned files, unsaved edits included. A timing next changes at `until`. */
export async function judgeFiles(
  saved: SavedProblems,
  services: Services,
): Promise<{ all: ListedFinding[]; until: number }> {
  const { clock, projects } = services;
  const dirty = vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty);
  const edited = new Map(dirty.map((each) => [each.uri.toString(), each]));
  const all: ListedFinding[] = [];
  let until = Infinity;
  for (const file of saved.worthJudging(dirty.map(({ uri }) => uri))) {
    const { uri } = file;
    const { settings, exemptions } = await projects.rulesOf(uri);
    for (const [page, rangeOf] of pagesOf(file, edited.get(uri.toString()), services)) {
      const view = { now: clock.now(), settings };
      const { judged, timingsUntil } = saved.judgedPages.of(page, view, exemptions);
      for (const each of judged) {
        const { credential } = each.finding;
        const isAccepted = exemptions?.accepted?.has(fingerprintOf(credential)) ?? false;
        const isListed = isAccepted || credential.window || standingOf(each) === 'broken';
        if (isListed) all.push({ ...each, uri, isAccepted, range: rangeOf(each.finding) });
      }
      until = Math.min(until, timingsUntil);
      await pace();
    }
  }
  return { all, until };
}

function* pagesOf(
  file: SavedFile,
  edited: vscode.TextDocument | undefined,
  { documents }: Services,
): Generator<[page: readonly Finding[], rangeOf: (finding: Finding) => vscode.Range]> {
  const scan = edited && documents.scanOf(edited);
  if (!edited || !scan) {
    for (const page of file.pages) yield [page, (finding) => (finding as PlacedFinding).range];
    return;
  }
  const { version } = edited;
  for (const { scan: page, moved } of scan.byPage()) {
    yield [page.findings, ({ start, end }) => rangeOf(edited, { start: start + moved, end: end + moved })];
    // The edit has asked for a drawing of its own.
    if (edited.isClosed || edited.version !== version) return;
  }
}
