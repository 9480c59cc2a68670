// A whole store in base64: in a Kubernetes Secret, an environment variable, or between `BEGIN PKCS7` lines.
import { decodedStart } from '../../keys/pem';
import { MAX_CREDENTIAL_BYTES } from '../../limits';
import type { Match } from '../../model/credential';
import type { Detector } from '../../model/detector';
import { matchAt } from '../../text/range';
import { spelled } from '../../text/spelled';
import { unopenedStore, type Keystore } from './keystore';
import { storeFormatOf } from './starts';

// JKS; JCEKS; then PKCS#12 and PKCS#7, each with an indefinite length or one of two or three bytes.
const STARTS = [
  `(?:u3-|${spelled('u3+')})7QAAAA`,
  'zs7OzgAAAA',
  String.raw`MI(?:ACAQMw|AGCSqGSIb3DQEHAq|I\S{2,12}(?:IBAzC|YJKoZIhvcNAQcC)|M\S{4,14}(?:CAQMw|GCSqGSIb3DQEHAq))`,
].join('|');
const START = new RegExp(String.raw`(?<![A-Za-z\d+/])[/_]?(?:${STARTS})`, 'g');

const FIRST_LINE = /[\w+/-]+={0,2}/y;
const NEXT_LINE = /\s{1,200}([\w+/-]+={0,2})(?![\w+/=-]|[:.]\S|:\s)/y;
const MIN_LINE_WIDTH = 40;
const PEM_BEGIN = /-----BEGIN [A-Z\d #]{3,24}-----\s{0,200}$/;
const PEM_END = /\s{0,200}-----END [A-Z\d #]{3,24}-----/y;
const CONTEXT = 256;
/** Less than this holds no certificate, and is a sample that was shortened on purpose. */
const MIN_LENGTH = 300;

export const storeDetector: Detector<Keystore> = {
  keywords: ['u3+', 'u3-', 'u3%', 'u3\\', 'u3&', 'zs7', 'MIA', 'MII', 'MIM'],
  trigger: new RegExp(STARTS),
  reach: { before: CONTEXT, after: 16 * 1024 },
  find(text, leave) {
    const matches: Match<Keystore>[] = [];
    const starts = new RegExp(START);
    for (let match; (match = starts.exec(text));) {
      const { encoded, end } = runAt(text, match.index);
      starts.lastIndex = Math.max(starts.lastIndex, end);
      if (encoded.length * 0.75 > MAX_CREDENTIAL_BYTES) {
        leave?.({ start: match.index, end, reason: 'a store in base64 of more than 1 MB' });
        continue;
      }
      const isShortened =
        encoded.length < MIN_LENGTH || /^\s?(?:\.\.\.|\u2026)/.test(text.slice(end, end + 4));
      if (isShortened) continue;
      const bytes = decodedStart(encoded.replaceAll('-', '+').replaceAll('_', '/'));
      const format = storeFormatOf(bytes);
      if (format) matches.push(withPemLines(text, match.index, end, unopenedStore(format, bytes, encoded)));
    }
    return matches;
  },
};

/** One line, or lines of one width and a shorter last one. */
function runAt(text: string, start: number): { encoded: string; end: number } {
  let end = start;
  let encoded = '';
  let width: number | undefined;
  for (let pattern = FIRST_LINE; ; pattern = NEXT_LINE) {
    const match = matchAt(pattern, text, end);
    const [line = ''] = (match?.[1] ?? match?.[0] ?? '').split('-----', 1);
    if (!match || !line) break;
    // The first line may be shorter, as it follows its key.
    if (pattern === NEXT_LINE) width ??= line.length;
    if (line.length > (width ?? line.length)) break;
    encoded += line;
    end += match[0].indexOf(line) + line.length;
    const isLast = width ? line.length < Math.max(width, MIN_LINE_WIDTH) : line.length > MIN_LENGTH;
    if (isLast || line.endsWith('=')) break;
  }
  return { encoded, end };
}

function withPemLines(text: string, start: number, end: number, credential: Keystore): Match<Keystore> {
  const [opening = ''] = PEM_BEGIN.exec(text.slice(Math.max(0, start - CONTEXT), start)) ?? [];
  const [closing = ''] = (opening && matchAt(PEM_END, text, end)) || [];
  return { start: start - opening.length, end: end + closing.length, credential };
}
