import { notesOf, warning } from '../../model/card';
import type { Match } from '../../model/credential';
import type { Detector } from '../../model/detector';
import { spelled } from '../../text/spelled';
import { SECOND } from '../../time/duration';
import { datesIn } from '../../time/written-dates';
import type { Details, ExpiringCredential } from '../expiry/credential';
import { dateRenewer } from '../expiry/date-renewer';
import { expiryKind } from '../expiry/kind';
import { epochText, millisecondSlip } from '../expiry/stated-times';

export const NETSCAPE_COOKIE = expiryKind({
  id: 'netscape-cookie',
  name: 'Saved cookie',
  advice: 'Sign in again.',
  recorded: true,
  renewer: dateRenewer,
  answers: {
    start: 'none',
    length: 'until the fifth column; 0 lasts for the session',
    clock: 'the client’s; epoch seconds',
    edge: 'refused, as by Python',
  },
});

// domain, subdomains, path, secure, expiry, name, value. An editor may have trimmed an empty value's tab.
const JAR_LINE =
  /(?<![^\s"'`=])(#HttpOnly_)?([\w.:[\]-]{1,255})\t(TRUE|FALSE)\t(\/[^\t\r\n]*)\t(TRUE|FALSE)\t(\d{1,20}(?:\.\d{1,9})?)\t([^\t\r\n]*)(?:\t[^\t\r\n]*)?(?![^\r\n])/gi;

export const cookieJarDetector: Detector<ExpiringCredential> = {
  keywords: ['E\t/', 'E\t\\', 'E\t%', 'E\t&', 'E\\t', 'E\\\\', 'E\\u', 'E\\x', 'E%', 'E&#'],
  trigger: new RegExp(String.raw`(?<=TRU|FALS)E(?:${spelled('\t')}|\\{1,8}t)\\{0,8}${spelled('/')}`),
  reach: { before: 320, after: 8192 },
  find: (text) => [...text.matchAll(JAR_LINE)].flatMap(matchOf),
};

function matchOf(line: RegExpExecArray): Match<ExpiringCredential>[] {
  const { 0: text, 6: expiry = '', 7: name, index } = line;
  if (Number(expiry) === 0) return [];
  const credential: ExpiringCredential = {
    kind: NETSCAPE_COOKIE,
    text,
    label: () => name || undefined,
    window: {
      end: Math.round(Number(expiry) * SECOND),
      clock: 'epoch seconds, on the client’s clock',
      edge: 'refused',
    },
    suspicion: millisecondSlip('Its expiry', expiry),
    details: () => detailsOf(line),
    endDates: () => datesIn(expiry, text.split('\t', 4).join().length + 1),
  };
  return [{ start: index, end: index + text.length, credential }];
}

function detailsOf(line: RegExpExecArray): Details {
  const [, httpOnly, domain = '', subdomains, path = '', secure, expiry = '', name] = line;
  const isSet = (flag?: string): boolean => flag?.toUpperCase() === 'TRUE';
  const flags = [isSet(subdomains) && 'subdomains too', isSet(secure) && 'Secure', httpOnly && 'HttpOnly'];
  return {
    subtitle: name,
    arithmetic: epochText('column five', expiry),
    rows: [{ label: 'Sent to', value: [domain + path, ...flags].filter(Boolean).join(', ') }],
    notes: notesOf(
      /^1\d{16}$/.test(expiry) &&
        warning('The expiry looks like Chrome’s microseconds since 1601, not seconds.'),
      { text: 'The server may end its session sooner.', below: true },
    ),
  };
}
