import { scanPages } from '../../core/engine/find/whole-text';
import { MAX_FILE_BYTES } from '../../core/limits';
import { unjudged } from '../../core/model/finding';
import { isBinary } from '../../core/text/decode';
import { positionFinder } from '../../core/text/lines';
import type { TextSource } from '../../core/text/range';
import { readFileBorrowed } from '../io/read-file';
import { reasonOf } from '../io/system-error';
import { judge, type Judging } from './judge';
import type { FileReport, ReportedProblem } from './report';
import type { Target } from './targets';
import { textOf } from './text-of';

type Contents = Required<Pick<FileReport, 'findings' | 'notes'>>;

/** Never throws: a file that cannot be scanned is reported as skipped. */
export function scanFile({ content, ...target }: Target, judging: Judging): FileReport {
  if (target.skipped) return { ...target, findings: [] };
  const isLeftOut = (bytes: Uint8Array): boolean => !target.named && isBinary(bytes);
  try {
    const bytes = content ?? readFileBorrowed(target.file, { limit: MAX_FILE_BYTES, isEnough: isLeftOut });
    if (isLeftOut(bytes)) return { ...target, findings: [] };
    return { ...target, bytes: bytes.length, ...contentsOf(textOf(bytes), target, judging) };
  } catch (error) {
    return { ...target, findings: [], skipped: reasonOf(error) };
  }
}

function contentsOf(text: TextSource, target: Target, judging: Judging): Contents {
  const { file } = target;
  const [startOf, endOf, noteAt] = [positionFinder(text), positionFinder(text), positionFinder(text)];
  const contents: Contents = { findings: [], notes: [] };
  const shared = sharer();
  for (const scan of scanPages(text, file)) {
    for (const finding of scan.findings) {
      const judged = judge(finding, target, judging);
      contents.findings.push({
        start: startOf(finding.start),
        end: endOf(finding.end),
        ...judged,
        problems: shared(judged.problems),
      });
    }
    for (const { start, reason } of unjudged(scan)) contents.notes.push({ file, ...noteAt(start), reason });
  }
  return contents;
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
