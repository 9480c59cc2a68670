import * as vscode from 'vscode';
import { caveatInFile, readVerifiable, refusalsOf, type StoredHash } from '../../core/api/hashes';
import { nearbyPasswords } from '../../core/api/keys';
import { InputError, SLOW_IN_EDITOR_MS } from '../../core/api/limits';
import { shifted, utf8Bytes } from '../../core/api/text';
import type { Services } from '../services';
import { offsetsOf, rangeOf, sourceOf } from '../state/documents';
import { isCurrent } from '../edits/edit';
import { inform, warn } from '../ui/notify';
import { agreeOnCost, oneInWorker } from '../jobs';
import type { Target } from '../targets/target';

const REACH = { lines: 4, characters: 600 };

/** Tries the comments and values beside a hash. The one that matches is selected, never repeated in a message. */
export async function tryNearby(services: Services, target: Target, hash: StoredHash): Promise<boolean> {
  const { document, finding } = target;
  if (!isCurrent(target)) throw new InputError('The text changed meanwhile. Run Verify again.');
  const { start, end } = rangeOf(document, finding);
  const lines = new vscode.Range(Math.max(0, start.line - REACH.lines), 0, end.line + REACH.lines + 1, 0);
  const reach = offsetsOf(document, lines);
  const from = Math.max(reach.start, finding.start - REACH.characters);
  const text = sourceOf(document).slice(from, Math.min(reach.end, finding.end + REACH.characters));

  const candidates = nearbyPasswords(text, shifted(finding, -from));
  if (candidates.length === 0) throw new InputError('There is no comment or value beside this hash to try.');
  const ranges = candidates.map((each) => rangeOf(document, shifted(each, from)));
  const passwords = candidates.map(({ value }) => utf8Bytes(value));
  const budgetMs = Math.max(
    SLOW_IN_EDITOR_MS,
    2 * (await agreeOnCost(readVerifiable(hash).recipe, passwords.slice(0, 1))),
  );
  const { index, tried } = await oneInWorker(services, 'Trying nearby text', 'firstMatch', {
    hash,
    passwords,
    budgetMs,
  });

  const selection = index === null ? undefined : ranges[index];
  if (!selection) {
    const rest = tried < passwords.length ? ' Time ran out for the rest.' : '';
    warn(`No match. Tried ${tried} of the ${passwords.length} texts beside this hash.${rest}`);
    return false;
  }
  if (isCurrent(target)) await vscode.window.showTextDocument(document, { selection });
  const verdict = `Match. The password is the text at line ${selection.start.line + 1}, column ${selection.start.character + 1}.`;
  const caveat = caveatInFile(finding);
  const refusals = refusalsOf(readVerifiable(hash)).map(({ text }) => text);
  (caveat ? warn : inform)([verdict, ...(caveat ? [caveat] : []), ...refusals].join(' '));
  return true;
}
