import * as vscode from 'vscode';
import { placeFor, writtenInPlace } from '../../core/formats/hashes/in-place';
import type { HashPolicy } from '../../core/model/settings';
import type { Services } from '../services';
import { offsetsOf, originOf, sourceOf } from '../state/documents';
import { envLoaderAt } from '../state/env-loaders';
import { askSecret } from '../ui/ask';
import { offerToCopy, replaceOrOffer, snapshotOf } from '../ui/edit';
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

  const source = sourceOf(document);
  const origin = { ...originOf(document), envLoader: await envLoaderAt(document.uri) };
  const replacements = places.map((range, index) => {
    const bare = hashes[index] ?? '';
    const place = placeFor(source, range, origin);
    const change = writtenInPlace(source, place, bare);
    // Quotes around several passwords are left to the quick fix, since edits must not overlap.
    if (places.some((other) => other !== range && other.start < change.end && other.end > change.start))
      return {
        ...writtenInPlace(source, { ...place, context: { ...place.context, quotes: undefined } }, bare),
        bare,
      };
    return { ...change, bare };
  });
  await replaceOrOffer(snapshot, 'hash', replacements);
}

async function hashTyped(services: Services, choice: SchemeChoice, count: number): Promise<string[]> {
  const text = await askSecret(`Hash with ${choice.scheme}`, 'The password to hash.');
  const [password] = await settleText([{ start: 0, end: text.length, text }], choice);
  return createHashes(services, choice, Array<string>(count).fill(password?.text ?? text));
}
