// The values in a text that may be an HMAC secret. Only a signature can tell which one is.
import { utf8Bytes } from '../text/bytes';
import { fileNameOf } from '../text/language';
import { literalLayers } from '../text/literals';
import { nearbyPasswords } from '../text/nearby-passwords';
import type { TextRange } from '../text/range';
import { decodingsOf } from './key-slips';

export interface SecretInText {
  offset: number;
  value: string;
}

/** One way to take a value. `decodedFrom` is absent for the text itself. */
export interface Reading {
  bytes: Uint8Array;
  decodedFrom?: 'base64' | 'hex';
}

const MAX_LENGTH = 1024;
const NEAR = 32 * 1024;
const MAX_NEAR = 300;
const COMMENTS_NEAR = 600;

const NAME =
  /secret|jw[st]|hmac|hs(?:256|384|512)|\bsign(?!al)|signing|passw|passphrase|key(?!word|board|down|up)/gi;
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
const FILE_OF_A_SECRET = /secret|key|jw[st]|hmac|sign|passw/i;

/** The values on the lines that have a name such as `JWT_SECRET`, and a whole file of such a name. */
export function namedSecrets(text: string, path: string): SecretInText[] {
  const found: SecretInText[] = [];
  if (text.length <= MAX_LENGTH && isFileOfASecret(path)) {
    found.push({ offset: 0, value: text }, { offset: 0, value: text.trim() });
  }
  let covered = 0;
  for (const { index } of text.matchAll(NAME)) {
    if (index < covered) continue;
    const { start, end, lineEnd } = statementAt(text, index);
    covered = lineEnd;
    found.push(
      ...[QUOTED, JOINED, ...BARE_VALUES].flatMap((pattern) => valuesOf(text, { start, end }, pattern)),
    );
  }
  return found;
}

export function isFileOfASecret(path: string): boolean {
  return FILE_OF_A_SECRET.test(fileNameOf(path)) || /(?:^|\/)\.?(?:secrets|keys)\/[^/]+$/i.test(path);
}

/** The string literals around a token, nearest first, and then the words of the comments beside it. */
export function nearbySecrets(text: string, token: TextRange): SecretInText[] {
  const from = Math.max(0, token.start - COMMENTS_NEAR);
  const beside = text.slice(from, token.end + COMMENTS_NEAR);
  const words = nearbyPasswords(beside, { start: token.start - from, end: token.end - from });
  const distance = ({ offset }: SecretInText): number => Math.abs(offset - token.start);
  const around = { start: Math.max(0, token.start - NEAR), end: token.end + NEAR };
  return [
    ...[QUOTED, JOINED]
      .flatMap((pattern) => valuesOf(text, around, pattern))
      .sort((a, b) => distance(a) - distance(b))
      .slice(0, MAX_NEAR),
    ...words.map(({ start, end }) => ({ offset: from + start, value: beside.slice(start, end) })),
  ];
}

/** As written, without its escapes, and as the bytes that it may encode: issuers disagree on that. */
export function readingsOf(value: string): Reading[] {
  const plain = literalLayers(value, 'other').at(-1)?.text ?? value;
  const readings: Reading[] = [...new Set([value, plain])].map((text) => ({ bytes: utf8Bytes(text) }));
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

function valuesOf(text: string, { start, end }: TextRange, pattern: RegExp): SecretInText[] {
  return Array.from(text.slice(start, end).matchAll(pattern)).flatMap(({ indices }) => {
    const [from, to] = indices?.slice(1).find(Boolean) ?? [0, 0];
    return to > from ? [{ offset: start + from, value: text.slice(start + from, start + to) }] : [];
  });
}
