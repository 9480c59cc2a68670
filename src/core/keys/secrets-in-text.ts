// The values in a text that may be a secret or a password. Only a signature, a hash or a store can tell which one is.
import { base64 } from '../text/base64';
import { utf8Bytes, utf8Text } from '../text/bytes';
import { fileNameOf } from '../text/language';
import { unescapedText } from '../text/literals';
import { shifted, type TextRange } from '../text/range';
import { decodingsOf } from './key-slips';

export interface SecretInText extends TextRange {
  value: string;
}

/** One way to take a value. `decodedFrom` is absent for the text itself. */
export interface SecretReading {
  bytes: Uint8Array;
  decodedFrom?: 'base64' | 'hex';
}

const MAX_LENGTH = 1024;
const NEAR = 32 * 1024;
const MAX_NEAR = 300;
const COMMENTS_NEAR = 600;

const NAME =
  /secret|jw[est]|hmac|hs(?:256|384|512)|\bsign(?!al)|signing|passw|passphrase|key(?!word|board|down|up)/gi;
const QUOTED = /"((?:[^"\\\r\n]|\\.){1,1024})"|'((?:[^'\\\r\n]|\\.){1,1024})'|`([^`\r\n]{1,1024})`/dg;
/** `"a" + "b"`, with the joints, which a reading takes out. */
const JOINED =
  /"([^"\r\n]{1,256}(?:"\s{0,200}\+\s{0,200}"[^"\r\n]{1,256}){1,8})"|'([^'\r\n]{1,256}(?:'\s{0,200}\+\s{0,200}'[^'\r\n]{1,256}){1,8})'/dg;
const BARE_VALUES = [
  // To the end of the line, with and without a comment there.
  /^[^:=\r\n]{0,200}[:=][ \t]*([^\s"'`](?:.*\S)?)/dgm,
  /^[^:=\r\n]{0,200}[:=][ \t]*([^\s"'`].*?)(?<=\S)[ \t]+[#;]/dgm,
  // One word: `-e NAME=value`, `ENV NAME value`, `--secret value`, and the line of a block scalar.
  /(?<=[\w-]=)([^\s"'`]{1,1024})/dg,
  /(?=\S)(?<=(?:^|ENV |ARG |--)[\w.-]{0,80}[ \t]{1,80})([^\s"'`]{1,1024})(?=[ \t]*\\?$| -)/dgm,
  // The default of `${NAME:value}` and `${NAME:-value}`.
  /\$\{[\w.-]{1,100}:[-=]?([^}\r\n]{1,1024})\}/dg,
  />([^<>\r\n]{1,1024})<\//dg,
];
/** The value stands on the next line. */
const CONTINUED = /[=:([|>,+-][ \t]*$|^\s*(?:- )?["']?(?:name|key)["']?\s*:/;
const MAX_JOINED_LINES = 8;
const FILE_OF_A_SECRET = /secret|key|jw[est]|hmac|sign|passw/i;

const MAX_PASSWORDS = 24;
const MAX_PASSWORD_LENGTH = 100;
const SHORT_QUOTED = /"([^"\r\n]{1,100})"|'([^'\r\n]{1,100})'|`([^`\r\n]{1,100})`/dg;
const FIELD_VALUE = /(?:[:=]|=>|\b(?:is|of|for)\b)[ \t]*([^\s"'`,;:=<>]{1,100})|>([^<>\r\n]{1,100})<\//dg;
const REST_OF_LINE = /(?:\/\/|#|--|\/\*|:[ \t]|=)[ \t]*([^\s"'`][^\r\n]{0,100}?)[ \t]*(?:\*\/|-->)?$/dgm;
const COMMENT = /(?:\/\/|(?<![^\s,;)])#|--|\/\*).*/g;
const WORD = /(?!#|--|\*)([^\s"'`(),;:/]{1,100})/dg;
const NAMES_A_PASSWORD = /pass|pwd|plain|secret|clear/i;

const PASSWORD_NAME =
  /(?<!by)pass(?!e[ds]|ing|ive|port)|pwd|_pw\b|(?:store|key)\W?(?:pw|secret)|clear-?text|toCharArray/gi;
const FILE_OF_A_PASSWORD = /pass|pwd|cred|\b(?:pin|pw)\b/i;
/** Lines, variables, markup, addresses, the end of a statement, and the names of classes and settings. */
const NO_PASSWORD = /[\r\n]|\$\{|^<|\/?>$|:\/\/|[);{]$|^\w+(?:\.[\w-]+){3}/;
const PASSWORD_FLAG = /(?:\s--?\w{0,12}pass\w{0,4}[ \t]+["']?|\bpass:)([^\s"']{1,100})/dgi;
const STORE_PASSWORDS = [
  // `-storepass value`, `${NAME:-value}`, and the end of a sentence.
  /(?:^|\s)--?(?:\w{0,12}pass\w{0,4}|[pPW])[ \t]+["']?(?:pass:)?([^\s"']{1,100})/dgi,
  /\$\{[\w.-]{1,80}:-?([^}\s]{1,100})\}/dg,
  /\bis:?[ \t]+([^\s"'`]{1,100})[.,](?!\S)/dg,
];
const CHARACTER_ARRAY = /[{([] ?((?:'[^'\\]', ?){1,60}'[^'\\]') ?[})\]]/dg;
const TABLE_CELL = /\|[ \t]{0,80}`?([^\s|`]{1,100})`?[ \t]{0,80}(?=\|)/dg;
const SECRET_VALUE = /pass[\w.-]{0,40}"?:[ \t]*"?([A-Za-z\d+/]{2,136}={0,2})(?![\w+/=])/dgi;

/** The values on the lines that have a name such as `JWT_SECRET`, and a whole file of such a name. */
export function namedSecrets(text: string, path: string, names = NAME): SecretInText[] {
  const found: SecretInText[] = [];
  if (text.length <= MAX_LENGTH && isFileOfASecret(path)) {
    found.push(...[text, text.trim()].map((value) => ({ start: 0, end: text.length, value })));
  }
  let covered = 0;
  for (const { index } of text.matchAll(names)) {
    if (index < covered) continue;
    const { start, end, lineEnd } = statementAt(text, index);
    covered = lineEnd;
    found.push(...valuesOf([QUOTED, JOINED, ...BARE_VALUES], text.slice(start, end), start));
  }
  return found;
}

/** All that a file calls a password, wherever the store or the key may be that it opens. */
export function namedPasswords(text: string, path: string): string[] {
  const values = [...namedSecrets(text, path, PASSWORD_NAME), ...valuesOf([PASSWORD_FLAG], text)];
  if (text.length <= MAX_PASSWORD_LENGTH && FILE_OF_A_PASSWORD.test(fileNameOf(path))) {
    values.push({ start: 0, end: text.length, value: text.trim() });
  }
  const unescaped = (value: string): string => (value.includes('\\') && unescapedText(value)) || value;
  return [...new Set(values.flatMap(({ value }) => [value.replace(/^pass:/, ''), unescaped(value)]))].filter(
    (value) => value.length <= MAX_PASSWORD_LENGTH && !NO_PASSWORD.test(value),
  );
}

export function isFileOfASecret(path: string): boolean {
  return FILE_OF_A_SECRET.test(fileNameOf(path)) || /(?:^|\/)\.?(?:secrets|keys)\/[^/]+$/i.test(path);
}

/** The string literals around a token, nearest first, and then the words of the comments beside it. */
export function nearbySecrets(text: string, token: TextRange): SecretInText[] {
  const from = Math.max(0, token.start - COMMENTS_NEAR);
  const beside = text.slice(from, token.end + COMMENTS_NEAR);
  const around = Math.max(0, token.start - NEAR);
  const distance = ({ start }: SecretInText): number => Math.abs(start - token.start);
  return [
    ...valuesOf([QUOTED, JOINED], text.slice(around, token.end + NEAR), around)
      .sort((a, b) => distance(a) - distance(b))
      .slice(0, MAX_NEAR),
    ...nearbyPasswords(beside, shifted(token, -from)).map((word) => ({ ...word, ...shifted(word, from) })),
  ];
}

/** The comments and sibling values in a few lines around a place, such as a hash, likeliest first. */
export function nearbyPasswords(text: string, place: TextRange): SecretInText[] {
  // Blanked, so that its characters are neither candidates nor syntax.
  const blanked = text.slice(0, place.start) + '\0'.repeat(place.end - place.start) + text.slice(place.end);
  const values = [
    ...valuesOf([SHORT_QUOTED, FIELD_VALUE, REST_OF_LINE], blanked),
    ...[...blanked.matchAll(COMMENT)].flatMap(({ 0: body, index }) =>
      valuesOf([SHORT_QUOTED, REST_OF_LINE, WORD], body, index),
    ),
  ];
  const unlikeliness = ({ start, end }: TextRange): number => {
    const label = /[^\r\n]*$/.exec(blanked.slice(Math.max(0, start - 30), start))?.[0] ?? '';
    const isKey = /^["']?[ \t]*[:=]/.test(blanked.slice(end, end + 4));
    const distance = start < place.start ? place.start - end : start - place.end;
    return distance - (NAMES_A_PASSWORD.test(label) ? 1000 : 0) + (isKey ? 2000 : 0);
  };
  const seen = new Set<string>();
  return values
    .filter(({ value }) => value.length <= MAX_PASSWORD_LENGTH && !value.includes('\0'))
    .sort((a, b) => unlikeliness(a) - unlikeliness(b))
    .filter(({ value }) => !seen.has(value) && seen.add(value))
    .slice(0, MAX_PASSWORDS);
}

/** As `nearbyPasswords`, with the ways in which scripts, code and docs give the password of a store between these texts. */
export function storePasswordsBetween(before: string, after: string): string[] {
  const text = `${before}\0${after}`;
  const captured = (...patterns: RegExp[]): string[] => valuesOf(patterns, text).map(({ value }) => value);
  const nearby = nearbyPasswords(text, { start: before.length, end: before.length + 1 });
  const [likeliest, ...others] = nearby.map(({ value }) => value);
  const values = [
    likeliest,
    ...captured(...STORE_PASSWORDS),
    ...captured(CHARACTER_ARRAY).map((list) => list.replace(/'(.)'(?:, ?)?/g, '$1')),
    // As in a Kubernetes Secret, where `echo` often adds a line end.
    ...captured(SECRET_VALUE).map((value) =>
      utf8Text(base64.decode(value) ?? new Uint8Array())?.replace(/\n$/, ''),
    ),
    ...others,
    ...captured(TABLE_CELL),
  ];
  return values.filter((value): value is string => !!value && !value.includes('\0'));
}

/** As written, without its escapes, and as the bytes that it may encode: issuers disagree on that. */
export function readingsOf(value: string): SecretReading[] {
  const plain = unescapedText(value);
  const readings: SecretReading[] = [...new Set([value, plain])].map((text) => ({ bytes: utf8Bytes(text) }));
  for (const { encoding, bytes } of decodingsOf(plain)) readings.push({ bytes, decodedFrom: encoding });
  return readings.filter(({ bytes }) => bytes.length > 0);
}

/** The line at an offset, or so much of a long one, and the next lines where they hold the value. */
function statementAt(text: string, offset: number): TextRange & { lineEnd: number } {
  const endOfLine = (from: number): number => {
    const rest = text.slice(from, from + 2 * MAX_LENGTH);
    return from + (/[\r\n]/.exec(rest)?.index ?? rest.length);
  };
  const before = text.slice(Math.max(0, offset - 200), offset);
  const lineStart = Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1;
  // In the middle of a long line, the name's own quote is the one that is known to open a string.
  const isCut = lineStart === 0 && offset > before.length;
  const start = offset - before.length + (isCut ? before.search(/["']?[\w.-]*$/) : lineStart);
  const lineEnd = endOfLine(offset);
  let end = CONTINUED.test(text.slice(start, lineEnd)) ? endOfLine(lineEnd + 2) : lineEnd;
  const isJoined = (at: number): boolean =>
    text[at - 1] === '+' || /^\s+\+ ?["']/.test(text.slice(at, at + 80));
  for (let lines = 0; lines < MAX_JOINED_LINES && isJoined(end); lines++) end = endOfLine(end + 2);
  return { start, end, lineEnd: Math.min(lineEnd, offset + MAX_LENGTH) };
}

/** What the patterns capture in a text that stands at `offset`. */
function valuesOf(patterns: RegExp[], text: string, offset = 0): SecretInText[] {
  return patterns
    .flatMap((pattern) => [...text.matchAll(pattern)])
    .flatMap(({ indices }) => {
      const [from, to] = indices?.slice(1).find(Boolean) ?? [0, 0];
      return to > from ? { start: offset + from, end: offset + to, value: text.slice(from, to) } : [];
    });
}
