// WebCrypto has no RC2 or 3DES, and in Chromium no AES-192.
import forge from 'node-forge/lib/forge';
import 'node-forge/lib/aes';
import 'node-forge/lib/des';
import 'node-forge/lib/rc2';

export type CipherName = 'AES-CBC' | '3DES-CBC' | 'RC2-CBC';

export function blockBytes(cipher: CipherName): number {
  return cipher === 'AES-CBC' ? 16 : 8;
}

/** Without its padding; undefined if that is wrong, as it mostly is under a wrong key. */
export function decrypt(
  cipher: CipherName,
  key: Uint8Array,
  iv: Uint8Array,
  data: Uint8Array,
): Uint8Array | undefined {
  // Two-key 3DES uses its first key again.
  const fullKey = cipher === '3DES-CBC' ? Uint8Array.of(...key, ...key).subarray(0, 24) : key;
  const padded = cipher === 'RC2-CBC' ? decryptRc2(key, iv, data) : decryptBlocks(cipher, fullKey, iv, data);
  const bytes = Uint8Array.from(padded.getBytes(), (character) => character.charCodeAt(0));
  const count = bytes.at(-1) ?? 0;
  const isPadded =
    count > 0 && count <= blockBytes(cipher) && bytes.subarray(-count).every((each) => each === count);
  return isPadded ? bytes.subarray(0, -count) : undefined;
}

type Buffer = forge.util.ByteStringBuffer;
/** forge takes a function in place of its own unpadding, which its types leave out. */
type Finishing = { finish(unpad: () => boolean): boolean };

function decryptRc2(key: Uint8Array, iv: Uint8Array, data: Uint8Array): Buffer {
  const decipher = forge.rc2.createDecryptionCipher(bufferOf(key).getBytes(), 8 * key.length);
  decipher.start(bufferOf(iv).getBytes());
  decipher.update(bufferOf(data));
  (decipher as Finishing).finish(() => true);
  return decipher.output;
}

function decryptBlocks(
  cipher: 'AES-CBC' | '3DES-CBC',
  key: Uint8Array,
  iv: Uint8Array,
  data: Uint8Array,
): Buffer {
  const decipher = forge.cipher.createDecipher(cipher, bufferOf(key));
  decipher.start({ iv: bufferOf(iv) });
  decipher.update(bufferOf(data));
  (decipher as Finishing).finish(() => true);
  return decipher.output;
}

function bufferOf(bytes: Uint8Array): Buffer {
  return forge.util.createBuffer(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
}
