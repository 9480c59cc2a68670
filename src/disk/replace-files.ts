// Replaces files so that each is wholly old or wholly new, whenever the disk fills or the process dies.
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsyncSync,
  openSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { InputError } from '../core/input-error';
import { CHANGED, DRAFT_NAME, READ_ONLY, type Swap } from '../core/project/renewal/swap';

const OWNER_WRITES = 0o200;
const NO_ROOM = ['ENOSPC', 'EDQUOT'];

/** Why a file must be left. `roots` are the folders of the project. */
export function obstacleOnDisk(path: string, roots: readonly string[]): string | undefined {
  try {
    const real = realpathSync(path);
    if (!roots.some((root) => isWithin(realpathSync(root), real))) return 'a link out of the project';
    // The superuser may write anything, and a rename asks only the folder.
    if (!(statSync(real).mode & OWNER_WRITES)) return READ_ONLY;
    for (const each of [real, dirname(real)]) accessSync(each, constants.W_OK);
    return undefined;
  } catch (error) {
    return ['EACCES', 'EPERM', 'EROFS'].includes(codeOf(error)) ? READ_ONLY : CHANGED;
  }
}

/** Every draft is on disk before the first takes its file's place. Gives the files that were left, each with its error. */
export function replaceFiles<S extends Swap<string>>(swaps: readonly S[]): Map<S, unknown> {
  const left = new Map<S, unknown>();
  const drafts = new Map<S, { draft: string; real: string }>();
  const cleared = new Set<string>();
  try {
    for (const swap of swaps) {
      try {
        // Through a link, so that it stays one.
        const real = realpathSync(swap.file);
        const folder = dirname(real);
        if (!cleared.has(folder)) removeOldDrafts(folder);
        cleared.add(folder);
        const draft = join(folder, `.credlens-${process.pid}-${drafts.size}.draft`);
        drafts.set(swap, { draft, real });
        writeDraft(draft, real, swap.next);
      } catch (error) {
        if (NO_ROOM.includes(codeOf(error))) return new Map(swaps.map((each) => [each, error]));
        left.set(swap, error);
      }
    }
    for (const [swap, { draft, real }] of drafts) {
      try {
        if (left.has(swap)) continue;
        if (readFileSync(real).equals(swap.old)) renameSync(draft, real);
        else left.set(swap, new InputError(CHANGED));
      } catch (error) {
        left.set(swap, error);
      }
    }
    return left;
  } finally {
    for (const { draft } of drafts.values()) attempt(() => rmSync(draft, { force: true }));
  }
}

function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? '';
}

function isWithin(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return !isAbsolute(route) && route.split(sep)[0] !== '..';
}

function writeDraft(draft: string, original: string, content: Uint8Array): void {
  const { mode, uid, gid } = statSync(original);
  // The file may hold a private key too, so nobody else may read it until it has its own mode.
  const descriptor = openSync(draft, 'wx', 0o600);
  try {
    writeFileSync(descriptor, content);
    // Only the superuser can give a file away.
    attempt(() => fchownSync(descriptor, uid, gid));
    fchmodSync(descriptor, mode & 0o7777);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Those of a run that was killed. Should that run still live, it finds its draft gone and leaves the file. */
function removeOldDrafts(folder: string): void {
  for (const name of readdirSync(folder))
    if (DRAFT_NAME.test(name)) rmSync(join(folder, name), { force: true });
}

function attempt(step: () => void): void {
  try {
    step();
  } catch {
    // The file is whole without it.
  }
}
