import { MAX_HASH_MEMORY_BYTES } from '../../../limits';
import type { Note, Row } from '../../../model/card';
import type { VerifiableHash } from '../layout/read';
import {
  BCRYPT_KEY_BYTES,
  scryptMemory,
  type Argon2Recipe,
  type BcryptRecipe,
  type BcryptVariant,
  type ScryptRecipe,
  type YescryptRecipe,
} from '../recipe';
import { counted, digestLabel, grouped, memorySize } from '../wording';

/** What a card says of an algorithm and its parameters. */
export interface AlgorithmFacts {
  subtitle?: string;
  rows: Row[];
  notes: Note[];
}

const NODE_SCRYPT_MEMORY = 32 * 1024 * 1024;

const ARGON2_TYPES = {
  id: 'Argon2id, the recommended hybrid',
  i: 'Argon2i, made to resist side channels',
  d: 'Argon2d, open to side channels',
};

const YESCRYPT_MODES = {
  'read-write': 'read-write, the usual one',
  'write-once': 'write-once',
  scrypt: 'plain scrypt',
};

const work = (value: string): Row => ({ label: 'Work', value, role: 'parameters' });

export function factsOf({ recipe, text }: VerifiableHash): AlgorithmFacts {
  switch (recipe.algorithm) {
    case 'bcrypt':
      return bcryptFacts(recipe, text.startsWith('$2'));
    case 'scrypt':
    case 'yescrypt':
      return scryptFacts(recipe);
    case 'argon2':
      return argon2Facts(recipe);
    case 'pbkdf2': {
      const note = recipe.scram && 'The password goes through SASLprep first. Two keys are stored.';
      return iterated(recipe.iterations, 'iteration', `HMAC-${digestLabel(recipe.digest)}`, note);
    }
    case 'des-crypt':
      return iterated(25, 'round', 'DES', 'Reads the first 8 bytes of a password.');
    case 'md5-crypt':
      return iterated(1000, 'round', 'MD5');
    case 'sha-crypt':
      return iterated(recipe.rounds, 'round', digestLabel(recipe.digest));
    case 'sha1-crypt':
      return iterated(recipe.rounds, 'round', 'HMAC-SHA-1');
    case 'phpass': {
      const note = recipe.md5First && 'The U marks an upgraded hash: the password goes through MD5 first.';
      return iterated(2 ** recipe.cost, 'round', digestLabel(recipe.digest), note);
    }
    case 'balloon': {
      const memory = 32 * recipe.blocks;
      const size = memorySize(memory);
      const rows = [work(`${counted(recipe.rounds, 'round')} of SHA-256 over ${size}`)];
      return { subtitle: `${size} × ${grouped(recipe.rounds)}`, rows, notes: memoryNotes(memory) };
    }
    case 'digest': {
      const { rounds = 1, saltAs } = recipe;
      const step = `${saltAs === 'key' ? 'HMAC-' : ''}${digestLabel(recipe.digest)}`;
      if (rounds > 2) return iterated(rounds, 'round', step);
      return { rows: [work(`${step}, ${rounds === 2 ? 'twice' : 'once'}`)], notes: [] };
    }
  }
}

function iterated(count: number, noun: string, step: string, note?: string | false): AlgorithmFacts {
  return { rows: [work(`${counted(count, noun)} of ${step}`)], notes: note ? [{ text: note }] : [] };
}

function memoryNotes(bytes: number): Note[] {
  const text = `It asks for more than the ${memorySize(MAX_HASH_MEMORY_BYTES)} that Verify will use.`;
  return bytes > MAX_HASH_MEMORY_BYTES ? [{ text, warning: true }] : [];
}

function scryptFacts(recipe: ScryptRecipe | YescryptRecipe): AlgorithmFacts {
  const { N, r, p } = recipe;
  const memory = scryptMemory(N, r);
  const extraTime = 't' in recipe && recipe.t > 0 ? `, t = ${grouped(recipe.t)}` : '';
  const rows: Row[] = [
    work(`N = ${grouped(N)} (2^${Math.log2(N)}), r = ${grouped(r)}, p = ${grouped(p)}${extraTime}`),
    { label: 'Memory', value: `${memorySize(memory)} (128 × N × r)` },
  ];
  const notes = memoryNotes(memory);
  if (recipe.algorithm === 'yescrypt') {
    rows.unshift({ label: 'Mode', value: YESCRYPT_MODES[recipe.mode], role: 'scheme' });
  } else if (memory >= NODE_SCRYPT_MEMORY && memory <= MAX_HASH_MEMORY_BYTES) {
    notes.push({
      text: "Node's crypto.scrypt refuses this much memory unless maxmem is raised.",
      detail: true,
    });
  }
  return { rows, notes };
}

function argon2Facts(recipe: Argon2Recipe): AlgorithmFacts {
  const { type, version, memoryKiB, passes, lanes, associatedData } = recipe;
  const memory = memoryKiB * 1024;
  const rows: Row[] = [
    {
      label: 'Variant',
      value: `${ARGON2_TYPES[type]}; ${version === 19 ? '' : 'old '}version ${version}`,
      role: 'scheme',
    },
    work(`${memorySize(memory)}, ${counted(passes, 'pass', 'passes')}, ${counted(lanes, 'lane')}`),
  ];
  if (associatedData)
    rows.push({ label: 'Data', value: `${counted(associatedData.length, 'byte')}, hashed too` });
  rows.push({ label: 'Pepper', value: 'a secret key, if one was used, leaves no trace here', detail: true });
  return { rows, notes: memoryNotes(memory) };
}

const VARIANTS: Record<BcryptVariant, string> = {
  '2': '2, the original: no terminator after the password',
  '2a': '2a, the older label: the same as 2b under 255 bytes',
  '2b': '2b, the current one (since 2014)',
  '2x': '2x, made with the sign-extension bug fixed in 2011',
  '2y': "2y, PHP's label for the same computation as 2b",
};

function bcryptFacts({ variant, cost, prehash }: BcryptRecipe, isBare: boolean): AlgorithmFacts {
  const rows: Row[] = [
    { label: 'Variant', value: VARIANTS[variant], role: 'scheme' },
    work(`2^${cost} = ${grouped(2 ** cost)} rounds`),
  ];
  const notes: Note[] = [];
  if (prehash) {
    const digest = `${prehash.hmacKey ? 'HMAC-' : ''}${digestLabel(prehash.digest)}`;
    rows.push({ label: 'Prehash', value: `${digest}, so there is no ${BCRYPT_KEY_BYTES}-byte limit` });
  } else {
    notes.push({ text: `Reads the first ${BCRYPT_KEY_BYTES} bytes of a password.` });
    if (isBare) notes.push({ text: `Crystal refuses ${BCRYPT_KEY_BYTES} or more.`, detail: true });
  }
  return { subtitle: `cost ${cost}`, rows, notes };
}
