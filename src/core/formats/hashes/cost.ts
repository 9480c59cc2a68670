import { InputError } from '../../input-error';
import { MAX_HASH_MEMORY_BYTES, MAX_PASSWORD_BYTES } from '../../limits';
import {
  DIGEST_BYTES,
  scryptMemory,
  type Argon2Recipe,
  type DigestName,
  type Pbkdf2Recipe,
  type Recipe,
  type ScryptRecipe,
  type YescryptRecipe,
} from './recipe';

export interface Cost {
  ms: number;
  memoryBytes: number;
}

/** For one core of a current machine. It allocates nothing, so any parameters may be passed. */
export function estimateCost(recipe: Recipe, passwordBytes: number): Cost {
  const memoryBytes = memoryOf(recipe);
  return { ms: (memoryBytes * FRESH_BYTE_NS + computingNs(recipe, passwordBytes)) / 1e6, memoryBytes };
}

/** The limits that nothing overrides. Time is for the caller to weigh, with `estimateCost`. */
export function checkHardLimits(recipe: Recipe, passwordBytes: number): void {
  if (passwordBytes > MAX_PASSWORD_BYTES) {
    throw new InputError(`The password is longer than the limit of ${MAX_PASSWORD_BYTES / 1024} KB.`);
  }
  const memory = memoryOf(recipe);
  if (!(memory <= MAX_HASH_MEMORY_BYTES)) {
    const limit = formatSize(MAX_HASH_MEMORY_BYTES);
    throw new InputError(`This hash asks for ${formatSize(memory)} of memory, and the limit is ${limit}.`);
  }
}

function formatSize(bytes: number): string {
  const step = Math.floor(Math.log2(bytes) / 10);
  const unit = ['GiB', 'TiB', 'PiB'][step - 3];
  // Rounded up, so that a size just past the limit does not read as the limit itself.
  return unit ? `${Math.ceil((100 * bytes) / 1024 ** step) / 100} ${unit}` : 'more than 1,000 PiB';
}

const KIB = 1024;
export const MIB = 1024 * KIB;

/** In bytes. Side buffers count in whole MiB only, so that usual parameters give the usual figure. */
function memoryOf(recipe: Recipe): number {
  const [main, side] = buffersOf(recipe);
  return main + Math.floor(side / MIB) * MIB;
}

function buffersOf(recipe: Recipe): [main: number, side: number] {
  switch (recipe.algorithm) {
    case 'scrypt':
      return [scryptMemory(recipe.N, recipe.r), 128 * recipe.r * (recipe.p + 2) + recipe.keyLength];
    case 'yescrypt': {
      const sBoxes = recipe.mode === 'read-write' ? 12 * KIB * recipe.p : 0;
      return [scryptMemory(recipe.N, recipe.r), 128 * recipe.r * (recipe.p + 2) + sBoxes];
    }
    case 'argon2':
      return [recipe.memoryKiB * KIB, recipe.keyLength];
    case 'balloon':
      return [32 * recipe.blocks, 0];
    case 'pbkdf2':
      return [0, recipe.keyLength];
    default:
      return [0, 0];
  }
}

// The figures are nanoseconds, fitted to the bundled worker on one core of an AMD EPYC under Node 20.

interface DigestSpeed {
  block: number;
  /** One block of a long message. */
  blockNs: number;
  /** One PBKDF2 iteration in JavaScript, and in WebCrypto if that has the digest. */
  iterationNs: number;
  nativeNs?: number;
}

const SPEEDS: Record<DigestName, DigestSpeed> = {
  md5: { block: 64, blockNs: 130, iterationNs: 750 },
  sha1: { block: 64, blockNs: 200, iterationNs: 750, nativeNs: 200 },
  sha224: { block: 64, blockNs: 320, iterationNs: 950 },
  sha256: { block: 64, blockNs: 320, iterationNs: 950, nativeNs: 200 },
  sha384: { block: 128, blockNs: 2000, iterationNs: 4500, nativeNs: 500 },
  sha512: { block: 128, blockNs: 550, iterationNs: 4500, nativeNs: 500 },
  'sha3-256': { block: 136, blockNs: 1400, iterationNs: 3300 },
  'sha3-512': { block: 72, blockNs: 1400, iterationNs: 3300 },
};

