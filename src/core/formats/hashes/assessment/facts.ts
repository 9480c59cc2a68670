import { MAX_HASH_MEMORY_BYTES } from '../../../limits';
import type { Note, Row } from '../../../model/card';
import type { VerifiableHash } from '../layout/read';
import {
  BCRYPT_KEY_BYTES,
  type Argon2Recipe,
  type BcryptRecipe,
  type BcryptVariant,
  type ScryptRecipe,
  type YescryptRecipe,
} from '../recipe';
import { counted, digestLabel, grouped, memorySize } from '../wording';
import { scryptMemory } from './strength';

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
      const facts = iterated(recipe.iterations, 'iteration', `HMAC-${digestLabel(recipe.digest)}`);
      return recipe.scram
        ? noted(facts, 'The password goes through SASLprep first. Two keys are stored.')
        : facts;
    }
    case 'des-crypt':
      return noted(iterated(25, 'round', 'DES'), 'Reads the first 8 bytes of a password.');
    case 'md5-crypt':
      return iterated(1000, 'round', 'MD5');
    case 'sha-crypt':
      return iterated(recipe.rounds, 'round', digestLabel(recipe.digest));
    case 'sha1-crypt':
      return iterated(recipe.rounds, 'round', 'HMAC-SHA-1');
    case 'phpass': {
      const facts = iterated(2 ** recipe.cost, 'round', digestLabel(recipe.digest));
      return recipe.md5First
        ? noted(facts, 'The U marks an upgraded hash: the password goes through MD5 first.')
        : facts;
    }
    case 'balloon': {
      const memory = 32 * recipe.blocks;
      const rows = [work(`${counted(recipe.rounds, 'round')} of SHA-256 over ${memorySize(memory)}`)];
      return {
        subtitle: `${memorySize(memory)} × ${grouped(recipe.rounds)}`,
        rows,
        notes: memoryNotes(memory),
      };
    }
    case 'digest': {
      const { rounds = 1, saltAs } = recipe;
      const step = `${saltAs === 'key' ? 'HMAC-' : ''}${digestLabel(recipe.digest)}`;
      if (rounds > 2) return iterated(rounds, 'round', step);
      return { rows: [work(`${step}, ${rounds === 2 ? 'twice' : 'once'}`)], notes: [] };
    }
  }
}

function iterated(count: number, noun: string, step: string): AlgorithmFacts {
  return { rows: [work(`${counted(count, noun)} of ${step}`)], notes: [] };
}

function noted(facts: AlgorithmFacts, text: string): AlgorithmFacts {
  return { ...facts, notes: [...facts.notes, { text }] };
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
  const facts = { rows, notes: memoryNotes(memory) };
  if (recipe.algorithm === 'yescrypt') {
    return {
      ...facts,
      rows: [{ label: 'Mode', value: YESCRYPT_MODES[recipe.mode], role: 'scheme' }, ...rows],
    };
  }
  const needsMaxmem = memory >= NODE_SCRYPT_MEMORY && memory <= MAX_HASH_MEMORY_BYTES;
  const text = "Node's crypto.scrypt refuses this much memory unless maxmem is raised.";
  return needsMaxmem ? { ...facts, notes: [...facts.notes, { text, detail: true }] } : facts;
}

function argon2Facts({
  type,
  version,
  memoryKiB,
  passes,
  lanes,
  associatedData,
}: Argon2Recipe): AlgorithmFacts {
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
    { label: 'Work', value: `2^${cost} = ${grouped(2 ** cost)} rounds`, role: 'parameters' },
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
