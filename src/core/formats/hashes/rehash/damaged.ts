// What a cut or mangled hash still tells of its scheme and its cost.
import type { Card, Segment } from '../../../model/card';
import type { TextRange } from '../../../text/range';
import type { HashCredential } from '../format';
import { parseHash, storedOf, wholeHash } from '../parse';
import { planHash } from '../plan';
import { formatOf } from '../schemes';
import type { OldHash } from './parameters';

/** Whether a new hash of its scheme can be written in its place with nothing but the password. */
export function canHashAgain({ scheme, record }: HashCredential): boolean {
  const format = formatOf(scheme);
  const creator = format?.creator ?? formatOf(format?.successor ?? '')?.creator;
  const hasFields = record !== undefined && Object.keys(record.beside).length > 0;
  return creator !== undefined && !hasFields && !creator.options.some(({ required }) => required);
}

/** Undefined for a hash that is whole. */
export function remainsOf(credential: HashCredential): OldHash | undefined {
  const result = parseHash(storedOf(credential));
  if (result.kind === 'unrecognised' || (result.kind === 'ok' && !result.hash.suspicion)) return undefined;
  const { scheme, segments } = result.kind === 'ok' ? result.hash : result;
  return completed(scheme, segments);
}

/** Of 32, 64, 20 and 16 bytes and of bcrypt, in crypt's alphabet, Base64 and hex. */
const madeUpDigests = (): string[] => [
  ...[43, 86, 27, 22, 31, 28].flatMap((length) => ['', '=', '=='].map((end) => 'A'.repeat(length) + end)),
  ...[64, 128, 40].map((length) => '0'.repeat(length)),
];

/** A made-up ending makes it whole, so that its format reads the parameters. */
function completed(scheme: string, segments: Segment[]): OldHash {
  const upTo = (all: Segment[], roles: string[]): string => {
    const end = all.findIndex(({ role }) => roles.includes(role));
    return all
      .slice(0, end < 0 ? undefined : end)
      .map(({ text }) => text)
      .join('');
  };
  const model = formatOf(scheme)?.creator && wholeHash(planHash(scheme, {}).template);
  const endings = (roles: string[]): string[] =>
    model ? [model.text.slice(upTo(model.segments, roles).length)] : [];
  const candidates = [
    ...[...endings(['digest']), ...madeUpDigests()].map((digest) => upTo(segments, ['digest']) + digest),
    ...endings(['salt', 'digest']).map((rest) => upTo(segments, ['salt', 'digest']) + rest),
  ];
  for (const text of candidates) {
    const hash = wholeHash(text);
    if (hash?.scheme === scheme) return { scheme, text, recipe: hash.recipe };
  }
  return { scheme, text: '' };
}

/** What a shell, Compose or a .env loader has left of a hash. It is too short for a scan to be sure of. */
export interface Remnant extends TextRange {
  name: string;
  old: OldHash;
}

export function remnantCard({ name }: Remnant): Card {
  const text =
    'This is what is left of a hash after its $ signs were read as variables. No password matches it.';
  return {
    title: name,
    headline: 'mangled',
    tone: 'bad',
    rows: [],
    notes: [{ text, warning: true }],
    actions: ['hashAgain'],
  };
}

interface RemnantShape {
  shape: RegExp;
  /** The start of the hash that it was. */
  head: (groups: string[]) => string;
  /** Other text has this shape, so it counts only under a key that names a password. */
  needsKey?: boolean;
}

const SHAPES: RemnantShape[] = [
  {
    shape: /^(\$\$?)(2[aby])\1(\d\d)\$?[./][./A-Za-z0-9]{1,51}$/,
    head: ([, , variant, cost]) => `$${variant}$${cost}$`,
  },
  {
    shape: /^(\$\$?)(2[aby])\1(\d\d)$/,
    head: ([, , variant, cost]) => `$${variant}$${cost}$`,
    needsKey: true,
  },
  // A shell takes the first digit of the cost for a variable. It is 0 or 1, and 10 to 14 are the usual costs.
  {
    shape: /^([aby])(\d)[./][./A-Za-z0-9]{4,51}$/,
    head: ([, letter, digit]) => `$2${letter}$${Number(digit) <= 4 ? 1 : 0}${digit}$`,
    needsKey: true,
  },
  {
    shape: /^=(16|19)=(\d{1,10},t=\d{1,10},p=\d{1,3})[\w+/$]{0,300}$/,
    head: ([, version, costs]) => `$argon2id$v=${version}$m=${costs}$`,
  },
  { shape: /^=(\d{1,2},r=\d{1,4},p=\d{1,3})[\w+/.$]{0,300}$/, head: ([, costs]) => `$scrypt$ln=${costs}$` },
  {
    shape: /^pbkdf2_sha256(?:\$(\d{4,7})|\d{0,9})(?:[+/][\w+/]{0,43})?=$/,
    head: ([, count = '1']) => `pbkdf2_sha256$${count}$`,
  },
  { shape: /^\$([156])[./][./A-Za-z0-9]{4,100}$/, head: ([, id]) => `$${id}$`, needsKey: true },
];

const VALUE = /[^\s"'`]+/g;
const KEY = /^[\w.@-]{1,80}[=:]/;
const NAMES_PASSWORD =
  /(?:hash|passw|pwd|secret|auth)[\w.-]{0,40}["']?\s{0,8}(?:=>|[:=])\s{0,8}["'`]?(?:[\w.@-]{1,80}:)?$/i;

/** The one that a position in a line touches. */
export function remnantAt(line: string, position: number): Remnant | undefined {
  const word = [...line.matchAll(VALUE)].find(
    ({ 0: text, index }) => index <= position && position <= index + text.length,
  );
  if (!word) return undefined;
  // After `NAME=`, and after the `user:` of an htpasswd line.
  const value = word[0]
    .replace(KEY, '')
    .replace(/^[\w.@-]{1,80}:/, '')
    .replace(/[,;]$/, '');
  const start = word.index + word[0].lastIndexOf(value);
  for (const { shape, head, needsKey } of SHAPES) {
    const groups = shape.exec(value);
    if (!groups || (needsKey && !NAMES_PASSWORD.test(line.slice(Math.max(0, start - 200), start)))) continue;
    const result = parseHash(head(groups));
    if (result.kind !== 'malformed') continue;
    return {
      start,
      end: start + value.length,
      name: result.name,
      old: completed(result.scheme, result.segments),
    };
  }
  return undefined;
}
