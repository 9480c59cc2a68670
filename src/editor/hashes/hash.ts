import * as vscode from 'vscode';
import { isPasswordHash, planHash } from '../../core/api/hashes';
import type { Finding, HashPolicy } from '../../core/api/model';
import { utf8Bytes, type TextRange } from '../../core/api/text';
import type { PlacedValue } from '../../core/api/values';
import type { Services } from '../services';
import { offsetsOf } from '../state/documents';
import { askSecret } from '../ui/ask';
import { offerToCopy, putValues, snapshotOf, type Snapshot } from '../edits/edit';
import { agreeOnCost, inWorker } from '../jobs';
import { settleScheme, settleSpelling, settleText } from './hash-concerns';
import { askSchemeChoice, configuredChoice, type SchemeChoice } from './scheme-choice';
import {
  agreeToReplace,
  findingAround,
  plaintextOf,
  spellingsOf,
  type Plaintext,
} from '../targets/selected-text';

type Chooser = (policy: HashPolicy) => SchemeChoice | Promise<SchemeChoice>;

export const hashSelection = (services: Services): Promise<void> => hash(services, configuredChoice);
export const hashSelectionWith = (services: Services): Promise<void> => hash(services, askSchemeChoice);

async function hash(services: Services, choose: Chooser): Promise<void> {
  await services.documents.whenActiveIsKnown();
  const editor = vscode.window.activeTextEditor;
  const policy = services.configuration.settingsFor(editor?.document.uri).hash;
  if (!editor) {
    const hashes = await hashTyped(services, await choose(policy), 1);
    return offerToCopy('No file is open, so the hash is ready to copy.', hashes.join(''));
  }

  // Read before any question, while the selections and the text belong together.
  const { document, selections } = editor;
  const snapshot = snapshotOf(document);
  const around = selections.map((each) => findingAround(services.documents, document, each));
  const selected = selections
    .filter(({ isEmpty }, index) => !isEmpty && !around[index])
    .map((each) => plaintextOf(document, each));
  const cursors = selections.map((each, index) => around[index] ?? offsetsOf(document, each));

  const choice = await choose(policy);
  // Several cursors may stand in one credential.
  const distinct = [...new Map(cursors.map((each) => [each.start, each])).values()];
  const values =
    selected.length > 0
      ? hashSelected(services, snapshot, choice, selected)
      : hashAtCursors(services, choice, distinct);
  await putValues(snapshot, 'hash', await values);
}

async function hashSelected(
  services: Services,
  snapshot: Snapshot,
  choice: SchemeChoice,
  selected: Plaintext[],
): Promise<PlacedValue[]> {
  const places = await settleText(selected, choice);
  const passwords = await settleSpelling(await spellingsOf(snapshot, places));
  const hashes = await createHashes(services, choice, passwords);
  return places.map(({ start, end }, index) => ({ start, end, value: hashes[index] ?? '' }));
}

/** A credential under a cursor is replaced whole. */
async function hashAtCursors(
  services: Services,
  choice: SchemeChoice,
  places: (TextRange | Finding)[],
): Promise<PlacedValue[]> {
  const replaced = places.filter((place) => 'credential' in place);
  const other = replaced.find(
    ({ credential }) => !isPasswordHash(credential) || credential.scheme !== choice.scheme,
  );
  if (other) await agreeToReplace(other, `a new ${choice.scheme} hash`);
  const note = replaced.length > 0 ? ' Its hash replaces the one under the cursor.' : '';
  const hashes = await hashTyped(services, choice, places.length, other ? '' : note);
  return places.map((place, index) => ({ ...place, value: hashes[index] ?? '' }));
}

async function hashTyped(
  services: Services,
  choice: SchemeChoice,
  count: number,
  note = '',
): Promise<string[]> {
  const text = await askSecret(`Hash with ${choice.scheme}`, `The password to hash.${note}`);
  const [password] = await settleText([{ start: 0, end: text.length, text }], choice);
  return createHashes(services, choice, Array<string>(count).fill(password?.text ?? text));
}

/** A hash for each password, each with a salt of its own. */
async function createHashes(services: Services, wanted: SchemeChoice, texts: string[]): Promise<string[]> {
  const passwords = texts.map(utf8Bytes);
  const choice = await settleScheme(wanted, passwords);
  await agreeOnCost(planHash(choice.scheme, choice.parameters).recipe, passwords);
  const jobs = passwords.map((password) => ({ ...choice, password }));
  return inWorker(services, `Hashing with ${choice.scheme}`, 'createHash', jobs);
}
