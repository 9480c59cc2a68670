import * as vscode from 'vscode';
import type { HashPolicy } from '../../core/model/settings';
import type { Services } from '../services';
import { offsetsOf } from '../state/documents';
import { askSecret } from '../ui/ask';
import { offerToCopy, putValues, snapshotOf } from '../ui/edit';
import { createHashes } from './create-hashes';
import { settleText } from './hash-concerns';
import { askSchemeChoice, configuredChoice, type SchemeChoice } from './scheme-choice';
import { plaintextOf } from './selected-text';

type Chooser = (policy: HashPolicy) => SchemeChoice | Promise<SchemeChoice>;

export const hashSelection = (services: Services): Promise<void> => hash(services, configuredChoice);
export const hashSelectionWith = (services: Services): Promise<void> => hash(services, askSchemeChoice);

async function hash(services: Services, choose: Chooser): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  const policy = services.configuration.settingsFor(editor?.document.uri).hash;
  if (!editor) {
    const hashes = await hashTyped(services, await choose(policy), 1);
    return offerToCopy('No file is open, so the hash is ready to copy.', hashes.join(''));
  }

  // Read before any question, while the selections and the text belong together.
  const { document, selections } = editor;
  const snapshot = snapshotOf(document);
  const selected = selections.filter(({ isEmpty }) => !isEmpty).map((each) => plaintextOf(document, each));
  const cursors = selections.map((each) => offsetsOf(document, each));

  const choice = await choose(policy);
  const passwords = await settleText(selected, choice);
  const [places, hashes] =
    passwords.length > 0
      ? [
          passwords,
          await createHashes(
            services,
            choice,
            passwords.map(({ text }) => text),
          ),
        ]
      : [cursors, await hashTyped(services, choice, cursors.length)];

  await putValues(
    snapshot,
    'hash',
    places.map(({ start, end }, index) => ({ start, end, value: hashes[index] ?? '' })),
  );
}

async function hashTyped(services: Services, choice: SchemeChoice, count: number): Promise<string[]> {
  const text = await askSecret(`Hash with ${choice.scheme}`, 'The password to hash.');
  const [password] = await settleText([{ start: 0, end: text.length, text }], choice);
  return createHashes(services, choice, Array<string>(count).fill(password?.text ?? text));
}
