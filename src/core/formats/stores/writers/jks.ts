// JKS and JCEKS. Only the replaced certificates, their lengths and the final digest change.
import { concatBytes } from '@noble/hashes/utils.js';
import { sameBytes } from '../../../text/bytes';
import { jksDigest } from '../jks-digest';
import { readJks, type JksLayout } from '../readers/jks';
import type { PasswordTries } from '../readers/password-tries';
import type { StoreWriter } from './store-writer';

const LENGTH_BYTES = 4;

export const JKS_WRITER: StoreWriter = {
  async write(bytes, replacements, tries) {
    const layout = readJks(bytes);
    const password = await passwordOf(bytes, layout, tries);
    const parts = between(bytes, layout).map((before, index) => {
      const place = layout.places[index];
      if (!place) return before;
      const der = replacements[index] ?? bytes.subarray(place.start, place.end);
      const length = new DataView(new ArrayBuffer(LENGTH_BYTES));
      length.setUint32(0, der.length);
      return concatBytes(before, new Uint8Array(length.buffer), der);
    });
    const body = concatBytes(...parts);
    return concatBytes(body, jksDigest(password, body), bytes.subarray(layout.digest.end));
  },

  async besideItems(bytes, tries) {
    const layout = readJks(bytes);
    await passwordOf(bytes, layout, tries);
    return between(bytes, layout);
  },
};

/** What stands before each certificate's length, and after the last certificate. */
function between(bytes: Uint8Array, { places, digest }: JksLayout): Uint8Array[] {
  const ends = [...places.map(({ start }) => start - LENGTH_BYTES), digest.start];
  return ends.map((end, index) => bytes.subarray(places[index - 1]?.end ?? 0, end));
}

function passwordOf(bytes: Uint8Array, { digest }: JksLayout, tries: PasswordTries): Promise<string> {
  const [body, stated] = [bytes.subarray(0, digest.start), bytes.subarray(digest.start, digest.end)];
  return tries.first((password) => {
    tries.checkTime();
    return sameBytes(jksDigest(password, body), stated) ? password : undefined;
  });
}
