// SignedData, of RFC 5652 §5.1: version, digests, content, [0] certificates, [1] lists, signers.
import { TAG, type DerValue } from '../../../keys/der';
import type { StoreContents } from '../contents';
import { explicit, members, octets, outermostValue, TAGGED_0 } from './ber';
import { addItem } from './damage';
import { readProfile } from './plist';

const REVOCATION_LISTS = 0xa1;

/** Gives the value of each item that it adds. */
export function readPkcs7(bytes: Uint8Array, into: StoreContents): DerValue[] {
  const [, signedData] = members(outermostValue(bytes), TAG.sequence);
  const [, , encapsulated, ...rest] = members(explicit(signedData), TAG.sequence);
  const [, content] = members(encapsulated, TAG.sequence);

  // The certificates of a signed message are judged at its signing time, so only a profile counts here.
  if (members(rest.at(-1), TAG.set).length > 0) {
    const signed = content && explicit(content);
    into.profile = signed && signed.tag !== TAG.sequence ? readProfile(octets(signed)) : undefined;
    return [];
  }
  const values: DerValue[] = [];
  for (const set of rest.filter(({ tag }) => tag === TAGGED_0 || tag === REVOCATION_LISTS)) {
    // Other tags are attribute certificates and OCSP responses.
    for (const value of members(set, set.tag).filter(({ tag }) => tag === TAG.sequence)) {
      values[addItem(into, { der: value.whole })] = value;
    }
  }
  return values;
}
