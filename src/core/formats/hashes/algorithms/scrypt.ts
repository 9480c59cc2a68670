import { scrypt as nobleScrypt } from '@noble/hashes/scrypt.js';
import { concatBytes } from '@noble/hashes/utils.js';
import { scrypt as wasmScrypt } from 'hash-wasm';
import { utf8Bytes, utf8Text, type Bytes } from '../../../text/bytes';
import { suitsWebAssembly } from '../cost';
import type { ScryptRecipe } from '../recipe';
import { digestOf, hmacOf } from './digests';
import { canRunWebAssembly } from './web-assembly';

export async function scrypt(recipe: ScryptRecipe, password: Bytes): Promise<Bytes> {
  const text = recipe.nfkc ? utf8Text(password) : undefined;
  const key = await scryptKey(recipe, text ? utf8Bytes(text.normalize('NFKC')) : password);
  const { finish } = recipe;
  if (!finish) return key;
  if (finish.kind === 'sha1') return digestOf('sha1', key);
  if (finish.kind === 'firebase') return inCounterMode(key, finish.signerKey);
  const checksum = digestOf('sha256', finish.header).subarray(0, 16);
  return concatBytes(checksum, hmacOf('sha256', key.subarray(32), concatBytes(finish.header, checksum)));
}

/** AES-256, counting from zero. */
async function inCounterMode(key: Bytes, data: Bytes): Promise<Bytes> {
  const imported = await crypto.subtle.importKey('raw', key, 'AES-CTR', false, ['encrypt']);
  const mode = { name: 'AES-CTR', counter: new Uint8Array(16), length: 64 };
  return new Uint8Array(await crypto.subtle.encrypt(mode, imported, data));
}

async function scryptKey(recipe: ScryptRecipe, password: Bytes): Promise<Bytes> {
  const { N, r, p, salt, keyLength } = recipe;
  if (!suitsWebAssembly(recipe) || !canRunWebAssembly())
    return nobleScrypt(password, salt, { N, r, p, dkLen: keyLength, maxmem: 2 ** 32 });
  const options = { password, salt, costFactor: N, blockSize: r, parallelism: p, hashLength: keyLength };
  return (await wasmScrypt({ ...options, outputType: 'binary' })) as Bytes;
}
