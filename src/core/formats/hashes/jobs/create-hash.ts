import { InputError } from '../../../input-error';
import type { Bytes } from '../../../text/bytes';
import { derive } from '../algorithms/derive';
import type { StoredHash } from '../format';
import { readVerifiable } from '../parse';
import { passwordConcern, planHash } from '../plan';
import type { HashParameters } from '../../../model/settings';

export interface CreateRequest {
  scheme: string;
  parameters: HashParameters;
  password: Bytes;
}

/** A password that bcrypt would cut is refused, unless `lengthCheck` is `warn` or `ignore`. */
export async function createHash({ scheme, parameters, password }: CreateRequest): Promise<string> {
  const plan = planHash(scheme, parameters);
  const concern = plan.lengthCheck === 'refuse' ? passwordConcern(plan, password) : undefined;
  if (concern) throw new InputError(concern);
  return plan.write(await derive(plan.recipe, password));
}

export interface RewriteRequest {
  hash: StoredHash;
  password: Bytes;
}

/** The hash's text with the digest of this password, under the salt and costs that it has. */
export async function rewriteHash({ hash, password }: RewriteRequest): Promise<string> {
  const { recipe, withDigest } = readVerifiable(hash);
  return withDigest(await derive(recipe, password));
}
