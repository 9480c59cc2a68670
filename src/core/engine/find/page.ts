import type { Origin } from '../../model/credential';
import { HEAD_LENGTH, MAX_REACH } from '../../model/detector';
import type { Finding, Scan } from '../../model/finding';
import { endOfRun } from '../../text/base64-runs';
import { byStart, type TextRange, type TextSource } from '../../text/range';
import { DETECTORS, NAMED_FILES, WHOLE_TEXT_FINDERS } from '../registry';
import { contextsIn } from './context';
import { foundBy, Unwrapper, type Found } from './unwrap';

/** The page size of a whole scan. Quoting is followed from the start of a page. */
export const LARGE_PAGE = 512 * 1024;

const TRIGGER_MARGIN = 8 * 1024;
const CONTEXT_MARGIN = 2 * MAX_REACH;
/** Well past the limit of one credential, so that an oversized one is seen whole and noted. */
const MAX_OVERHANG = 4 * 1024 * 1024;
const ARMOUR = '-----BEGIN PGP';

export interface PageScan extends Scan {
  /** Keys and requests, kept apart so that nothing counts or reports them. */
  cardOnly: Finding[];
  /** The text on which the result depends. */
  read: TextRange;
}

let unwrapper: Unwrapper | undefined;

/** What starts within `page`. The result does not depend on how the text is cut into pages. */
export function scanPage(source: TextSource, page: TextRange, origin: Origin): PageScan {
  const offset = Math.max(0, page.start - CONTEXT_MARGIN);
  const own = { start: page.start - offset, end: page.end - offset };
  const text = windowOf(source, offset, own);
  const zone = {
    start: Math.max(0, own.start - TRIGGER_MARGIN),
    end: Math.min(text.length, own.end + TRIGGER_MARGIN),
  };

  unwrapper ??= new Unwrapper(DETECTORS);
  const scan: PageScan = {
    findings: [],
    unread: [],
    cardOnly: [],
    read: { start: offset, end: offset + text.length },
  };
  let contextOf: ReturnType<typeof contextsIn> | undefined;
  const found = unwrapper.run(text, zone, origin.language, 0, foundByFile(source, text, origin));
  for (const { start, end, content, wrappings } of found) {
    if (start < own.start || start >= own.end) continue;
    if (typeof content === 'string') {
      scan.unread.push({ start: start + offset, end: end + offset, reason: content });
    } else if (content.onlyIn?.test(origin.path) !== false) {
      const context = (contextOf ??= contextsIn(text, origin))({ start, end, credential: content });
      const list = content.kind.cardOnly ? scan.cardOnly : scan.findings;
      list.push({ start: start + offset, end: end + offset, credential: content, wrappings, context });
    }
  }
  return scan;
}

/** Whether every page depends on the head of the file too. */
export function readsHead({ path }: Origin): boolean {
  return NAMED_FILES.some(({ name }) => name.test(path));
}

/** What is known by the name of its file, or by being all of it. */
function foundByFile(source: TextSource, text: string, { path }: Origin): Found[] {
  const head = (): string => source.slice(0, Math.min(source.length, HEAD_LENGTH));
  const named = NAMED_FILES.filter(({ name }) => name.test(path));
  const whole = source.length <= MAX_REACH ? WHOLE_TEXT_FINDERS : [];
  return [
    ...named.flatMap((file) => foundBy((leave) => file.find(text, head(), leave))),
    ...whole.flatMap((find) => foundBy(() => find(text))),
  ];
}

/** The page with its margins, and the rest of any long run of base64 or OpenPGP armour that starts in it. */
function windowOf(source: TextSource, offset: number, own: TextRange): string {
  const sliceTo = (end: number): string => source.slice(offset, Math.min(source.length, offset + end));
  const runsOut = (text: string, from: number): boolean => endOfRun(text, from) > text.length - 400;
  const isCut = (text: string): boolean => {
    if (offset + text.length >= source.length) return false;
    if (runsOut(text, own.end + MAX_REACH)) return true;
    const armour = text.includes(ARMOUR, own.start) ? text.lastIndexOf(ARMOUR, own.end) : -1;
    return armour >= own.start && !text.slice(armour + 64, -64).includes('-----');
  };

  let text = sliceTo(own.end + CONTEXT_MARGIN);
  // A run that fills the page began in an earlier one.
  if (!isCut(text) || (own.start > 0 && runsOut(text, own.start - 1))) return text;
  for (let overhang = 4 * CONTEXT_MARGIN; overhang <= MAX_OVERHANG && isCut(text); overhang *= 2) {
    text = sliceTo(own.end + overhang);
  }
  return text;
}

/** All that has a card, in order. */
export function withCards({ findings, cardOnly }: PageScan): Finding[] {
  return cardOnly.length === 0 ? findings : findings.concat(cardOnly).sort(byStart);
}
