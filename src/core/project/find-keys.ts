import type { JWK } from 'jose';
import { readKeyInput } from '../keys/key-input';
import { keysInText } from '../keys/keys-in-text';
import { secretJwk, type KeyTest } from '../keys/key-test';
import { derKey, jwkOf, type DerKey } from '../keys/der-keys';
import {
  isFileOfASecret,
  namedSecrets,
  nearbySecrets,
  readingsOf,
  type Reading,
  type SecretInText,
} from '../keys/secrets-in-text';
import { MAX_CREDENTIAL_BYTES } from '../limits';
import { base64, base64url } from '../text/base64';
import { decodeFile } from '../text/decode';
import { languageOf } from '../text/language';
import { positionFinder } from '../text/lines';
import type { TextRange } from '../text/range';
import type { KeyFile, KeepGoing } from './key-files';

/** A signature whose key is sought. */
export interface Sought {
  keyTest: KeyTest;
  /** Where the credential stands, by the paths of the key files. The literals there are tried. */
  places: (TextRange & { path: string })[];
}

export interface FoundKey {
  /** Never to be shown. */
  jwk: JWK;
  path: string;
  /** Absent for a binary file. */
  line?: number;
  decodedFrom?: Reading['decodedFrom'];
}

export interface KeySearch {
  found: Map<Sought, FoundKey>;
  /** The time ran out with files still unread. */
  isCutShort: boolean;
  /** The files with a private key that is encrypted, and so could not be tried. */
  encrypted: string[];
}

export interface SearchOptions {
  /** Passes over public keys. */
  toSign: boolean;
  keepGoing: KeepGoing;
}

const MAX_SECRET_FILE_BYTES = 1024;
const ENCRYPTED_KEY = /BEGIN ENCRYPTED PRIVATE KEY|Proc-Type: 4,ENCRYPTED/;

/** Reads the files in order until each signature has its key. Nothing is tried that the files do not hold. */
export async function findKeys(
  sought: readonly Sought[],
  files: AsyncIterable<KeyFile>,
  options: SearchOptions,
): Promise<KeySearch> {
  const search = new Search(sought, options);
  for await (const file of sought.length > 0 ? files : []) {
    const bytes = await file.read().catch(() => undefined);
    if (bytes) await search.through(file.path, bytes);
    if (await search.isOver()) break;
  }
  const { found, encrypted } = search;
  return { found, encrypted, isCutShort: found.size < sought.length && !(await options.keepGoing()) };
}

/** `test/auth.js:3`, or `.env:2, decoded from base64`. */
export function whereFound({ path, line, decodedFrom }: FoundKey): string {
  return `${path}${line ? `:${line}` : ''}${decodedFrom ? `, decoded from ${decodedFrom}` : ''}`;
}

type Place = () => Omit<FoundKey, 'jwk'>;

class Search {
  readonly found = new Map<Sought, FoundKey>();
  readonly encrypted: string[] = [];
  private readonly open: Set<Sought>;
  /** What every open signature has been tried with. */
  private readonly tried = new Set<string>();

  constructor(
    sought: readonly Sought[],
    private readonly options: SearchOptions,
  ) {
    this.open = new Set(sought);
  }

  async isOver(): Promise<boolean> {
    return this.open.size === 0 || !(await this.options.keepGoing());
  }

  async through(path: string, bytes: Uint8Array): Promise<void> {
    const der = derKey(bytes);
    if (der) return this.tryKey(der, () => ({ path }));
    if (bytes.length <= MAX_SECRET_FILE_BYTES && isFileOfASecret(path)) {
      this.trySecret(bytes, this.open, () => ({ path }));
    }
    const isOwn = [...this.open].some(({ places }) => places.some((place) => place.path === path));
    const text = isOwn || bytes.length <= MAX_CREDENTIAL_BYTES ? decodeFile(bytes) : undefined;
    if (text !== undefined) await this.throughText(path, text);
  }

  private async throughText(path: string, text: string): Promise<void> {
    const at = (offset: number) => () => ({ path, line: positionFinder(text)(offset).line });
    const tryValues = async (values: SecretInText[], among: Iterable<Sought>): Promise<void> => {
      for (const { offset, value } of values) {
        if (this.tried.has(value)) continue;
        if (among === this.open) this.tried.add(value);
        for (const { bytes, decodedFrom } of readingsOf(value)) {
          this.trySecret(bytes, among, () => ({ ...at(offset)(), decodedFrom }));
        }
        if (await this.isOver()) return;
      }
    };

    if (ENCRYPTED_KEY.test(text)) this.encrypted.push(path);
    for (const { offset, key } of keysInText(text, languageOf(path, text))) {
      if (await this.isOver()) return;
      if (key) await this.tryKey(key, at(offset));
    }
    if (![...this.open].some(({ keyTest }) => keyTest.takes === 'secret')) return;
    await tryValues(namedSecrets(text, path), this.open);
    for (const sought of this.open) {
      const place = sought.keyTest.takes === 'secret' && sought.places.find((each) => each.path === path);
      if (place && !(await this.isOver())) await tryValues(nearbySecrets(text, place), [sought]);
    }
  }

  /** A secret that fits one token is tried on all the others. */
  private trySecret(secret: Uint8Array, among: Iterable<Sought>, place: Place): void {
    const fitting = (all: Iterable<Sought>): Sought[] =>
      [...all].filter(
        (each) => this.open.has(each) && each.keyTest.takes === 'secret' && each.keyTest.fits(secret),
      );
    if (fitting(among).length === 0 || isKeyPair(secret)) return;
    for (const sought of fitting(this.open)) this.settle(sought, { jwk: secretJwk(secret), ...place() });
  }

  private async tryKey(key: DerKey | JWK, place: Place): Promise<void> {
    if ('k' in key) return this.trySecret(secretOf(key), this.open, place);
    const pairs = [...this.open].filter(({ keyTest }) => keyTest.takes === 'pair');
    const isPrivate = 'der' in key ? key.label.endsWith('PRIVATE KEY') : 'd' in key;
    const identity = 'der' in key ? base64.encode(key.der) : JSON.stringify(key);
    if (pairs.length === 0 || (this.options.toSign && !isPrivate) || this.tried.has(identity)) return;
    this.tried.add(identity);
    const jwk = 'der' in key ? await jwkOf(key).catch(() => undefined) : key;
    for (const sought of pairs) {
      const { keyTest } = sought;
      if (jwk && keyTest.takes === 'pair' && (await keyTest.fits(jwk)))
        this.settle(sought, { jwk, ...place() });
    }
  }

  private settle(sought: Sought, key: FoundKey): void {
    this.found.set(sought, key);
    this.open.delete(sought);
  }
}

function secretOf({ k = '' }: JWK): Uint8Array {
  return base64url.decode(k) ?? new Uint8Array();
}

/** A token that was signed with a public key as its secret is a forgery, and must not be called a match. */
function isKeyPair(secret: Uint8Array): boolean {
  try {
    return readKeyInput({ from: 'typed', bytes: Uint8Array.from(secret) }).kind !== 'secret';
  } catch {
    return true;
  }
}
