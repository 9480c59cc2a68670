// The keys that `--key` names, for every command that takes it.
import { basename, join, resolve } from 'node:path';
import type { KeyInput } from '../core/api/keys';
import { MAX_CREDENTIAL_BYTES } from '../core/api/limits';
import { Unlocker } from '../core/api/project';
import type { Bytes } from '../core/api/text';
import { contains } from '../disk/folders';
import { readNamedFile } from '../disk/read-file';
import type { Arguments } from './arguments';
import { readStdin } from './io/stdin';
import type { Projects } from './scan/projects';
import { jobInTurn } from './scan/stores';

export interface GivenKey extends KeyInput {
  where: string;
}

export async function readKey(path: string): Promise<Bytes> {
  if (path === '-') return new Uint8Array(await readStdin('the key', MAX_CREDENTIAL_BYTES));
  return readNamedFile(path, 'the file named by --key', MAX_CREDENTIAL_BYTES);
}

export async function givenKeys(args: Arguments): Promise<GivenKey[]> {
  const keys: GivenKey[] = [];
  for (const path of new Set(args.all('key'))) {
    keys.push({ from: 'file', bytes: await readKey(path), where: path === '-' ? 'standard input' : path });
  }
  return keys;
}

export function unlockerIn(projects: Projects, tops: string[]): Unlocker {
  return new Unlocker({
    storesOf(file) {
      // A --key may lie anywhere, and no folder but the project's is searched for its password.
      const isInside = tops.some((top) => contains(top, resolve(file)));
      const { project, path } = projects.fileAt(isInside ? file : join(tops[0] ?? '', basename(file)));
      return project.storeAccess(path);
    },
    unlockKeys: (request) => jobInTurn('unlockKeys', request),
    rewriteStore: (request) => jobInTurn('rewriteStore', request),
  });
}
