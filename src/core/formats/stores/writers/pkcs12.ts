// Only the replaced bags, the safes around them and the MAC are written again. Key bags are never opened.
import { hkdf } from '@noble/hashes/hkdf.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { concatBytes } from '@noble/hashes/utils.js';
import { octets } from '../readers/ber';
import { bagsOf, holdsItem, pfxOf, safesOf, type Safe } from '../readers/pkcs12';
import { edited, stringEdit, type BerEdit } from './ber-edit';
import { verifiedMac } from './pkcs12-mac';
import type { StoreWriter } from './store-writer';

export const PKCS12_WRITER: StoreWriter = {
  async write(bytes, replacements, tries) {
    const pfx = pfxOf(bytes);
    const mac = await verifiedMac(pfx, tries);
    const edits: BerEdit[] = [];
    let item = 0;
    for await (const safe of safesOf(pfx, tries)) {
      const inSafe = [...bagsOf(safe.bagList)].filter(holdsItem).flatMap(({ value }) => {
        const next = replacements[item++];
        return next ? stringEdit(value, next) : [];
      });
      if (inSafe.length > 0) edits.push(...(await safeEdits(safe, edited(safe.bagList, inSafe))));
    }
    const safes = edited(pfx.safeList, edits);
    const macEdit = mac ? stringEdit(mac.octetString, mac.of(safes)) : [];
    const root = edited(pfx.root, [...stringEdit(pfx.octetString, safes), ...macEdit]);
    return concatBytes(root, bytes.subarray(pfx.root.whole.length));
  },

  async besideItems(bytes, tries) {
    const pfx = pfxOf(bytes);
    await verifiedMac(pfx, tries);
    const parts: Uint8Array[] = [];
    for await (const { bagList } of safesOf(pfx, tries)) {
      const emptied = [...bagsOf(bagList)]
        .filter(holdsItem)
        .flatMap(({ value }) => stringEdit(value, new Uint8Array()));
      parts.push(edited(bagList, emptied));
    }
    return parts;
  },
};

async function safeEdits({ octetString, encryption }: Safe, bags: Uint8Array): Promise<BerEdit[]> {
  if (!encryption) return stringEdit(octetString, bags);
  // New content gets a new key. The salt is derived and not drawn, so that equal stores stay equal.
  const old = octets(encryption.salt);
  const salt = hkdf(sha256, bags, old, undefined, old.length);
  return [
    ...stringEdit(encryption.salt, salt),
    ...stringEdit(octetString, await encryption.encrypt(bags, salt)),
  ];
}
