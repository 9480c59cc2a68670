import { percentDecoded } from '../../text/percent';
import { matchAt } from '../../text/range';
import type { Carrier } from './format';

// What ends a URL in running text, and the punctuation that gives a query its structure.
const STOPS = String.raw`\s\0-\x1f"'\`<>\\{}|?#\u2018-\u201f\u2026\u3000-\u303f\uff00-\uff65`;
// `encodeURIComponent` leaves an apostrophe alone, as in `filename*%3DUTF-8''a.pdf`.
const INNER_APOSTROPHE = String.raw`(?<=[\w'])'(?=[\w%'])`;
const URL_CHARACTER = new RegExp(`[^${STOPS}]|${INNER_APOSTROPHE}`, 'y');
const PIECE = new RegExp(`[^&${STOPS}]*(?:${INNER_APOSTROPHE}[^&${STOPS}]*){0,16}`, 'y');
const SIGNATURE_NAME = /(?<![a-z\d_])sig(?:nature)?=(?=[\w%+/~-]{27})/gi;
/** With any dots after it, which mark a signature as shortened. */
const SIGNATURE = /[\w%+/=~-]*(?:\.\.+|\u2026)?/y;
const NEXT_NAME = /&[\w.%[\]-]{1,100}(?![\w.%[\]-])/y;
const SCHEME = /[a-z][a-z\d+]{1,9}:\/\//gi;
const BUS_PREFIX = 'sharedaccesssignature ';

/** Every query that has a signature parameter, in a URL, bare or in a connection string. */
export function signedQueries(text: string): Carrier[] {
  const queries: Carrier[] = [];
  const anchors = new RegExp(SIGNATURE_NAME);
  let floor = 0;
  for (let anchor; (anchor = anchors.exec(text)); anchors.lastIndex = floor) {
    const from = runStart(text, anchor.index, floor);
    const end = queryEnd(text, anchors.lastIndex);
    const pieces = text.slice(from, end).split('&');
    const skipped = firstNameOffset(pieces[0] ?? '');
    pieces[0] = pieces[0]?.slice(skipped) ?? '';
    const fields = pieces.filter(Boolean).map(splitField);
    queries.push({ ...placeOf(text, from, skipped, floor), end, fields });
    floor = end;
  }
  return queries;
}

/** Values may end in `=`, so only the first one separates. */
export function splitField(piece: string): [name: string, value: string] {
  const equals = piece.indexOf('=');
  return equals < 0 ? [piece, ''] : [piece.slice(0, equals), percentDecoded(piece.slice(equals + 1))];
}

function runStart(text: string, from: number, floor: number): number {
  let start = from;
  while (start > floor && matchAt(URL_CHARACTER, text, start - 1)) start--;
  return start;
}

/** Punctuation may stand inside a later parameter, but ends the signature or the last value. */
function queryEnd(text: string, signatureStart: number): number {
  for (let position = signatureStart; ; position++) {
    const piece = matchAt(position === signatureStart ? SIGNATURE : PIECE, text, position)?.[0] ?? '';
    if (!matchAt(NEXT_NAME, text, position + piece.length)) return position + lastValueLength(piece);
    position += piece.length;
  }
}

function lastValueLength(piece: string): number {
  const cut = piece.search(/[,;()[\]]|'{1,3}$/);
  let length = cut < 0 ? piece.length : cut;
  if (piece.endsWith('..', length)) return length;
  while (length > 0 && '.:!*'.includes(piece.charAt(length - 1))) length--;
  return length;
}

/** A bare query may follow other names, as in `SAS=sv=…` and `Endpoint=…;SharedAccessSignature=sv=…`. */
function firstNameOffset(piece: string): number {
  for (let equals = piece.length - 2; equals > 0; equals--) {
    if (piece[equals] !== '=' || piece[equals + 1] === '=') continue;
    let start = equals;
    while (start > 0 && /[\w-]/.test(piece.charAt(start - 1))) start--;
    if (start < equals) return start;
  }
  return 0;
}

function placeOf(
  text: string,
  from: number,
  skipped: number,
  floor: number,
): Pick<Carrier, 'start' | 'resource'> {
  if (text[from - 1] !== '?') {
    const prefixStart = Math.max(floor, from - BUS_PREFIX.length);
    const prefixed = text.slice(prefixStart, from).toLowerCase() === BUS_PREFIX;
    return { start: prefixed ? prefixStart : from + skipped };
  }
  const before = text.slice(runStart(text, from - 1, floor), from - 1);
  const resource = before.slice(resourceOffset(before));
  return { start: from - 1 - resource.length, resource };
}

function resourceOffset(before: string): number {
  const scheme = [...before.matchAll(SCHEME)].at(-1);
  if (scheme) return scheme.index + Math.max(0, scheme[0].search(/https?:/i));
  return Math.max(...[..."=,;(['"].map((mark) => before.lastIndexOf(mark))) + 1;
}
