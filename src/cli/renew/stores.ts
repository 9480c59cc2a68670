import { basename, join, resolve } from 'node:path';
import { rootCertificates } from 'node:tls';
import { findKeys, Unlocker } from '../../core/api/project';
import type { NewKeyAccess } from '../../core/api/renewal';
import { contains } from '../../disk/folders';
import type { Projects } from '../scan/projects';
import { jobInTurn } from '../scan/stores';
import { keyFiles, timeLimit } from './signers';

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

/** Without `--new-keys` it serves only to tell whether that flag would help. */
export function newKeyAccess(isAsked: boolean, tops: string[], unlocker: Unlocker): NewKeyAccess {
  return {
    isAsked: () => isAsked,
    agree: () => Promise.resolve(isAsked),
    publicRoots: () => rootCertificates,
    search(sought, near, onRead) {
      const keepGoing = isAsked ? () => Promise.resolve(true) : timeLimit();
      return findKeys(sought, keyFiles(near, tops, keepGoing), { toSign: true, keepGoing, unlocker, onRead });
    },
  };
}
