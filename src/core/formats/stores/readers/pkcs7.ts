// SignedData, of RFC 5652 §5.1: version, digests, content, [0] certificates, [1] lists, signers.
import type { StoreContents } from '../contents';
import { explicit, members, octets, outermostValue, SEQUENCE, SET, TAGGED_0 } from './ber';
import { addEntry } from './damage';
import { readProfile } from './plist';

const REVOCATION_LISTS = 0xa1;

export function readPkcs7(bytes: Uint8Array, into: StoreContents): void {
  const [, signedData] = members(outermostValue(bytes), SEQUENCE);
  const [, , encapsulated, ...rest] = members(explicit(signedData), SEQUENCE);
  const [, content] = members(encapsulated, SEQUENCE);

  // The certificates of a signed message are judged at its signing time, so only a profile counts here.
  if (members(rest.at(-1), SET).length > 0) {
    const signed = content && explicit(content);
    into.profile = signed && signed.tag !== SEQUENCE ? readProfile(octets(signed)) : undefined;
    return;
  }
  for (const set of rest.filter(({ tag }) => tag === TAGGED_0 || tag === REVOCATION_LISTS)) {
    // Other tags are attribute certificates and OCSP responses.
    for (const { tag, whole } of members(set, set.tag)) if (tag === SEQUENCE) addEntry(into, { der: whole });
  }
}
