import type * as vscode from 'vscode';
import { isPasswordHash } from '../../core/api/hashes';
import { InputError } from '../../core/api/limits';
import type { Finding } from '../../core/api/model';
import type { TextRange } from '../../core/api/text';
import { readValue } from '../../core/api/values';
import { offsetsOf, type Documents } from '../state/documents';
import { askOrCancel } from '../ui/ask';
import { contentOf, type Snapshot } from '../edits/edit';
import { isHash, isVerifiable } from './target';

/** A password at its place in a document. */
export interface Plaintext extends TextRange {
  text: string;
}

export function plaintextOf(document: vscode.TextDocument, selection: vscode.Range): Plaintext {
  return unquoted({ ...offsetsOf(document, selection), text: document.getText(selection) });
}

/** What a selected text may mean. The two differ where it holds escapes. */
export interface Spellings {
  /** What the file's reader gives the program. */
  read: string;
  written: string;
}

export async function spellingsOf(snapshot: Snapshot, selected: Plaintext[]): Promise<Spellings[]> {
  const content = await contentOf(snapshot);
  return selected.map((each) => ({
    read: (content && readValue(content.source, each, content.origin)) ?? each.text,
    written: each.text,
  }));
}

const AS_READ = 'The selection was taken as the program reads it, with its escapes undone.';
export const AS_WRITTEN =
  'The selection matches only as it is written. The program undoes its escapes, and gets another value.';

/** The one as written if that matches, and else the one that the program reads, with what to say beside a match. */
export async function matchingSpelling(
  { read, written }: Spellings,
  matches: (text: string) => Promise<boolean>,
): Promise<[text: string, note?: string]> {
  if (read === written) return [read];
  return (await matches(written)) ? [written, AS_WRITTEN] : [read, AS_READ];
}

/** The credential that new text at a selection would cut in two. A hash or a token is spoilt by text at its ends too. */
export function findingAround(
  documents: Documents,
  document: vscode.TextDocument,
  selection: vscode.Range,
): Finding | undefined {
  const { start, end } = offsetsOf(document, selection);
  const isCut = (finding: Finding): boolean => {
    const isOneWord = isHash(finding) || (isVerifiable(finding) && !finding.credential.bytes);
    if (start === end) return isOneWord || (finding.start < start && end < finding.end);
    return (
      isOneWord && finding.start <= start && end <= finding.end && end - start < finding.end - finding.start
    );
  };
  const [innermost, next] = documents
    .touching(document, selection)
    .findings.filter(isCut)
    .sort((a, b) => a.end - a.start - (b.end - b.start));
  if (next && next.start === innermost?.start && next.end === innermost.end)
    throw new InputError(
      'The cursor is inside an encoded value that holds several credentials. Move it outside.',
    );
  return innermost;
}

/** `replacement` is a few words: `a new token`. */
export async function agreeToReplace({ credential }: Finding, replacement: string): Promise<void> {
  const name = isPasswordHash(credential) ? `${credential.scheme} hash` : credential.kind.name;
  await askOrCancel(`The cursor is inside this ${name}`, [
    { label: `Replace it with ${replacement}`, value: true },
  ]);
}

export function trimmed({ start, text }: Plaintext): Plaintext {
  const from = start + text.length - text.trimStart().length;
  return unquoted({ start: from, end: from + text.trim().length, text: text.trim() });
}

function unquoted(selected: Plaintext): Plaintext {
  const { start, end, text } = selected;
  const width = /^("""|'''|["'`])[^]*\1$/.exec(text)?.[1]?.length ?? 0;
  return { start: start + width, end: end - width, text: text.slice(width, text.length - width) };
}
