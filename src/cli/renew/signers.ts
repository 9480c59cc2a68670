import { lstatSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { Readable } from 'node:stream';
import { rootCertificates } from 'node:tls';
import { MAX_CREDENTIAL_BYTES, refusalOf } from '../../core/api/limits';
import {
  findKeys,
  ignoredKeyFiles,
  isAnyShared,
  keyFilesOf,
  memoized,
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
  type RenewalRequest,
  type Signer,
  type SignerSearch,
  type SurveyedFile,
} from '../../core/api/renewal';
import { contains } from '../../disk/folders';
import { nativePath, readFileBorrowed } from '../../disk/read-file';
import { diskTree } from '../../disk/disk-tree';
import { unlockerIn, type GivenKey } from '../keys';
import type { Projects } from '../scan/projects';
import { shown, withSlashes } from '../scan/paths';

const SEARCH_MS = 30_000;
const GIVE_PASSWORD = `Set ${PASSWORDS_VARIABLE} to that password`;
const STAYS_LOCKED = `It holds no private key that a known password opens. ${GIVE_PASSWORD}.`;

interface KeyScope {
  given: GivenKey[];
  /** The folders to search. */
  tops: string[];
  /** It lies under a path that was given. */
  isNamed: (file: SurveyedFile) => boolean;
  wantsNewKeys: boolean;
}

interface KeyAccess extends Pick<RenewalRequest, 'findSigners' | 'unlocker' | 'newKeys'> {
  /** After the plan: the items whose key stands only in a file that Git ignores, each with that file. */
  withheld: Map<InventoryItem, string>;
}

/** The keys of a renewal: first the given ones, and then those in the projects. */
export function keyAccess(projects: Projects, { given, tops, isNamed, wantsNewKeys }: KeyScope): KeyAccess {
  const unlocker = unlockerIn(projects, tops);
  const isIgnored = memoized((file) => projects.isGitIgnored(file));
  const withheld = new Map<InventoryItem, string>();

  const findSigners: SignerSearch = async (wanted) => {
    const { signers, refusals } = await signersAmong(given, wanted, unlocker);
    const open = wanted.filter((each) => !signers.has(each));
    const near = open.map(({ item }) => item);
    const searchFor = (sought: Sought[], select: KeyFileFilter): Promise<KeySearch> => {
      const keepGoing = timeLimit();
      return findKeys(sought, select(keyFiles(near, tops, keepGoing)), { toSign: true, keepGoing, unlocker });
    };
    const search = await searchFor(open, (files) => files);
    const ignoredFiles = await ignoredKeyFiles(search, { isIgnored, searchAgain: searchFor });
    for (const each of open) {
      const { credential, copies } = each.item;
      const keyFile = ignoredFiles.get(each);
      // A certificate may be written wherever it stands, as an issuer or under a new key.
      const targets = copies.filter(
        (copy) => credential.lineage !== undefined || (isRewritable(copy) && isNamed(copy.file)),
      );
      if (keyFile && (await isAnyShared(targets, ({ path }) => isIgnored(path))))
        withheld.set(each.item, keyFile);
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
      const keyFile = withheld.get(each.item);
      if (keyFile) return `${whyWithheld(keyFile)} To allow that, name the file with --key.`;
      const found = search.found.get(each);
      if (found) return { jwk: found.jwk, where: whereFound(found) };
      return signers.get(each) ?? `${whyNoKey(each, search)} ${advice(each)}`.trimEnd();
    };
  };

  // Without `--new-keys` this serves only to tell whether that flag would help.
  const newKeys: KeyAccess['newKeys'] = {
    isAsked: () => wantsNewKeys,
    agree: () => Promise.resolve(wantsNewKeys),
    publicRoots: () => rootCertificates,
    search(sought, near, onRead) {
      const keepGoing = timeLimit(wantsNewKeys ? Infinity : SEARCH_MS);
      return findKeys(sought, keyFiles(near, tops, keepGoing), { toSign: true, keepGoing, unlocker, onRead });
    },
  };
  return { findSigners, unlocker, newKeys, withheld };
}

/** `refusals` says why the last key that was tried does not fit. */
async function signersAmong(
  given: GivenKey[],
  wanted: KeyRequest[],
  unlocker: Unlocker,
): Promise<{ signers: Map<Sought, Signer>; refusals: Map<Sought, string> }> {
  const signers = new Map<Sought, Signer>();
  const refusals = new Map<Sought, string>();
  const open = (): KeyRequest[] => wanted.filter((each) => !signers.has(each));
  for (const key of wanted.length > 0 ? given : []) {
    const input = await openedKeyInput(key, key.where, unlocker);
    for (const each of open()) {
      const jwk = input ? await each.signature.keyIn(input).catch(refusalOf) : STAYS_LOCKED;
      if (typeof jwk === 'string') refusals.set(each, jwk);
      else signers.set(each, { jwk, where: key.where });
    }
    // A file such as `.env` holds the key among other values, under any name.
    const files = Readable.from([{ path: key.where, read: () => Promise.resolve(key.bytes) }]);
    const search = await findKeys(open(), files, { toSign: true, keepGoing: timeLimit(), names: /[=:>]/g });
    for (const [each, found] of search.found) signers.set(each, { jwk: found.jwk, where: whereFound(found) });
  }
  return { signers, refusals };
}

export function timeLimit(ms = SEARCH_MS): KeepGoing {
  const deadline = performance.now() + ms;
  return () => Promise.resolve(performance.now() < deadline);
}

/** It begins with the files that hold the items `near`. */
async function* keyFiles(
  near: InventoryItem[],
  tops: string[],
  keepGoing: KeepGoing,
): AsyncGenerator<KeyFile> {
  const files = new Set(near.flatMap(({ copies }) => copies.map(({ file }) => file)));
  for (const { path, bytes = new Uint8Array() } of files) yield { path, read: () => Promise.resolve(bytes) };
  for (const top of tops) {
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
