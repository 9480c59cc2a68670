import { lstatSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { Readable } from 'node:stream';
import type { KeyInput } from '../../core/api/keys';
import { InputError, MAX_CREDENTIAL_BYTES } from '../../core/api/limits';
import {
  findKeys,
  ignoredKeyFiles,
  isAnyShared,
  keyFilesOf,
  openedKeyInput,
  PASSWORDS_VARIABLE,
  whereFound,
  whyWithheld,
  type KeepGoing,
  type KeyFile,
  type KeyFileFilter,
  type KeySearch,
  type Sought,
  type Unlocker,
} from '../../core/api/project';
import {
  isRewritable,
  whyNoKey,
  type InventoryItem,
  type KeyRequest,
  type Signer,
  type SignerSearch,
  type SurveyedFile,
} from '../../core/api/renewal';
import { contains } from '../../disk/folders';
import { nativePath, readFileBorrowed } from '../../disk/read-file';
import { diskTree } from '../../disk/disk-tree';
import { shown, withSlashes } from '../scan/paths';

const SEARCH_MS = 30_000;
const GIVE_PASSWORD = `Set ${PASSWORDS_VARIABLE} to that password`;

/** One that `--key` named. */
export interface GivenKey extends KeyInput {
  where: string;
}

/** What decides whether a key that Git ignores may sign. */
export interface ConsentRules {
  isIgnored: (file: string) => Promise<boolean>;
  /** It lies under a path that was given. */
  isNamed: (file: SurveyedFile) => boolean;
  /** Is filled with the key file that each refused item would need named. */
  withheld: Map<InventoryItem, string>;
}

/** Tries the given keys, and then looks in the projects. */
export function signerSearch(
  given: GivenKey[],
  projects: string[],
  unlocker: Unlocker,
  consent: ConsentRules,
): SignerSearch {
  return async (wanted) => {
    const signers = new Map<KeyRequest, Signer>();
    const refusals = new Map<KeyRequest, string>();
    for (const key of wanted.length > 0 ? given : []) {
      const input = await openedKeyInput(key, key.where, unlocker);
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
      const rest = wanted.filter((request) => !signers.has(request));
      for (const [each, found] of await keysInSettings(rest, key))
        signers.set(each as KeyRequest, { jwk: found.jwk, where: whereFound(found) });
    }
    const open = wanted.filter((each) => !signers.has(each));
    const search = await searchProjects(
      open,
      open.map(({ item }) => item),
      projects,
      unlocker,
    );
    const ignoredFiles = await ignoredKeyFiles(search, {
      isIgnored: (file) => consent.isIgnored(file),
      searchAgain: (rest, select) =>
        searchProjects(
          rest,
          open.map(({ item }) => item),
          projects,
          unlocker,
          select,
        ),
    });
    for (const each of open) {
      const keyFile = ignoredFiles.get(each);
      // A certificate may be written wherever it stands, as an issuer or under a new key.
      const targets = each.item.copies.filter(
        (copy) =>
          each.item.credential.lineage !== undefined || (isRewritable(copy) && consent.isNamed(copy.file)),
      );
      if (keyFile && (await isAnyShared(targets, ({ file }) => consent.isIgnored(file.path))))
        consent.withheld.set(each.item, keyFile);
    }

    const advice = (each: KeyRequest): string => {
      const shut = search.shut.get(each);
      if (shut?.isCertain) return `${GIVE_PASSWORD}.`;
      if (each.isPublic && given.length === 0) return '';
      if (given.length === 0)
        return shut ? `${GIVE_PASSWORD}, or name another key with --key.` : 'Name it with --key.';
      return given.length === 1 ? `--key: ${refusals.get(each)}` : 'No --key fits it.';
    };
    return (each) => {
      const keyFile = consent.withheld.get(each.item);
      if (keyFile) return `${whyWithheld(keyFile)} To allow that, name the file with --key.`;
      const found = search.found.get(each);
      if (found) return { jwk: found.jwk, where: whereFound(found) };
      return signers.get(each) ?? `${whyNoKey(each, search)} ${advice(each)}`.trimEnd();
    };
  };
}

/** It begins with the files that hold the items `near`. */
function searchProjects(
  sought: Sought[],
  near: InventoryItem[],
  projects: string[],
  unlocker: Unlocker,
  select: KeyFileFilter = (files) => files,
): Promise<KeySearch> {
  const keepGoing = timeLimit();
  return findKeys(sought, select(keyFiles(near, projects, keepGoing)), { toSign: true, keepGoing, unlocker });
}

export function timeLimit(): KeepGoing {
  const deadline = performance.now() + SEARCH_MS;
  return () => Promise.resolve(performance.now() < deadline);
}

/** A file such as `.env` holds the key among other values, under any name. */
async function keysInSettings(wanted: KeyRequest[], { where, bytes }: GivenKey): Promise<KeySearch['found']> {
  const keepGoing = timeLimit();
  const files = Readable.from([{ path: where, read: () => Promise.resolve(bytes) }]);
  return (await findKeys(wanted, files, { toSign: true, keepGoing, names: /[=:>]/g })).found;
}

export async function* keyFiles(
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
