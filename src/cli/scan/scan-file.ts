import { isKnownBinary, scanBinary } from '../../core/engine/find/binary';
import { scanPages } from '../../core/engine/find/whole-text';
import { MAX_FILE_BYTES } from '../../core/limits';
import { hasUnopened, unjudged, type Scan } from '../../core/model/finding';
import { openStores, type StoreAccess } from '../../core/project/open-stores';
import { isBinary } from '../../core/text/decode';
import { positionFinder } from '../../core/text/lines';
import type { TextSource } from '../../core/text/range';
import { readFileBorrowed } from '../io/read-file';
import { reasonOf } from '../io/system-error';
import { reportedOf, type Judging } from './reported-finding';
import type { FileReport, ReportedProblem } from './report';
import type { Target } from './targets';
import { textOf } from './text-of';

type Contents = Required<Pick<FileReport, 'findings' | 'notes'>>;

/** A file that holds a store. Opening one is asynchronous, and left to the main thread. */
interface Deferred {
  deferred: Target;
}

export type Scanned = FileReport | Deferred;

/** Never throws: a file that cannot be scanned is reported as skipped. */
export function scanFile(target: Target, judging: Judging): Scanned {
  if (target.skipped) return reportOf(target, { skipped: target.skipped });
  try {
    const bytes = target.content ?? borrowed(target);
    const reading = readingOf(bytes, target);
    if (!reading) return reportOf(target, {});
    const { contents, add } = collector(target, judging, reading.text);
    for (const scan of reading.scans) {
      // A named path may be a pipe, which can be read only once.
      if (hasUnopened(scan))
        return { deferred: { ...target, content: target.named ? new Uint8Array(bytes) : undefined } };
      add(scan);
    }
    return reportOf(target, { bytes: bytes.length, contents });
  } catch (error) {
    return reportOf(target, { skipped: reasonOf(error) });
  }
}

/** As `scanFile`, for a file that it has deferred. */
export async function scanWithStores(
  target: Target,
  judging: Judging,
  access: StoreAccess,
): Promise<FileReport> {
  try {
    // A copy, since the search for a password reads other files.
    const bytes = target.content ?? new Uint8Array(borrowed(target));
    const { text, scans = [] } = readingOf(bytes, target) ?? {};
    const { contents, add } = collector(target, judging, text);
    for (const scan of scans) add(await openStores(scan, text, access));
    // A signed message has no entries, and is then read like any other named file.
    const isEmpty = text === undefined && contents.findings.length + contents.notes.length === 0;
    return reportOf(target, {
      bytes: bytes.length,
      contents: isEmpty && target.named ? asText(bytes, target, judging) : contents,
    });
  } catch (error) {
    return reportOf(target, { skipped: reasonOf(error) });
  }
}

/** Member by member: to spread the target takes longer than to read a small file. */
function reportOf(
  { file, place, named, excluded }: Target,
  { bytes, contents, skipped }: Pick<FileReport, 'bytes' | 'skipped'> & { contents?: Contents },
): FileReport {
  return {
    file,
    place,
    named,
    excluded,
    bytes,
    skipped,
    findings: contents?.findings ?? [],
    notes: contents?.notes,
  };
}

function borrowed({ file, named }: Target): Uint8Array {
  const isEnough = (head: Uint8Array): boolean => !named && isBinary(head) && !isKnownBinary(head);
  return readFileBorrowed(file, { limit: MAX_FILE_BYTES, isEnough });
}

/** Undefined for a binary file of no known format, unless it was named. One of a known format has no `text`. */
function readingOf(
  bytes: Uint8Array,
  { file, named, envLoader }: Target,
): { text?: TextSource; scans: Iterable<Scan> } | undefined {
  const binary = scanBinary(bytes, file);
  if (binary) return { scans: [binary] };
  if (!named && isBinary(bytes)) return undefined;
  const text = textOf(bytes);
  return { text, scans: scanPages(text, file, envLoader) };
}

function asText(bytes: Uint8Array, target: Target, judging: Judging): Contents {
  const text = textOf(bytes);
  const { contents, add } = collector(target, judging, text);
  for (const scan of scanPages(text, target.file)) add(scan);
  return contents;
}

function collector(
  target: Target,
  judging: Judging,
  text: TextSource = '',
): { contents: Contents; add: (scan: Scan) => void } {
  const { file, place } = target;
  const [startOf, endOf, noteAt] = [positionFinder(text), positionFinder(text), positionFinder(text)];
  const contents: Contents = { findings: [], notes: [] };
  const shared = sharer();
  function add(scan: Scan): void {
    for (const finding of scan.findings) {
      const reported = reportedOf(finding, target, judging);
      contents.findings.push({
        file,
        place,
        start: startOf(finding.start),
        end: endOf(finding.end),
        ...reported,
        problems: shared(reported.problems),
      });
    }
    for (const { start, reason } of unjudged(scan)) contents.notes.push({ file, ...noteAt(start), reason });
  }
  return { contents, add };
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
