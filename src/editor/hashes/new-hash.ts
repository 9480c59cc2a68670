// Makes the hash that takes the place of another.
import {
  BCRYPT_KEY_BYTES,
  choiceOf,
  costChange,
  isPlainBcrypt,
  type OldHash,
  type Recipe,
  type RehashChoice,
} from '../../core/api/hashes';
import { utf8Bytes } from '../../core/api/text';
import type { Services } from '../services';
import { inform, warn } from '../ui/notify';
import { settleScheme } from './hash-concerns';
import { agreeOnCost, oneInWorker } from '../jobs';

/** Asks first if bcrypt would cut a password that the old hash read whole. The answer may be another scheme. */
export async function newHash(
  services: Services,
  wanted: RehashChoice,
  old: OldHash,
  password: string,
): Promise<RehashChoice & { text: string }> {
  let choice = wanted;
  const bytes = utf8Bytes(password);
  const isCut = bytes.length > BCRYPT_KEY_BYTES || bytes.includes(0);
  if (isCut && isPlainBcrypt(wanted.recipe) && !isPlainBcrypt(old.recipe)) {
    const { scheme, parameters } = await settleScheme(wanted, [bytes]);
    if (scheme !== wanted.scheme) choice = choiceOf(scheme, old, parameters);
  }
  return { ...choice, text: await derived(services, choice, password) };
}

export async function derived(
  services: Services,
  { scheme, template, recipe }: Pick<RehashChoice, 'scheme' | 'template' | 'recipe'>,
  text: string,
): Promise<string> {
  const password = utf8Bytes(text);
  await agreeOnCost(recipe, [password]);
  return oneInWorker(services, `Hashing with ${scheme}`, 'rewriteHash', { hash: template, password });
}

/** Says that the hash was replaced, and how its cost has changed. */
export function announce(outcome: string, old: Recipe | undefined, next: Recipe, notes: string[] = []): void {
  const change = old && costChange(old, next);
  const lead = change?.isLower ? 'It is weaker, as credlens.hash.parameters asks' : 'Changed';
  const sentences = [outcome, ...(change ? [`${lead}: ${change.steps}.`] : []), ...notes];
  (change?.isLower ? warn : inform)(sentences.join(' '));
}
