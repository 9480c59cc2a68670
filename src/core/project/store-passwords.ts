import { base64 } from '../text/base64';
import { utf8Text } from '../text/bytes';
import { nearbyPasswords } from '../text/nearby-passwords';
import type { TextRange, TextSource } from '../text/range';

/** None, the stock one, and those documented by Java, Android and Google's service accounts. */
export const DEFAULT_PASSWORDS = ['', 'password', 'changeit', 'android', 'notasecret'];

export const PASSWORDS_VARIABLE = 'CREDLENS_STORE_PASSWORDS';

/** One a line. */
export function givenPasswords(variable = ''): string[] {
  return variable.split(/\r?\n/).filter(Boolean);
}

const NEAR_LINES = 5;
const NEAR_CHARACTERS = 1000;

// What `nearbyPasswords` passes over.
const FLAG_VALUE = /(?:^|\s)--?(?:\w{0,12}pass\w{0,4}|[pPW])[ \t]+["']?(?:pass:)?([^\s"']{1,100})/gi;
const FALLBACK_VALUE = /\$\{[\w.-]{1,80}:-?([^}\s]{1,100})\}/g;
const END_OF_SENTENCE = /\bis:?[ \t]+([^\s"'`]{1,100})[.,](?!\S)/g;
const CHARACTER_ARRAY = /[{([] ?((?:'[^'\\]', ?){1,60}'[^'\\]') ?[})\]]/g;
const TABLE_CELL = /\|[ \t]{0,80}`?([^\s|`]{1,100})`?[ \t]{0,80}(?=\|)/g;
const SECRET_VALUE = /pass[\w.-]{0,40}"?:[ \t]*"?([A-Za-z\d+/]{2,136}={0,2})(?![\w+/=])/gi;

/** The few lines on each side of a store, or of a mention of its name. */
export interface Surroundings {
  before: string;
  after: string;
}

export function surroundingsOf(text: TextSource, { start, end }: TextRange): Surroundings {
  const before = text.slice(Math.max(0, start - NEAR_CHARACTERS), start).split('\n');
  const after = text.slice(end, Math.min(text.length, end + NEAR_CHARACTERS)).split('\n');
  return {
    before: before.slice(-1 - NEAR_LINES).join('\n'),
    after: after.slice(0, 1 + NEAR_LINES).join('\n'),
  };
}

/** The literal values in each place, taking turns, so that the likeliest of all places come first. */
export function passwordsAround(places: Surroundings[]): string[] {
  const lists = places.map(literalValues);
  const longest = Math.max(0, ...lists.map(({ length }) => length));
  const turns = Array.from({ length: longest }, (_, rank) => lists.flatMap((list) => list[rank] ?? []));
  return [...new Set(turns.flat())];
}

function literalValues({ before, after }: Surroundings): string[] {
  const text = `${before}\0${after}`;
  const captured = (pattern: RegExp): string[] =>
    Array.from(text.matchAll(pattern), ([, value = '']) => value);
  const nearby = nearbyPasswords(text, { start: before.length, end: before.length + 1 });
  const [likeliest, ...others] = nearby.map(({ start, end }) => text.slice(start, end));
  const values = [
    likeliest,
    ...[FLAG_VALUE, FALLBACK_VALUE, END_OF_SENTENCE].flatMap(captured),
    ...captured(CHARACTER_ARRAY).map((list) => list.replace(/'(.)'(?:, ?)?/g, '$1')),
    ...captured(SECRET_VALUE).map(fromBase64),
    ...others,
    ...captured(TABLE_CELL),
  ];
  return values.filter((value): value is string => !!value && !value.includes('\0'));
}

/** As in a Kubernetes Secret, where `echo` often adds a line end. */
function fromBase64(value: string): string | undefined {
  const bytes = base64.decode(value);
  return bytes && utf8Text(bytes)?.replace(/\n$/, '');
}
