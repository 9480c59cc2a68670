import type { Credential, Kind } from '../../model/credential';
import { describeHash } from './assessment/describe';
import { hashFaults } from './assessment/faults';
import type { HashCredential } from './format';
import { hashSitesIn, siteFaults, siteWarnings } from './site';

/** One kind for all schemes. */
export const PASSWORD_HASH: Kind<HashCredential> = {
  id: 'password-hash',
  name: 'Password hash',
  siteReader: hashSitesIn,
  faults: (credential, site, { settings }) => [...siteFaults(site), ...hashFaults(credential, settings.hash)],
  card(credential, site, { settings }) {
    const card = describeHash(credential, settings.hash);
    return { ...card, notes: [...siteWarnings(site), ...card.notes] };
  },
  facts: ({ scheme }) => ({ scheme }),
};

export function isPasswordHash(credential: Credential): credential is HashCredential {
  return credential.kind === PASSWORD_HASH;
}
