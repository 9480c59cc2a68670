// WebCrypto has no RC2 or DES, and in Chromium no AES-192.
import forge from 'node-forge/lib/forge';
import 'node-forge/lib/aes';
import 'node-forge/lib/des';
import 'node-forge/lib/rc2';
import { latin1Text } from '../../../text/bytes';

export type CipherName = 'AES-CBC' | '3DES-CBC' | 'DES-CBC' | 'RC2-CBC';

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
  const bytes = runBlocks('decrypt', cipher, key, iv, data);
  const count = bytes.at(-1) ?? 0;
  const isPadded =
    count > 0 && count <= blockBytes(cipher) && bytes.subarray(-count).every((each) => each === count);
  return isPadded ? bytes.subarray(0, -count) : undefined;
}

export function encrypt(cipher: CipherName, key: Uint8Array, iv: Uint8Array, plain: Uint8Array): Uint8Array {
  const count = blockBytes(cipher) - (plain.length % blockBytes(cipher));
  const padded = new Uint8Array(plain.length + count).fill(count);
  padded.set(plain);
  return runBlocks('encrypt', cipher, key, iv, padded);
}

type Buffer = forge.util.ByteStringBuffer;
/** forge takes a function in place of its own padding, which its types leave out. */
type Finishing = { finish(padding: () => boolean): boolean };

function runBlocks(
  direction: 'encrypt' | 'decrypt',
  cipher: CipherName,
  key: Uint8Array,
  iv: Uint8Array,
  blocks: Uint8Array,
): Uint8Array {
  const isDecrypting = direction === 'decrypt';
  let running;
  if (cipher === 'RC2-CBC') {
    const create = isDecrypting ? forge.rc2.createDecryptionCipher : forge.rc2.createEncryptionCipher;
    running = create(bufferOf(key).getBytes(), 8 * key.length);
    running.start(bufferOf(iv).getBytes());
  } else {
    // Two-key 3DES uses its first key again.
    const fullKey = cipher === '3DES-CBC' ? Uint8Array.of(...key, ...key).subarray(0, 24) : key;
    const create = isDecrypting ? forge.cipher.createDecipher : forge.cipher.createCipher;
    running = create(cipher, bufferOf(fullKey));
    running.start({ iv: bufferOf(iv) });
  }
  running.update(bufferOf(blocks));
  (running as Finishing).finish(() => true);
  return Uint8Array.from(running.output.getBytes(), (character) => character.charCodeAt(0));
}

function bufferOf(bytes: Uint8Array): Buffer {
  return forge.util.createBuffer(latin1Text(bytes));
}
