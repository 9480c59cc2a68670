import * as vscode from 'vscode';
import type { Finding } from '../../core/model/finding';
import type { Problem } from '../../core/model/problem';
import type { Settings } from '../../core/model/settings';
import { nextStatusChange, statusAt } from '../../core/model/window';
import { identityOf } from '../../core/project/copies';
import { pageWithIntent } from '../../core/project/intent';
import { longDeadFrom, verdictOf, type Standing } from '../../core/project/verdict';
import type { Services } from '../services';
import { rangeOf } from '../state/documents';
import { pace } from '../state/pace';
import type { PlacedFinding, SavedFile } from './saved-file';
import type { SavedProblems } from './saved-problems';

/** One copy of a credential, as `check` judges it. */
export interface Sighting {
  uri: vscode.Uri;
  finding: Finding;
  range: vscode.Range;
  identity: string;
  /** `ends-by-then`: under View As Of, it has ended, though today it has not. */
  standing: Standing | 'ends-by-then';
  problems: Problem[];
}

/** For sorting: what has no end comes last. */
export function endOf({ finding }: Sighting): number {
  const end = finding.credential.window?.end;
  return typeof end === 'number' && Number.isFinite(end) ? end : Number.MAX_VALUE;
}

interface Judged {
  items: Omit<Sighting, 'uri' | 'range'>[];
  settings: Settings;
  asOf: number | undefined;
  until: number;
}

interface Page {
  findings: readonly Finding[];
  rangeOf(finding: Finding): vscode.Range;
}

/** Judges the scanned files, unsaved edits included, and a page again only when its time or its rules call for it. */
export class Sightings {
  private readonly byPage = new WeakMap<readonly Finding[], Judged>();

  constructor(private readonly services: Services) {}

  /** `until` is the next moment at which a standing changes. */
  async in(saved: SavedProblems): Promise<{ all: Sighting[]; until: number }> {
    const { configuration, intents } = this.services;
    const edited = new Map(
      vscode.workspace.textDocuments
        .filter(({ isDirty }) => isDirty)
        .map((each) => [each.uri.toString(), each]),
    );
    const all: Sighting[] = [];
    let until = Infinity;
    for (const file of saved.worthJudging([...edited.values()].map(({ uri }) => uri))) {
      const { uri } = file;
      const intent = await intents.of(uri);
      for (const page of this.pagesOf(file, edited.get(uri.toString()))) {
        const judged = this.judged(pageWithIntent(page.findings, intent), configuration.settingsFor(uri));
        for (const item of judged.items) all.push({ ...item, uri, range: page.rangeOf(item.finding) });
        until = Math.min(until, judged.until);
        await pace();
      }
    }
    return { all, until };
  }

  private *pagesOf(file: SavedFile, edited: vscode.TextDocument | undefined): Generator<Page> {
    const scan = edited && this.services.documents.scanOf(edited);
    if (!edited || !scan) {
      for (const findings of file.pages)
        yield { findings, rangeOf: (finding) => (finding as PlacedFinding).range };
      return;
    }
    const { version } = edited;
    for (const { scan: page, moved } of scan.byPage()) {
      yield {
        findings: page.findings,
        rangeOf: ({ start, end }) => rangeOf(edited, { start: start + moved, end: end + moved }),
      };
      // The edit has asked for a drawing of its own.
      if (edited.isClosed || edited.version !== version) return;
    }
  }

  private judged(page: readonly Finding[], settings: Settings): Judged {
    const { clock } = this.services;
    const [now, asOf] = [clock.now(), clock.asOf];
    const known = this.byPage.get(page);
    if (known?.settings === settings && known.asOf === asOf && now < known.until) return known;

    const judged: Judged = { items: [], settings, asOf, until: Infinity };
    for (const finding of page) {
      const { standing, problems } = verdictOf(finding, now, settings);
      const { window } = finding.credential;
      if (window) {
        const fading = standing === 'just-ended' ? longDeadFrom(window, settings) : Infinity;
        judged.until = Math.min(judged.until, nextStatusChange(window, now, settings), fading);
      }
      if (!window && standing !== 'broken') continue;
      const hasEnded = standing === 'just-ended' || standing === 'long-dead' || standing === 'recording';
      const worksToday =
        hasEnded && asOf !== undefined && window && statusAt(window, Date.now(), settings) !== 'expired';
      judged.items.push({
        finding,
        identity: identityOf(finding.credential),
        standing: worksToday ? 'ends-by-then' : standing,
        problems,
      });
    }
    this.byPage.set(page, judged);
    return judged;
  }
}
