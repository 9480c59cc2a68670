import { argon2d, argon2i, argon2id } from '@noble/hashes/argon2.js';
import referenceModule from '@phi-ag/argon2/argon2.wasm' with { type: 'bytes' };
import type { Bytes } from '../../../text/bytes';
import { suitsWebAssembly } from '../cost';
import type { Argon2Recipe } from '../recipe';
import { canRunWebAssembly } from './web-assembly';

/** The C interface of the reference implementation. */
interface Reference {
  memory: WebAssembly.Memory;
  _initialize(): void;
  malloc(length: number): number;
  argon2_hash(...args: number[]): number;
}

const NOBLE = { d: argon2d, i: argon2i, id: argon2id };
const TYPE_NUMBERS = { d: 0, i: 1, id: 2 };
const MEMORY_ALLOCATION_ERROR = -22;

let compiled: Promise<WebAssembly.Module> | undefined;

export async function argon2(recipe: Argon2Recipe, password: Bytes): Promise<Bytes> {
  // An engine without SIMD does not validate the module.
  if (suitsWebAssembly(recipe) && canRunWebAssembly() && WebAssembly.validate(referenceModule)) {
    return byReference(recipe, password);
  }
  const { type, version, memoryKiB, passes, lanes, salt, keyLength, associatedData } = recipe;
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

/** The package's own wrapper counts characters for bytes, and so cuts every password that is not ASCII. */
async function byReference(recipe: Argon2Recipe, password: Bytes): Promise<Bytes> {
  const { type, version, memoryKiB, passes, lanes, salt, keyLength } = recipe;
  const instance = await WebAssembly.instantiate(await (compiled ??= WebAssembly.compile(referenceModule)));
  const reference = instance.exports as unknown as Reference;
  reference._initialize();
  // A new view each time: growing the memory detaches the old one.
  const heap = (): Bytes => new Uint8Array(reference.memory.buffer);
  const placed = (bytes: Uint8Array): [address: number, length: number] => {
    const address = reference.malloc(bytes.length);
    if (address === 0) throw new RangeError('Out of memory');
    heap().set(bytes, address);
    return [address, bytes.length];
  };

  const [key] = placed(new Uint8Array(keyLength));
  const buffers = [...placed(password), ...placed(salt), key, keyLength];
  const code = reference.argon2_hash(passes, memoryKiB, lanes, ...buffers, 0, 0, TYPE_NUMBERS[type], version);
  if (code === MEMORY_ALLOCATION_ERROR) throw new RangeError('Out of memory');
  if (code !== 0) throw new Error(`Argon2 failed with code ${code}`);
  return heap().slice(key, key + keyLength);
}
