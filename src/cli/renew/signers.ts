import { lstatSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { InputError } from '../../core/input-error';
import type { KeyInput } from '../../core/keys/key-input';
import { MAX_CREDENTIAL_BYTES } from '../../core/limits';
import { findKeys, whereFound } from '../../core/project/find-keys';
import { keyFilesOf, type KeepGoing, type KeyFile } from '../../core/project/key-files';
import {
  whyNoKey,
  type KeyRequest,
  type Signer,
  type SignerSearch,
} from '../../core/project/renewal/signers';
import { nativePath, readFileBorrowed } from '../../disk/read-file';
import { diskTree } from '../../disk/disk-tree';
import { contains, shown, withSlashes } from '../scan/paths';

const SEARCH_MS = 30_000;

/** One that `--key` named. */
export interface GivenKey extends KeyInput {
  where: string;
}

/** Tries the given keys, and then looks in the projects. */
export function signerSearch(given: GivenKey[], projects: string[]): SignerSearch {
  return async (wanted) => {
    const signers = new Map<KeyRequest, Signer>();
    const refusals = new Map<KeyRequest, string>();
    for (const each of wanted) {
      for (const key of given) {
        try {
          signers.set(each, { jwk: await each.signature.keyIn(key), where: key.where });
          break;
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          refusals.set(each, error.message);
        }
      }
    }
    const open = wanted.filter((each) => !signers.has(each));
    const deadline = performance.now() + SEARCH_MS;
    const keepGoing = (): Promise<boolean> => Promise.resolve(performance.now() < deadline);
    const search = await findKeys(open, keyFiles(open, projects, keepGoing), { toSign: true, keepGoing });

    const advice = (each: KeyRequest): string => {
      if (given.length === 0) return 'Name it with --key.';
      return given.length === 1 ? `--key: ${refusals.get(each)}` : 'No --key fits it.';
    };
    return (each) => {
      const found = search.found.get(each);
      if (found) return { jwk: found.jwk, where: whereFound(found) };
      return signers.get(each) ?? `${whyNoKey(each, search)} ${advice(each)}`;
    };
  };
}

async function* keyFiles(
  wanted: KeyRequest[],
  projects: string[],
  keepGoing: KeepGoing,
): AsyncGenerator<KeyFile> {
  const files = new Set(wanted.flatMap(({ item }) => item.copies.map(({ file }) => file)));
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
