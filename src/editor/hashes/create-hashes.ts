import { planHash } from '../../core/api/hashes';
import { utf8Bytes } from '../../core/api/text';
import type { Services } from '../services';
import { settleScheme } from './hash-concerns';
import { agreeOnCost, inWorker } from '../jobs';
import type { SchemeChoice } from './scheme-choice';

/** A hash for each password, each with a salt of its own. */
export async function createHashes(
  services: Services,
  wanted: SchemeChoice,
  texts: string[],
): Promise<string[]> {
  const passwords = texts.map(utf8Bytes);
  const choice = await settleScheme(wanted, passwords);
  await agreeOnCost(planHash(choice.scheme, choice.parameters).recipe, passwords);
  const jobs = passwords.map((password) => ({ ...choice, password }));
  return inWorker(services, `Hashing with ${choice.scheme}`, 'createHash', jobs);
}
