import { InputError } from '../input-error';
import { inert } from '../text/inert';
import { fileNameOf } from '../text/language';

// credlens-accepted version 1
// 3f9a0c51d2e47b68  test/recorded/login.json  the test freezes the clock
// 8c1d77e0b5a3f942  "test/old keys/server.p12"

export const ACCEPTED_FILE = '.credlens-accepted';

const VERSION = 1;
const HEADER = /^credlens-accepted version (\d+)$/;
const ENTRY = /^([0-9a-f]{16})[ \t]+("(?:[^"\\]|\\.)+"|[^\s"]+)(?:[ \t]+([^]*))?$/;
const CONFLICT_MARK = /^(?:<{7}|={7}|>{7}|\|{7})/;

export interface Acceptance {
  fingerprint: string;
  /** From the list's own folder, separated by `/`. */
  path: string;
  reason?: string;
}

/**
 * Takes what a merge may leave: any order, doubled lines and a repeated first line. Throws for all else, so that
 * no writer replaces what it could not read. `name` is the file as a message shows it.
 */
export function parseAccepted(text: string, name: string): Acceptance[] {
  const entries: Acceptance[] = [];
  let hasHeader = false;
  for (const [index, written] of text.split(/\r\n?|\n/).entries()) {
    // This drops a byte-order mark too.
    const line = written.trim();
    if (!line) continue;
    const refusal = (fault: string): InputError => new InputError(`${name}:${index + 1}: ${fault}`);
    if (CONFLICT_MARK.test(line)) {
      throw refusal('this line marks a merge conflict. Remove the marks, and keep the lines of both sides.');
    }
    const version = Number(HEADER.exec(line)?.[1]);
    if (version > VERSION) {
      throw refusal(
        `it is of version ${version}, and this CredLens reads version ${VERSION}. Update CredLens.`,
      );
    }
    if (version === VERSION) hasHeader = true;
    else if (!hasHeader) throw refusal(`the first line must be "${header()}".`);
    else {
      const entry = entryOf(line);
      if (!entry)
        throw refusal('a line must be a fingerprint of 16 hex digits, a path and, if you like, a reason.');
      entries.push(entry);
    }
  }
  return entries;
}

/** Sorted by fingerprint, which spreads new lines over the file, so that branches seldom touch the same place. */
export function formatAccepted(entries: readonly Acceptance[], previousText = ''): string {
  const lines = [header(), ...[...new Set(entries.map(lineOf))].sort()];
  const lineEnd = previousText.includes('\r\n') ? '\r\n' : '\n';
  return lines.map((line) => line + lineEnd).join('');
}

export function isAcceptedList(path: string): boolean {
  return fileNameOf(path) === ACCEPTED_FILE;
}

/** macOS may hand out a name decomposed that Git stores composed. */
export function acceptanceKey({ fingerprint, path }: Acceptance): string {
  return `${fingerprint} ${path.normalize()}`;
}

/** Those of `wanted` that the list lacks, each once. */
export function notYetAccepted<A extends Acceptance>(
  listed: readonly Acceptance[],
  wanted: readonly A[],
): A[] {
  const known = new Set(listed.map(acceptanceKey));
  return wanted.filter((entry) => !known.has(acceptanceKey(entry)) && known.add(acceptanceKey(entry)));
}

function header(): string {
  return `credlens-accepted version ${VERSION}`;
}

function entryOf(line: string): Acceptance | undefined {
  const [, fingerprint, path, reason] = ENTRY.exec(line) ?? [];
  if (!fingerprint || !path) return undefined;
  try {
    return { fingerprint, path: path.startsWith('"') ? (JSON.parse(path) as string) : path, reason };
  } catch {
    return undefined;
  }
}

function lineOf({ fingerprint, path, reason = '' }: Acceptance): string {
  const isPlain = !/[\s"]/.test(path) && inert(path) === path;
  const parts = [
    fingerprint,
    isPlain ? path : inert(JSON.stringify(path)),
    reason.replace(/\s*[\r\n]\s*/g, ' ').trim(),
  ];
  return parts.filter(Boolean).join('  ');
}
