import { hasUnopened, unjudged } from '../../core/api/model';
import {
  exemptionsAt,
  isUnknownBinary,
  unopenedPages,
  type Exemptions,
  type FilePage,
} from '../../core/api/project';
import { mendsIn, type MendFinder } from '../../core/api/renewal';
import { positionFinder, type Position } from '../../core/api/text';
import { readFileBorrowed } from '../../disk/read-file';
import { reasonOf } from '../../disk/system-error';
import type { Projects } from './projects';
import { reportedOf, type Judging } from './reported-finding';
import type { FileReport, ReportedProblem } from './report';
import type { ScanTarget } from './targets';
import { textOf } from '../../disk/text-of';

/** A file that holds a store. Opening one is asynchronous, and left to the main thread. */
interface Deferred {
  deferred: ScanTarget;
}

export type Scanned = FileReport | Deferred;

/** Never throws: a file that cannot be scanned is reported as skipped. */
export function scanTarget(target: ScanTarget, judging: Judging): Scanned {
  const { file, named, envLoader, skipped } = target;
  if (skipped) return reportOf(target, undefined, skipped);
  try {
    const bytes = target.content ?? borrowed(target);
    const pages = unopenedPages(bytes, file, { envLoader, isNamed: named, decode: textOf });
    const report = reportOf(target, pages && bytes.length);
    const add = pageReporter(report, target, judging);
    for (const page of pages ?? []) {
      // A named path may be a pipe, which can be read only once.
      if (hasUnopened(page))
        return { deferred: { ...target, content: named ? new Uint8Array(bytes) : undefined } };
      if (page.findings.length + page.unread.length > 0) add(page);
    }
    return report;
  } catch (error) {
    return reportOf(target, undefined, reasonOf(error));
  }
}

/** As `scanTarget`, for a file that it has deferred. */
export async function scanWithStores(
  target: ScanTarget,
  judging: Judging,
  projects: Projects,
): Promise<FileReport> {
  const { project, path } = projects.fileAt(target.file);
  try {
    // A copy, since the search for a password reads other files.
    const bytes = target.content ?? new Uint8Array(borrowed(target));
    const report = reportOf(target, bytes.length);
    const add = pageReporter(report, target, judging);
    const options = { name: target.file, isNamed: target.named, decode: textOf };
    for await (const page of project.pagesOf(path, bytes, options)) add(page);
    return report;
  } catch (error) {
    return reportOf(target, undefined, reasonOf(error));
  }
}

/** Member by member: to spread the target takes longer than to read a small file. */
function reportOf(
  { file, named, excluded }: ScanTarget,
  bytes: number | undefined,
  skipped?: string,
): FileReport {
  return { file, named, excluded, bytes, skipped, findings: [], notes: [] };
}

function borrowed({ file, named }: ScanTarget): Uint8Array {
  return readFileBorrowed(file, { isEnough: named ? undefined : isUnknownBinary });
}

/** Adds the pages of one file to its report, in order. */
function pageReporter(
  { file, findings, notes }: FileReport,
  target: ScanTarget,
  judging: Judging,
): (page: FilePage) => void {
  let finders: Record<'start' | 'end' | 'note', (offset: number) => Position> | undefined;
  let exemptions: Exemptions | undefined;
  let mendOf: MendFinder | undefined;
  const shared = sharer();
  return (page) => {
    const { text = '' } = page;
    finders ??= { start: positionFinder(text), end: positionFinder(text), note: positionFinder(text) };
    for (const finding of page.findings) {
      const [start, end] = [finders.start(finding.start), finders.end(finding.end)];
      // Only now, since it is slow, and most files hold nothing.
      exemptions ??= exemptionsAt(target.path ?? '', target.accepted);
      const reported = reportedOf(finding, target, exemptions, judging, (judged) =>
        (mendOf ??= mendsIn(text, file, exemptions?.isTestPath))(judged, start.line),
      );
      findings.push({ file, start, end, ...reported, problems: shared(reported.problems) });
    }
    for (const { start, reason } of unjudged(page)) notes.push({ file, ...finders.note(start), reason });
  };
}

/** The rows of a dump mostly have the same problems, which then need to be kept only once. */
function sharer(): (problems: ReportedProblem[]) => ReportedProblem[] {
  let last: ReportedProblem[] = [];
  return (problems) => {
    const isSame =
      problems.length === last.length &&
      problems.every(
        ({ message, failing }, index) => message === last[index]?.message && failing === last[index].failing,
      );
    return isSame ? last : (last = problems);
  };
}
