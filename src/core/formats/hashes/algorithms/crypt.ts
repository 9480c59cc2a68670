import { hmac } from '@noble/hashes/hmac.js';
import { bytesToHex, concatBytes } from '@noble/hashes/utils.js';
import { utf8Bytes, type Bytes } from '../../../text/bytes';
import type { Md5CryptRecipe, PhpassRecipe, Sha1CryptRecipe, ShaCryptRecipe } from '../recipe';
import { digestOf, DIGESTS, loadDigester, type Digester } from './digests';

const NOTHING = new Uint8Array(0);

export async function md5Crypt({ magic, salt }: Md5CryptRecipe, password: Bytes): Promise<Bytes> {
  const hash = await loadDigester('md5');
  const filler = repeatTo(hash(password, salt, password), password.length);
  const tail = bitsOf(password.length).map((bit) => (bit ? new Uint8Array(1) : password.subarray(0, 1)));
  return stretch(hash, hash(password, utf8Bytes(magic), salt, filler, ...tail), password, salt, 1000);
}

export async function shaCrypt({ digest, rounds, salt }: ShaCryptRecipe, password: Bytes): Promise<Bytes> {
  const hash = await loadDigester(digest);
  const alternate = hash(password, salt, password);
  const tail = bitsOf(password.length).map((bit) => (bit ? alternate : password));
  const start = hash(password, salt, repeatTo(alternate, password.length), ...tail);
  const disguise = (bytes: Bytes, times: number): Bytes =>
    repeatTo(hash(...new Array<Bytes>(times).fill(bytes)), bytes.length);
  return stretch(hash, start, disguise(password, password.length), disguise(salt, 16 + start[0]!), rounds);
}

export function sha1Crypt({ rounds, salt }: Sha1CryptRecipe, password: Bytes): Bytes {
  const keyed = hmac.create(DIGESTS.sha1, password);
  let result = concatBytes(salt, utf8Bytes(`$sha1$${rounds}`));
  for (let round = 0; round < rounds; round++) result = keyed.clone().update(result).digest();
  return result;
}

/** The loop of MD5 and SHA-2 crypt. Its messages repeat every 42 rounds, but for the last digest in them. */
function stretch(hash: Digester, start: Bytes, password: Bytes, salt: Bytes, rounds: number): Bytes {
  const cycle = Array.from({ length: 42 }, (_, round) => {
    const middle = [round % 3 ? salt : NOTHING, round % 7 ? password : NOTHING];
    return round % 2 ? concatBytes(password, ...middle, start) : concatBytes(start, ...middle, password);
  });
  let result = start;
  for (let round = 0; round < rounds; round++) {
    const message = cycle[round % 42]!;
    message.set(result, round % 2 ? message.length - result.length : 0);
    result = hash(message);
  }
  return result;
}

function repeatTo(bytes: Bytes, length: number): Bytes {
  return Uint8Array.from({ length }, (_, index) => bytes[index % bytes.length]!);
}

/** Lowest first, up to the highest 1. */
function bitsOf(value: number): number[] {
  return Array.from({ length: 32 - Math.clz32(value) }, (_, position) => (value >> position) & 1);
}

export async function phpass(
  { digest, cost, salt, md5First }: PhpassRecipe,
  password: Bytes,
): Promise<Bytes> {
  const hash = await loadDigester(digest);
  const secret = md5First ? utf8Bytes(bytesToHex(digestOf('md5', password))) : password;
  let result = hash(salt, secret);
  const message = concatBytes(result, secret);
  for (let left = 2 ** cost; left > 0; left--) {
    message.set(result);
    result = hash(message);
  }
  return result;
}
