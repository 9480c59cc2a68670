// magic, version, count, entries, SHA-1. The certificates are not encrypted, so no password is needed.
import { MAX_ENTRIES, type StoreContents } from '../contents';
import { addEntry, Damage, TOO_MANY } from './damage';
import { JavaInput } from './java-input';
import { skipSealedObject } from './java-object';

const ENTRY = { privateKey: 1, trustedCertificate: 2, secretKey: 3 };
const DATE_BYTES = 8;
const DIGEST_BYTES = 20;

/** Reads JCEKS too. */
export function readJks(bytes: Uint8Array, into: StoreContents): void {
  const input = new JavaInput(bytes.subarray(4));
  const version = input.unsigned(4);
  if (version !== 1 && version !== 2) throw new Damage('is corrupt: its version is unknown');

  function readCertificate(alias: string): void {
    // Its type, which is always X.509.
    if (version === 2) input.bytes(input.unsigned(2));
    addEntry(into, { der: input.block(), alias });
  }

  const count = input.unsigned(4);
  if (count > MAX_ENTRIES) throw new Damage(TOO_MANY);
  for (let index = 0; index < count; index++) {
    const type = input.unsigned(4);
    if (!Object.values(ENTRY).includes(type)) throw new Damage('is corrupt: an entry is of an unknown type');
    const alias = input.text();
    input.bytes(DATE_BYTES);
    if (type === ENTRY.trustedCertificate) readCertificate(alias);
    else if (type === ENTRY.secretKey) skipSealedObject(input);
    else {
      input.block();
      for (let chain = input.unsigned(4); chain > 0; chain--) readCertificate(alias);
    }
  }
  input.bytes(DIGEST_BYTES);
}
