// Replaces a hash that is cut or mangled, and so cannot verify its password.
import * as vscode from 'vscode';
import {
  canHashAgain,
  isPasswordHash,
  remainsOf,
  remnantAt,
  sameSchemeChoice,
  type OldHash,
  type Remnant,
} from '../../core/api/hashes';
import { InputError } from '../../core/api/limits';
import { shifted, type TextRange } from '../../core/api/text';
import type { Services } from '../services';
import { askSecret, untilAccepted } from '../ui/ask';
import { putValues, snapshotOf, type Snapshot } from '../edits/edit';
import { documentAt, isLocation } from '../targets/location';
import { announce, newHash } from './new-hash';
import { withSettingsNamed } from './scheme-choice';
import { isHash, targetsOf } from '../targets/target';

const REACH = 500;

interface Damaged extends Snapshot {
  old: OldHash;
  place: TextRange;
}

export async function hashAgain(services: Services, argument: unknown): Promise<void> {
  await services.documents.whenActiveIsKnown();
  const damaged = damagedAt(services, argument);
  const policy = services.configuration.settingsFor(damaged?.document.uri).hash;
  const choice = damaged && withSettingsNamed(() => sameSchemeChoice(damaged.old, policy));
  if (!damaged || !choice) throw new InputError('Put the cursor on a damaged password hash to replace it.');

  const { old, place } = damaged;
  const password = await untilAccepted(async (refusal) => {
    const prompt = 'The password. The damaged hash cannot check it, so type it with care.';
    const typed = await askSecret(`Hash again with ${choice.scheme}`, prompt, { refusal });
    if (typed === '') throw new InputError('The password is empty.');
    return typed;
  });
  const { scheme, recipe, text } = await newHash(services, choice, old, password);
  if (await putValues(damaged, 'new hash', [{ ...place, value: text }]))
    announce(`The damaged hash was replaced by a new ${scheme} hash.`, old.recipe, recipe);
}

function damagedAt(services: Services, argument: unknown): Damaged | undefined {
  const left = remnantTarget(argument);
  if (left) return { ...left, old: left.remnant.old, place: left.remnant };
  const [target] = targetsOf(services, argument, isHash);
  const credential = target?.finding.credential;
  const old = credential && isPasswordHash(credential) && canHashAgain(credential) && remainsOf(credential);
  return target && old ? { ...target, old, place: target.finding } : undefined;
}

/** The remnant at a location, or else at the cursor. */
export function remnantTarget(argument: unknown): (Snapshot & { remnant: Remnant }) | undefined {
  const editor = vscode.window.activeTextEditor;
  const document = isLocation(argument) ? documentAt(argument) : editor?.document;
  const position = isLocation(argument) ? document?.positionAt(argument.offset) : editor?.selection.active;
  const remnant = document && position && remnantIn(document, position);
  return remnant && { ...snapshotOf(document), remnant };
}

export function remnantIn(document: vscode.TextDocument, position: vscode.Position): Remnant | undefined {
  const from = position.with({ character: Math.max(0, position.character - REACH) });
  const text = document.getText(new vscode.Range(from, position.translate(0, REACH)));
  const remnant = remnantAt(text, position.character - from.character);
  return remnant && shifted(remnant, document.offsetAt(from));
}
