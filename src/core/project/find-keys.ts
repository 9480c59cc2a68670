import type { JWK } from 'jose';
import { readKeyInput } from '../keys/key-input';
import { keysInText } from '../keys/keys-in-text';
import { publicPartOf, secretJwk, type KeyTest } from '../keys/key-test';
import { derKey, jwkOf, type DerKey } from '../keys/der-keys';
import {
  isFileOfASecret,
  namedSecrets,
  nearbySecrets,
  readingsOf,
  type SecretReading,
  type SecretInText,
} from '../keys/secrets-in-text';
import { MAX_CREDENTIAL_BYTES } from '../limits';
import { base64, base64urlBytes } from '../text/base64';
import { decodeFile } from '../text/decode';
import { languageOf } from '../text/language';
import { positionFinder } from '../text/lines';
import type { TextRange } from '../text/range';
import type { KeyFile, KeepGoing } from './key-files';
import { lockedKeysIn, unlocked, type LockedKeyFile } from './locked-keys';
import type { Unlocker } from './unlocker';

/** A signature whose key is sought. */
export interface Sought {
  keyTest: KeyTest;
  /** The signer's public key, where a certificate gives it. Then no other key has to be tried. */
  publicKey?: JWK;
  /** Where the credential stands, by the paths of the key files. The literals there are tried. */
  places: (TextRange & { path: string })[];
}

export interface FoundKey {
  /** Never to be shown. */
  jwk: JWK;
  path: string;
  /** Absent for a binary file. */
  line?: number;
  decodedFrom?: SecretReading['decodedFrom'];
}

export interface KeySearch {
  found: Map<Sought, FoundKey>;
  /** The time ran out with files still unread. */
  isCutShort: boolean;
  /** For a signature with no key: a file that has it or may have it, and whose password was not found. */
  shut: Map<Sought, ShutKey>;
}

export interface ShutKey extends LockedKeyFile {
  /** A certificate in the store shows that the key is there. */
  isCertain: boolean;
}

export interface SearchOptions {
  /** Passes over public keys. */
  toSign: boolean;
  keepGoing: KeepGoing;
  /** The lines whose values are tried as secrets, if not those with a name such as `JWT_SECRET`. */
  names?: RegExp;
  /** Without it, keys in stores and encrypted keys are passed over. */
  unlocker?: Unlocker;
  /** Sees each file that is read. */
  onRead?: (path: string, bytes: Uint8Array) => void;
}

