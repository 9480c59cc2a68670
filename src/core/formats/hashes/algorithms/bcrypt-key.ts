import { BCRYPT_KEY_BYTES, type BcryptVariant } from '../recipe';

/** All that bcrypt takes from a password. The variants differ in nothing else. */
export interface BcryptKey {
  words: Int32Array;
  /** crypt_blowfish's `$2a$` flips one bit for a password that the `$2x$` bug would confuse with others. */
  countermeasure: boolean;
}

export function bcryptKey(variant: BcryptVariant, password: Uint8Array): BcryptKey {
  const period = variant === '2' ? password.length : password.length + 1;
  const correct = new Int32Array(BCRYPT_KEY_BYTES / 4);
  const signExtended = new Int32Array(BCRYPT_KEY_BYTES / 4);
  let hasInnerHighByte = false;
  for (let index = 0; index < BCRYPT_KEY_BYTES; index++) {
    const byte = password[index % Math.max(period, 1)] ?? 0;
    const word = index >> 2;
    correct[word] = (correct[word]! << 8) | byte;
    signExtended[word] = (signExtended[word]! << 8) | ((byte << 24) >> 24);
    hasInnerHighByte ||= byte >= 0x80 && index % 4 > 0;
  }
  const bugIsHidden = hasInnerHighByte && correct.every((word, index) => word === signExtended[index]);
  return {
    words: variant === '2x' ? signExtended : correct,
    countermeasure: variant === '2a' && bugIsHidden,
  };
}
