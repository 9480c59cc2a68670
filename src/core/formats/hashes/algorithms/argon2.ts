import { argon2d as nobleD, argon2i as nobleI, argon2id as nobleId } from '@noble/hashes/argon2.js';
import { argon2d as wasmD, argon2i as wasmI, argon2id as wasmId } from 'hash-wasm';
import type { Bytes } from '../../../text/bytes';
import { argon2SuitsHashWasm } from '../cost';
import type { Argon2Recipe } from '../recipe';
import { canRunWebAssembly } from './web-assembly';

const WASM = { d: wasmD, i: wasmI, id: wasmId };
const NOBLE = { d: nobleD, i: nobleI, id: nobleId };

export async function argon2(recipe: Argon2Recipe, password: Bytes): Promise<Bytes> {
  const { type, version, memoryKiB, passes, lanes, salt, keyLength, associatedData } = recipe;
  if (argon2SuitsHashWasm(recipe, password.length) && canRunWebAssembly()) {
    const options = { memorySize: memoryKiB, iterations: passes, parallelism: lanes, hashLength: keyLength };
    return (await WASM[type]({ ...options, password, salt, outputType: 'binary' })) as Bytes;
  }
  return NOBLE[type](password, salt, {
    version,
    m: memoryKiB,
    t: passes,
    p: lanes,
    dkLen: keyLength,
    personalization: associatedData,
    maxmem: 2 ** 32 - 1,
  });
}
