// Keys in armour, or as the bare base64 of a keyring.
import { decodedStart, isShortenedExample, undecorated } from '../../keys/pem';
import { MAX_CREDENTIAL_BYTES } from '../../limits';
import type { Match } from '../../model/credential';
import { MAX_REACH } from '../../model/detector';
import type { Unread } from '../../model/finding';
import { byStart, matchAt, overlapTest, type TextRange } from '../../text/range';
import type { ExpiringCredential } from '../expiry/credential';
import { startsWithKey } from './key-packet';
import { readKeyring, type Keyring } from './keyring';
import { packetAt, PACKET } from './packets';

interface Candidate extends TextRange {
  encoded: string;
  /** Armour whose END line is not there, though it would be within reach. */
  isUnclosed?: boolean;
}

const BEGIN = /-----BEGIN PGP (?:PUBLIC|PRIVATE|SECRET) KEY BLOCK-----/g;
const MAX_HEADERS = 2048;
const WORD = /(?<![\w+/])[A-Za-z\d+/]{40,}/g;
// It ends at the padding or the checksum, which RFC 9580 §6.1 tells a reader not to go by.
const BODY = /[A-Za-z\d+/\s"',#*>]*/y;
const END = /[^-]{0,400}-----END PGP [A-Z]{6,7} KEY BLOCK-----/y;

/** After a full line of base64, it is the middle of something else. */
const BARE_START = /(?<![\w+/])[lmx][A-Za-z\d+/]{39}(?<!\s[A-Za-z\d+/]{60,80}\s{1,200}.{40})/g;
const FIRST_LINE = /[A-Za-z\d+/]+={0,2}/y;
const NEXT_LINE = /\s{1,200}([A-Za-z\d+/]+={0,2})(?![\w+/=:.-])/y;
const MAX_LINE = 120;

export function findKeys(text: string, leave?: (unread: Unread) => void): Match<ExpiringCredential>[] {
  const armoured = armouredIn(text);
  const isArmoured = overlapTest(armoured);
  const candidates = [...armoured, ...bareIn(text).filter((bare) => !isArmoured(bare))].sort(byStart);
  return candidates.flatMap((candidate) => {
    const { start, end, encoded } = candidate;
    const { credentials, unread } = contentsOf(candidate, text.slice(start, end));
    if (unread && !isShortenedExample(text, end, encoded)) leave?.({ start, end, reason: unread });
    return credentials.map((credential) => ({ start, end, credential }));
  });
}

function contentsOf({ encoded, isUnclosed }: Candidate, text: string): Keyring {
  const bytes = decodedStart(encoded);
  if (bytes.length > MAX_CREDENTIAL_BYTES)
    return { credentials: [], unread: 'OpenPGP keys of more than 1 MB' };
  // A revocation certificate has the same armour, and no key.
  if (packetAt(bytes, 0)?.tag === PACKET.signature) return { credentials: [] };
  // Code that looks for the BEGIN line may have any base64 below it.
  if (isUnclosed && !startsWithKey(bytes)) return { credentials: [] };
  const keyring = readKeyring(bytes, text);
  if (keyring.unread || !isUnclosed) return keyring;
  return { ...keyring, unread: 'OpenPGP armour without its END line' };
}

function armouredIn(text: string): Candidate[] {
  const begins = [...text.matchAll(BEGIN)];
  return begins.flatMap(({ 0: line, index: start }, position) => {
    const block = text.slice(start, begins[position + 1]?.index);
    const bodyStart = bodyStartIn(block, line.length);
    if (bodyStart === undefined) return [];
    const [body = ''] = matchAt(BODY, block, bodyStart) ?? [];
    const bodyEnd = bodyStart + body.trimEnd().length;
    const isLong = bodyEnd > MAX_REACH - 512;
    const [endLine = ''] = (!isLong && matchAt(END, block, bodyEnd)) || [];
    const end = start + bodyEnd + endLine.length;
    return { start, end, encoded: undecorated(body), isUnclosed: !isLong && !endLine };
  });
}

/** Past headers such as `Version: …`, however their lines are laid out. A header may hold a fingerprint. */
function bodyStartIn(block: string, from: number): number | undefined {
  const [head = ''] = block.slice(from, from + MAX_HEADERS).split('-----END', 1);
  const words = [...head.matchAll(WORD)];
  const first =
    words.find(([word]) => startsWithKey(decodedStart(word))) ??
    words.find(([word]) => !/^[\da-f]+$/i.test(word));
  return first && from + first.index;
}

function bareIn(text: string): Candidate[] {
  const found: Candidate[] = [];
  const starts = new RegExp(BARE_START);
  for (let match; (match = starts.exec(text));) {
    if (!startsWithKey(decodedStart(match[0]))) continue;
    const run = linesFrom(text, match.index);
    starts.lastIndex = run.end;
    found.push(run);
  }
  return found;
}

/** One line, or lines of one width and the shorter one that ends them. */
function linesFrom(text: string, start: number): Candidate {
  let [line = ''] = matchAt(FIRST_LINE, text, start) ?? [];
  const width = line.length;
  const run = { start, end: start + width, encoded: line };
  while (width <= MAX_LINE && line.length === width && !line.endsWith('=')) {
    [, line = ''] = matchAt(NEXT_LINE, text, run.end) ?? [];
    if (!line || line.length > width) break;
    run.encoded += line;
    run.end = NEXT_LINE.lastIndex;
  }
  return run;
}
