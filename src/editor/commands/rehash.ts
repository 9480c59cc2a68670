import { checkHardLimits } from '../../core/formats/hashes/cost';
import { RECORD_REACH } from '../../core/formats/hashes/detection/records';
import type { HashRecord, StoredHash } from '../../core/formats/hashes/format';
import { writtenInPlace } from '../../core/formats/hashes/in-place';
import type { Verdict } from '../../core/formats/hashes/jobs/verify-password';
import { isPasswordHash } from '../../core/formats/hashes/kind';
import { readVerifiable, storedOf } from '../../core/formats/hashes/parse';
import { planHash } from '../../core/formats/hashes/plan';
import { renewedRecord, siblingPlaces, successorOf } from '../../core/formats/hashes/rehash';
import { InputError } from '../../core/input-error';
import { utf8Bytes } from '../../core/text/bytes';
import { shifted } from '../../core/text/range';
import type { Services } from '../services';
import { originOf, sourceOf } from '../state/documents';
import { askSecret } from '../ui/ask';
import { replaceOrOffer, type Replacement } from '../ui/edit';
import { inform } from '../ui/notify';
import { checkPassword, withUserAsked } from './check-password';
import { createHashes } from './create-hashes';
import { agreeOnCost, oneInWorker } from './jobs';
import { configuredChoice, type SchemeChoice } from './scheme-choice';
import { isHash, targetsOf, type Target } from './target';

export async function rehash(services: Services, argument: unknown): Promise<void> {
  await services.documents.whenActiveIsKnown();
  const [target] = targetsOf(services, argument, isHash);
  const credential = target?.finding.credential;
  if (!target || !credential || !isPasswordHash(credential))
    throw new InputError('Put the cursor on a password hash to rehash it.');
  const stored = await withUserAsked(storedOf(credential));
  checkHardLimits(readVerifiable(stored).recipe, 0);

  const { record } = credential;
  const renewed = record && renewedRecord(record);
  return renewed ? rehashRecord(services, target, record, renewed) : rehashString(services, target, stored);
}

async function rehashString(services: Services, target: Target, stored: StoredHash): Promise<void> {
  const policy = services.configuration.settingsFor(target.document.uri).hash;
  const choiceAfter = (scheme: string): SchemeChoice => configuredChoice(policy, successorOf(scheme, policy));
  const likely = choiceAfter(readVerifiable(stored).scheme);
  const { password, scheme, notes } = await askRightPassword(services, likely.scheme, stored);

  // Where two schemes share a shape, only the match tells which application reads the hash.
  const choice = choiceAfter(scheme);
  const [bare = ''] = await createHashes(services, choice, [password]);
  const made = planHash(choice.scheme, choice.parameters).scheme;
  await replace(target, made, [inPlaceOfHash(target, bare)], notes);
}

async function rehashRecord(
  services: Services,
  target: Target,
  old: HashRecord,
  renewed: HashRecord,
): Promise<void> {
  const siblings = siblingReplacements(target, old, renewed);
  const { password: text, notes } = await askRightPassword(services, old.scheme, old);
  const password = utf8Bytes(text);
  await agreeOnCost(readVerifiable(renewed).recipe, [password]);
  const job = { hash: renewed, password };
  const bare = await oneInWorker(services, `Hashing with ${old.scheme}`, 'rewriteHash', job);
  if (bare === old.text)
    inform(`Match. ${old.scheme} has no cost and no random salt, so the hash stays as it is.`);
  else await replace(target, old.scheme, [inPlaceOfHash(target, bare), ...siblings], notes);
}

function inPlaceOfHash({ document, finding }: Target, bare: string): Replacement {
  return { ...writtenInPlace(sourceOf(document), finding, bare), bare };
}

function siblingReplacements(
  { document, finding }: Target,
  old: HashRecord,
  renewed: HashRecord,
): Replacement[] {
  const source = sourceOf(document);
  const from = Math.max(0, finding.start - RECORD_REACH.before);
  const around = source.slice(from, Math.min(source.length, finding.end + RECORD_REACH.after));
  const places = siblingPlaces(around, finding.start - from, originOf(document).language);
  return Object.entries(renewed.beside)
    .filter(([name, text]) => text !== old.beside[name])
    .map(([name, text]) => {
      const place = places.get(name);
      if (!place) throw new InputError('This record is encoded as a whole. Decode it to rehash it.');
      const { start, end } = shifted(place, from);
      return { start, end, text: place.written(text), bare: `${name}: ${text}` };
    });
}

async function replace(
  target: Target,
  scheme: string,
  changes: Replacement[],
  notes: string[],
): Promise<void> {
  if (await replaceOrOffer(target, 'new hash', changes))
    inform([`Match. The hash was replaced by a new ${scheme} hash.`, ...notes].join(' '));
}

async function askRightPassword(
  services: Services,
  successor: string,
  hash: StoredHash,
): Promise<Verdict & { password: string }> {
  const title = `Rehash as ${successor}`;
  for (let refusal: string | undefined; ; refusal = 'No match.') {
    const password = await askSecret(title, 'Its password, which is verified first.', { refusal });
    const verdict = await checkPassword(services, hash, password);
    if (verdict.match) return { ...verdict, password };
  }
}
