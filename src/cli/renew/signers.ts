import { lstatSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import type { JWK } from 'jose';
import { InputError } from '../../core/input-error';
import type { KeyInput } from '../../core/keys/key-input';
import { MAX_CREDENTIAL_BYTES } from '../../core/limits';
import { findKeys, whereFound, type KeySearch, type Sought } from '../../core/project/find-keys';
import { keyFilesOf, type KeepGoing, type KeyFile } from '../../core/project/key-files';
import { openedKeyInput, unlocked, type LockedKeyFile } from '../../core/project/locked-keys';
import type { InventoryItem } from '../../core/project/renewal/inventory';
import {
  whyNoKey,
  type KeyRequest,
  type Signer,
  type SignerSearch,
} from '../../core/project/renewal/signers';
import { nativePath, readFileBorrowed } from '../../disk/read-file';
import { PASSWORDS_VARIABLE } from '../../core/project/store-passwords';
import type { Unlocker } from '../../core/project/unlocker';
import { diskTree } from '../../disk/disk-tree';
import { contains, shown, withSlashes } from '../scan/paths';

const SEARCH_MS = 30_000;
const GIVE_PASSWORD = `Set ${PASSWORDS_VARIABLE} to that password`;

/** One that `--key` named. */
export interface GivenKey extends KeyInput {
  where: string;
}

/** Tries the given keys, and then looks in the projects. */
export function signerSearch(given: GivenKey[], projects: string[], unlocker: Unlocker): SignerSearch {
  return async (wanted) => {
    const signers = new Map<KeyRequest, Signer>();
    const refusals = new Map<KeyRequest, string>();
    for (const key of wanted.length > 0 ? given : []) {
      const input = await opened(key, unlocker);
      for (const each of wanted.filter((request) => !signers.has(request))) {
        try {
          if (!input)
            throw new InputError(`It holds no private key that a known password opens. ${GIVE_PASSWORD}.`);
          signers.set(each, { jwk: await each.signature.keyIn(input), where: key.where });
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          refusals.set(each, error.message);
        }
      }
    }
    const open = wanted.filter((each) => !signers.has(each));
    const search = await searchProjects(
      open,
      open.map(({ item }) => item),
      projects,
      unlocker,
    );

    const advice = (each: KeyRequest): string => {
      const shut = search.shut.get(each);
      if (shut?.isCertain) return `${GIVE_PASSWORD}.`;
      if (given.length === 0)
        return shut ? `${GIVE_PASSWORD}, or name another key with --key.` : 'Name it with --key.';
      return given.length === 1 ? `--key: ${refusals.get(each)}` : 'No --key fits it.';
    };
    return (each) => {
      const found = search.found.get(each);
      if (found) return { jwk: found.jwk, where: whereFound(found) };
      return signers.get(each) ?? `${whyNoKey(each, search)} ${advice(each)}`;
    };
  };
}

/** It begins with the files that hold the items `near`. */
export function searchProjects(
  sought: Sought[],
  near: InventoryItem[],
  projects: string[],
  unlocker: Unlocker,
): Promise<KeySearch> {
  const deadline = performance.now() + SEARCH_MS;
  const keepGoing = (): Promise<boolean> => Promise.resolve(performance.now() < deadline);
  return findKeys(sought, keyFiles(near, projects, keepGoing), { toSign: true, keepGoing, unlocker });
}

function opened(key: GivenKey, unlocker: Unlocker): Promise<KeyInput | undefined> {
  const open = async (file: LockedKeyFile): Promise<JWK[] | undefined> =>
    (await unlocked(file, unlocker, () => Promise.resolve(true)))?.keys;
  return openedKeyInput(key, key.where, open);
}

async function* keyFiles(
  near: InventoryItem[],
  projects: string[],
  keepGoing: KeepGoing,
): AsyncGenerator<KeyFile> {
  const files = new Set(near.flatMap(({ copies }) => copies.map(({ file }) => file)));
  for (const { path, bytes = new Uint8Array() } of files) yield { path, read: () => Promise.resolve(bytes) };
  for (const top of projects) {
    const own = [...files]
      .filter(({ path }) => contains(top, resolve(path)))
      .map(({ path }) => withSlashes(relative(top, path)));
    const isOwn = new Set(own);
    for await (const { path } of keyFilesOf(diskTree(top), own, keepGoing)) {
      const file = join(top, path);
      const read = (): Promise<Uint8Array> => new Promise((done) => done(contentOf(file)));
      if (!isOwn.has(path))
        yield { path: contains(top, process.cwd()) ? withSlashes(relative('', file)) : shown(file), read };
    }
  }
}

/** A link may lead out of the user's own files. */
function contentOf(file: string): Uint8Array {
  if (lstatSync(nativePath(file)).isSymbolicLink()) return new Uint8Array();
  return new Uint8Array(readFileBorrowed(file, { limit: MAX_CREDENTIAL_BYTES }));
}
