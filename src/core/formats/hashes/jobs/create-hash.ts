import { InputError } from '../../../input-error';
import type { HashParameters } from '../../../model/settings';
import type { Bytes } from '../../../text/bytes';
import { derive } from '../algorithms/derive';
import { readVerifiable } from '../parse';
import { passwordConcern, planHash } from '../plan';
import type { VerifyRequest } from './verify-password';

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

/** The hash's text with the digest of this password, under the salt and costs that it has. */
export async function rewriteHash({ hash, password }: VerifyRequest): Promise<string> {
  const { recipe, withDigest } = readVerifiable(hash);
  return withDigest(await derive(recipe, password));
}