const MAX_SECRET_FILE_BYTES = 1024;
/** How many signatures each new candidate is tried on. Thousands of tokens mostly share a few keys. */
const MAX_ACTIVE = 32;
/** A file of tokens has as many such values as tokens, and none is a secret. */
const TOKEN = /^(?:Bearer )?eyJ[\w-]+\.[\w-]+\.[\w-]+['",;]*$/;

/** Reads the files in order until each signature has its key. Nothing is tried that the files do not hold. */
export async function findKeys(
  sought: readonly Sought[],
  files: AsyncIterable<KeyFile>,
  options: SearchOptions,
): Promise<KeySearch> {
  const search = new Search(sought, options);
  for await (const file of sought.length > 0 ? files : []) {
    const bytes = await file.read().catch(() => undefined);
    if (bytes) options.onRead?.(file.path, bytes);
    if (bytes) await search.through(file.path, bytes);
    if (await search.isOver()) break;
  }
  await search.admit(Infinity);
  const isLate = !(await options.keepGoing());
  await search.unlockTheRest();
  const { found, shut } = search;
  return { found, shut, isCutShort: isLate && found.size < sought.length };
}

/** `test/auth.js:3`, or `.env:2, decoded from base64`. */
export function whereFound({ path, line, decodedFrom }: FoundKey): string {
  return `${path}${line ? `:${line}` : ''}${decodedFrom ? `, decoded from ${decodedFrom}` : ''}`;
}

interface Candidate {
  key: Uint8Array | JWK;
  place: () => Omit<FoundKey, 'jwk'>;
}

/** Tries each candidate on a few signatures. The others wait, and begin with the keys that have fitted by then. */
class Search {
  readonly found = new Map<Sought, FoundKey>();
  readonly shut = new Map<Sought, ShutKey>();
  private readonly locked: LockedKeyFile[] = [];
  private readonly active = new Set<Sought>();
  private readonly waiting = new Set<Sought>();
  private readonly byPublicKey = new Map<string, Sought[]>();
  /** The texts of the files in which a token stands, once they are read. */
  private readonly ownFiles = new Map<string, string | undefined>();
  private readonly open: Partial<Record<KeyTest['takes'], Sought[]>> = {};
  private readonly tried = new Set<string>();
  /** Kept for the signatures that wait. */
  private readonly candidates: Candidate[] = [];
  /** The latest first. */
  private proven: Candidate[] = [];

  constructor(
    private readonly sought: readonly Sought[],
    private readonly options: SearchOptions,
  ) {
    for (const each of sought) {
      for (const { path } of each.places) this.ownFiles.set(path, undefined);
      const part = each.publicKey && publicPartOf(each.publicKey);
      if (!part) (this.active.size < MAX_ACTIVE ? this.active : this.waiting).add(each);
      else if (!this.byPublicKey.get(part)?.push(each)) this.byPublicKey.set(part, [each]);
    }
  }

  async isOver(): Promise<boolean> {
    return this.found.size === this.sought.length || !(await this.options.keepGoing());
  }

  async through(path: string, bytes: Uint8Array): Promise<void> {
    const der = derKey(bytes);
    if (der) await this.tryKey(der, () => ({ path }));
    else {
      if (bytes.length <= MAX_SECRET_FILE_BYTES && isFileOfASecret(path)) {
        await this.tryCandidate({ key: bytes, place: () => ({ path }) });
      }
      const text =
        this.ownFiles.has(path) || bytes.length <= MAX_CREDENTIAL_BYTES ? decodeFile(bytes) : undefined;
      if (text !== undefined) await this.throughText(path, text);
      for (const file of this.options.unlocker && this.needs('pair') ? lockedKeysIn(path, bytes, text) : []) {
        // A store that holds the certificate most often has its key too. Other passwords are sought last.
        if (file.store && this.ownFiles.has(path)) await this.unlock(file);
        else this.locked.push(file);
      }
    }
    await this.admit(MAX_ACTIVE);
  }

  /** The search for passwords has a time limit of its own. */
  async unlockTheRest(): Promise<void> {
    for (const file of this.locked.toSorted((a, b) => Number(!a.store) - Number(!b.store))) {
      await this.options.keepGoing();
      if (this.needs('pair')) await this.unlock(file);
    }
  }

  private async unlock(file: LockedKeyFile): Promise<void> {
    const { unlocker } = this.options;
    const isWanted = async (key: JWK): Promise<boolean> => (await this.fittedBy(key)).length > 0;
    const opened = unlocker && (await unlocked(file, unlocker, isWanted));
    if (!opened) return;
    const place = (): Omit<FoundKey, 'jwk'> => ({ path: file.path, line: file.line });
    for (const key of opened.keys) {
      for (const sought of await this.fittedBy(key)) await this.tryOn(sought, { key, place });
    }
    if (!opened.isShut) return;
    for (const key of opened.publicKeys) {
      for (const sought of await this.fittedBy(key)) this.shut.set(sought, { ...file, isCertain: true });
    }
    for (const sought of opened.publicKeys.length === 0 ? this.sought : []) {
      if (sought.keyTest.takes === 'pair' && !this.shut.has(sought))
        this.shut.set(sought, { ...file, isCertain: false });
    }
  }

  /** The signatures still without a key that this one made. */
  private async fittedBy(key: JWK): Promise<Sought[]> {
    const fitted: Sought[] = [];
    for (const sought of [
      ...this.active,
      ...this.waiting,
      ...(this.byPublicKey.get(publicPartOf(key)) ?? []),
    ]) {
      const { keyTest } = sought;
      if (!this.found.has(sought) && keyTest.takes === 'pair' && (await keyTest.fits(key)))
        fitted.push(sought);
    }
    return fitted;
  }

  /** Lets waiting signatures catch up, until so many are left without a key. */
  async admit(limit: number): Promise<void> {
    for (const sought of this.waiting) {
      if (this.active.size >= limit) return;
      this.waiting.delete(sought);
      if (this.found.has(sought)) continue;
      this.active.add(sought);
      // Also when the time is up: it is quick, and most often succeeds.
      await this.options.keepGoing();
      for (const candidate of this.proven) await this.tryOn(sought, candidate);
      for (const path of new Set(sought.places.map(({ path }) => path))) await this.tryNearby(sought, path);
      for (const candidate of this.candidates) {
        if (this.found.has(sought) || (await this.isOver())) break;
        await this.tryOn(sought, candidate);
      }
    }
  }

  private async throughText(path: string, text: string): Promise<void> {
    if (this.ownFiles.has(path)) this.ownFiles.set(path, text);
    for (const { offset, key } of keysInText(text, languageOf(path, text))) {
      if (await this.isOver()) return;
      if (key) await this.tryKey(key, placeIn(path, text, offset));
    }
    if (!this.needs('secret')) return;
    for (const secret of namedSecrets(text, path, this.options.names)) {
      if (!this.isNew(secret.value)) continue;
      for (const candidate of candidatesOf(secret, path, text)) await this.tryCandidate(candidate);
      if (await this.isOver()) return;
    }
    for (const sought of this.active) await this.tryNearby(sought, path);
  }

  /** A literal beside one token is tried on the others only if it fits that one. */
  private async tryNearby(sought: Sought, path: string): Promise<void> {
    const [text, place] = [this.ownFiles.get(path), sought.places.find((each) => each.path === path)];
    if (
      sought.keyTest.takes !== 'secret' ||
      !text ||
      !place ||
      this.found.has(sought) ||
      (await this.isOver())
    )
      return;
    for (const secret of nearbySecrets(text, place)) {
      for (const candidate of candidatesOf(secret, path, text)) {
        if (await this.tryOn(sought, candidate)) return this.tryCandidate(candidate);
      }
      if (await this.isOver()) return;
    }
  }

  private async tryKey(key: DerKey | JWK, place: Candidate['place']): Promise<void> {
    if ('k' in key) return this.tryCandidate({ key: base64urlBytes(key.k), place });
    const isPrivate = 'der' in key ? key.label.endsWith('PRIVATE KEY') : 'd' in key;
    if ((this.options.toSign && !isPrivate) || !this.needs('pair')) return;
    if (!this.isNew('der' in key ? base64.encode(key.der) : JSON.stringify(key), 'pair')) return;
    const jwk = 'der' in key ? await jwkOf(key) : key;
    if (jwk) await this.tryCandidate({ key: jwk, place });
  }

  private async tryCandidate(candidate: Candidate): Promise<void> {
    const { key } = candidate;
    if (this.waiting.size > 0) this.candidates.push(candidate);
    const owners = key instanceof Uint8Array ? undefined : this.byPublicKey.get(publicPartOf(key));
    for (const sought of [...this.active, ...(owners ?? [])]) await this.tryOn(sought, candidate);
  }

  private async tryOn(sought: Sought, candidate: Candidate): Promise<boolean> {
    const { keyTest } = sought;
    const { key } = candidate;
    if (this.found.has(sought)) return false;
    const fits =
      key instanceof Uint8Array
        ? keyTest.takes === 'secret' && (await keyTest.fits(key)) && !isKeyPair(key)
        : keyTest.takes === 'pair' && (await keyTest.fits(key));
    if (!fits) return false;
    this.found.set(sought, { jwk: key instanceof Uint8Array ? secretJwk(key) : key, ...candidate.place() });
    this.active.delete(sought);
    this.proven = [...new Set([candidate, ...this.proven])].slice(0, MAX_ACTIVE);
    return true;
  }

  private needs(sort: KeyTest['takes']): boolean {
    const open = (this.open[sort] ??= this.sought.filter(({ keyTest }) => keyTest.takes === sort));
    for (let last; (last = open.at(-1)) && this.found.has(last);) open.pop();
    return open.length > 0;
  }

  private isNew(value: string, sort: KeyTest['takes'] = 'secret'): boolean {
    return !this.tried.has(sort + value) && !!this.tried.add(sort + value);
  }
}

function candidatesOf({ start, value }: SecretInText, path: string, text: string): Candidate[] {
  return (TOKEN.test(value) ? [] : readingsOf(value)).map(({ bytes, decodedFrom }) => ({
    key: bytes,
    place: placeIn(path, text, start, decodedFrom),
  }));
}

/** Lines are counted only for a key that fits, and then once. */
function placeIn(
  path: string,
  text: string,
  offset: number,
  decodedFrom?: SecretReading['decodedFrom'],
): Candidate['place'] {
  let line: number | undefined;
  return () => ({ path, line: (line ??= positionFinder(text)(offset).line), decodedFrom });
}

/** A token that was signed with a public key as its secret is a forgery, and must not be called a match. */
function isKeyPair(secret: Uint8Array): boolean {
  try {
    return readKeyInput({ from: 'typed', bytes: Uint8Array.from(secret) }).kind !== 'secret';
  } catch {
    return true;
  }
}