/** Starting and finishing one digest. */
const MESSAGE_NS = 1000;
/** The system maps each page when it is first written. */
const FRESH_BYTE_NS = 2;

/** WebCrypto works on a thread pool, and goes on after its worker is ended. So it gets short work only. */
const MAX_UNSTOPPABLE_NS = 2e9;
/** The memory of a WebAssembly module ends just short of our limit. */
const MAX_WASM_BYTES = 2040 * 1024 ** 2;

export function pbkdf2SuitsWebCrypto(recipe: Pbkdf2Recipe): boolean {
  return pbkdf2Ns(recipe, SPEEDS[recipe.digest].nativeNs ?? Infinity) <= MAX_UNSTOPPABLE_NS;
}

/** Argon2's module takes no associated data. */
export function suitsWebAssembly(recipe: ScryptRecipe | Argon2Recipe): boolean {
  const hasData = recipe.algorithm === 'argon2' && recipe.associatedData?.length;
  return !hasData && memoryOf(recipe) <= MAX_WASM_BYTES;
}

function computingNs(recipe: Recipe, passwordBytes: number): number {
  switch (recipe.algorithm) {
    case 'bcrypt':
      return 2 ** recipe.cost * 67_000;
    case 'scrypt':
      return scryptNs(recipe);
    case 'yescrypt':
      return yescryptNs(recipe);
    case 'argon2': {
      const blockNs = suitsWebAssembly(recipe) ? 600 : 3500;
      return recipe.memoryKiB * recipe.passes * blockNs + recipe.lanes * 200_000 + recipe.keyLength * 70;
    }
    case 'pbkdf2': {
      const { nativeNs = 0, iterationNs } = SPEEDS[recipe.digest];
      return pbkdf2Ns(recipe, pbkdf2SuitsWebCrypto(recipe) ? nativeNs : iterationNs);
    }
    case 'des-crypt':
      return 500_000;
    case 'md5-crypt':
      return 1000 * digestNs('md5', 2 * passwordBytes + 24);
    case 'sha-crypt': {
      const repeatedPassword = digestNs(recipe.digest, passwordBytes ** 2);
      return repeatedPassword + recipe.rounds * digestNs(recipe.digest, 2 * passwordBytes + 64);
    }
    case 'sha1-crypt':
      return recipe.rounds * 2 * digestNs('sha1', 20);
    case 'phpass':
      return 2 ** recipe.cost * digestNs(recipe.digest, passwordBytes + DIGEST_BYTES[recipe.digest]);
    case 'balloon':
      return recipe.blocks * (1 + 10 * recipe.rounds) * digestNs('sha256', 72 + recipe.salt.length);
    case 'digest':
      return (recipe.rounds ?? 1) * digestNs(recipe.digest, passwordBytes + recipe.salt.length);
  }
}

function digestNs(digest: DigestName, bytes: number): number {
  const { block, blockNs } = SPEEDS[digest];
  return MESSAGE_NS + Math.ceil((bytes + 9) / block) * blockNs;
}

/** Each block of the key reads the whole salt again. */
function pbkdf2Ns({ digest, iterations, keyLength, salt }: Pbkdf2Recipe, iterationNs: number): number {
  const { block } = SPEEDS[digest];
  return Math.ceil(keyLength / DIGEST_BYTES[digest]) * (iterations + salt.length / block / 2) * iterationNs;
}

/** With a large r, p or key, the PBKDF2 steps around the mixing can outweigh it. */
function scryptNs({ N, r, p, salt, keyLength }: Omit<ScryptRecipe, 'algorithm'>): number {
  const expanding = 4 * r * p * (4000 + digestNs('sha256', salt.length));
  const compressing = Math.ceil(keyLength / 32) * (4000 + digestNs('sha256', 128 * r * p));
  return N * r * p * 300 + expanding + compressing;
}

function yescryptNs(recipe: YescryptRecipe): number {
  const { mode, N, r, p, t } = recipe;
  if (mode === 'scrypt') return scryptNs({ ...recipe, keyLength: 32 });
  const expanding = 4 * r * p * SPEEDS.sha256.iterationNs;
  if (mode === 'write-once') return expanding + N * r * p * (1 + Math.max(t, 1)) * 600;
  return expanding + p * 70_000 + N * r * Math.max(t, 1.4) * 650;
}
