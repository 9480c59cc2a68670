import type { Credential, Kind } from '../../model/credential';
import { describeHash } from './assessment/describe';
import { hashFaults } from './assessment/faults';
import { canHashAgain, remainsOf } from './rehash/damaged';
import type { HashCredential } from './format';
import { hashContextsIn, contextFaults, contextWarnings } from './context';

/** One kind for all schemes. */
export const PASSWORD_HASH: Kind<HashCredential> = {
  id: 'password-hash',
  name: 'Password hash',
  verifiedBy: 'password',
  contextReader: hashContextsIn,
  faults: (credential, context, { settings }) => [
    ...contextFaults(context),
    ...hashFaults(credential, settings.hash),
  ],
  card(credential, context, { settings }) {
    const card = describeHash(credential, settings.hash);
    const actions = canHashAgain(credential) && remainsOf(credential) ? ['hashAgain' as const] : [];
    return {
      ...card,
      notes: [...contextWarnings(context), ...card.notes],
      actions: [...card.actions, ...actions],
    };
  },
  facts: ({ scheme }) => ({ scheme }),
};

export function isPasswordHash(credential: Credential): credential is HashCredential {
  return credential.kind === PASSWORD_HASH;
}
