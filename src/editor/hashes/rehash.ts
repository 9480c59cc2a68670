import {
  canHashAgain,
  checkHardLimits,
  isPasswordFile,
  isPasswordHash,
  lacksConfig,
  readingsOf,
  readVerifiable,
  RECORD_REACH,
  refusalsOf,
  rehashChoices,
  renewedRecord,
  siblingPlaces,
  storedOf,
  type HashRecord,
  type OldHash,
  type PasswordVerdict,
  type RehashChoice,
  type StoredHash,
} from '../../core/api/hashes';
import { InputError } from '../../core/api/limits';
import { shifted } from '../../core/api/text';
import type { PlacedValue } from '../../core/api/values';
import type { Services } from '../services';
import { originOf, sourceOf } from '../state/documents';
import { askChoice, askSecret, PICK_BELOW } from '../ui/ask';
import { putValues } from '../edits/edit';
import { inform } from '../ui/notify';
import { checkPassword, withMissingParts } from './check-password';
import { hashAgain, remnantTarget } from './hash-again';
import { announce, derived, newHash } from './new-hash';
import { withSettingsNamed } from './scheme-choice';
import { isHash, targetsOf, type Target } from '../targets/target';

export async function rehash(services: Services, argument: unknown): Promise<void> {
  await services.documents.whenActiveIsKnown();
  const [target] = targetsOf(services, argument, isHash);
  const credential = target?.finding.credential;
  if (!target || !credential || !isPasswordHash(credential)) {
    if (remnantTarget(argument)) return hashAgain(services, argument);
    throw new InputError('Put the cursor on a password hash to rehash it.');
  }
  if (credential.damage && canHashAgain(credential)) return hashAgain(services, argument);
  if (lacksConfig(storedOf(credential))) {
    throw new InputError(
      'Firebase makes these hashes itself. Use Hash Selection on the password for another server.',
    );
  }
  const stored = await withMissingParts(storedOf(credential), target.document.uri);
  checkHardLimits(readVerifiable(stored).recipe, 0);

  const { record } = credential;
  const renewed = record && renewedRecord(record);
  return renewed ? rehashRecord(services, target, record, renewed) : rehashString(services, target, stored);
}

async function rehashString(services: Services, target: Target, stored: StoredHash): Promise<void> {
  const { document } = target;
  const policy = services.configuration.settingsFor(document.uri).hash;
  const hash = readVerifiable(stored);
  const choicesAfter = (old: OldHash): RehashChoice[] =>
    withSettingsNamed(() => rehashChoices(old, policy, isPasswordFile(document.uri.path)));
  const [likely, second] = choicesAfter(hash);
  const title =
    likely && !second && !likely.needsConsent
      ? `Rehash as ${likely.scheme}`
      : `Rehash this ${hash.scheme} hash`;
  const { password, scheme, notes } = await askRightPassword(services, title, stored);

  // Where two schemes share a shape, only the match tells which application reads the hash.
  const old = { ...hash, ...readingsOf(hash).find((reading) => reading.scheme === scheme) };
  const made = await newHash(services, await askWhich(old, choicesAfter(old)), old, password);
  if (await putValues(target, 'new hash', [{ ...target.finding, value: made.text }])) {
    // The application that reads this format is none of the libraries that refuse it.
    const refusals = refusalsOf(hash).map(({ text }) => text);
    const otherNotes = notes.filter((note) => !refusals.includes(note));
    announce(replacedBy(made.scheme), old.recipe, made.recipe, otherNotes);
  }
}

async function askWhich({ scheme }: OldHash, choices: RehashChoice[]): Promise<RehashChoice> {
  const [first, second] = choices;
  if (!first)
    throw new InputError(`${scheme} hashes cannot be created. Use Hash Selection With… on the password.`);
  if (!second && !first.needsConsent) return first;
  return askChoice(
    'Which format does your application read?',
    PICK_BELOW,
    choices.map((choice) => ({
      label: choice.scheme === scheme ? `Keep ${scheme}` : `Change to ${choice.scheme}`,
      detail: choice.advice,
      value: choice,
    })),
  );
}

async function rehashRecord(
  services: Services,
  target: Target,
  old: HashRecord,
  renewed: HashRecord,
): Promise<void> {
  const siblings = siblingValues(target, old, renewed);
  const { password, notes } = await askRightPassword(services, `Rehash as ${old.scheme}`, old);
  const { recipe } = readVerifiable(renewed);
  const bare = await derived(services, { scheme: old.scheme, template: renewed, recipe }, password);
  if (bare === old.text) {
    inform(`Match. ${old.scheme} has no cost and no random salt, so the hash stays as it is.`);
  } else if (await putValues(target, 'new hash', [{ ...target.finding, value: bare }, ...siblings])) {
    announce(replacedBy(old.scheme), readVerifiable(old).recipe, recipe, notes);
  }
}

function siblingValues({ document, finding }: Target, old: HashRecord, renewed: HashRecord): PlacedValue[] {
  const source = sourceOf(document);
  const from = Math.max(0, finding.start - RECORD_REACH.before);
  const around = source.slice(from, Math.min(source.length, finding.end + RECORD_REACH.after));
  const places = siblingPlaces(around, finding.start - from, originOf(document).language);
  return Object.entries(renewed.beside)
    .filter(([name, text]) => text !== old.beside[name])
    .map(([name, text]) => {
      const place = places.get(name);
      if (!place) throw new InputError('This record is encoded as a whole. Decode it to rehash it.');
      return { ...shifted(place, from), value: text };
    });
}

function replacedBy(scheme: string): string {
  return `Match. The hash was replaced by a new ${scheme} hash.`;
}

async function askRightPassword(
  services: Services,
  title: string,
  hash: StoredHash,
): Promise<PasswordVerdict & { password: string }> {
  for (let refusal: string | undefined; ; refusal = 'No match.') {
    const password = await askSecret(title, 'Its password, which is verified first.', { refusal });
    const verdict = await checkPassword(services, hash, password);
    if (verdict.match) return { ...verdict, password };
  }
}
