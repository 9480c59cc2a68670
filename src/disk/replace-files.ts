// Replaces files so that each is wholly old or wholly new, whenever the disk fills or the process dies.
import {
  closeSync,
  existsSync,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsyncSync,
  lstatSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  statSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { InputError } from '../core/api/limits';
import { CHANGED, HELD_BACK, READ_ONLY, type Swap, type SwapOptions } from '../core/api/renewal';
import { withDraftFolders, type DraftFolders } from './draft-folders';
import { letSignalsIn } from './interruption';
import { attempt } from './attempt';
import { errorCode } from './system-error';

const NO_ROOM = ['ENOSPC', 'EDQUOT'];
/** Windows refuses a rename while a virus scanner or an indexer has the file open. */
const IN_USE = ['EPERM', 'EACCES', 'EBUSY'];
const RETRY_DELAYS_MS = [10, 20, 50, 100, 200, 400, 800, 1600];

export interface DiskOptions extends SwapOptions {
  /** The files that the new content was worked out from. If one has changed, `OutdatedError` is thrown. */
  basis?: readonly Pick<Swap<string>, 'file' | 'old'>[];
}

/** Nothing was written. */
export class OutdatedError extends Error {}

/** Every draft is on disk before the first takes its file's place. Gives the files that were left, each with its error. */
export function replaceFiles<S extends Swap<string>>(
  swaps: readonly S[],
  { allOrNone = false, basis = [] }: DiskOptions = {},
): Promise<Map<S, unknown>> {
  return withDraftFolders(async (folders) => {
    const left = new Map<S, unknown>();
    const leaveAll = (error: unknown): Map<S, unknown> =>
      new Map(swaps.map((each) => [each, left.get(each) ?? error]));
    const unlocked = await lockAll(folders, [...swaps, ...basis]);
    if (!basis.every(({ file, old }) => holds(file, old))) throw new OutdatedError();

    const drafts = new Map<S, { draft: string; real: string }>();
    for (const swap of swaps) {
      try {
        const real = realPathOf(swap.file);
        if (unlocked.has(dirname(real))) throw unlocked.get(dirname(real));
        if (!holds(real, swap.old)) throw new InputError(CHANGED);
        drafts.set(swap, { real, draft: writeDraft(folders, real, swap.next) });
      } catch (error) {
        if (NO_ROOM.includes(errorCode(error) ?? '')) return leaveAll(error);
        left.set(swap, error);
      }
      await letSignalsIn();
    }
    if (allOrNone && left.size > 0) return leaveAll(new InputError(HELD_BACK));

    const lastIn = new Map([...drafts].map(([swap, { real }]) => [dirname(real), swap]));
    const done: S[] = [];
    for (const [swap, { draft, real }] of drafts) {
      try {
        await putInPlace(draft, real, swap.old);
        done.push(swap);
      } catch (error) {
        left.set(swap, error);
        if (!allOrNone) continue;
        const stuck = await takeBack(folders, done);
        return new Map([...leaveAll(new InputError(HELD_BACK))].filter(([each]) => !stuck.has(each)));
      }
      // At once, so that a kill leaves nothing in a folder that the next run has no reason to visit.
      if (!allOrNone && lastIn.get(dirname(real)) === swap) folders.release(dirname(real));
    }
    return left;
  });
}

/** Reads and writes one file under the lock, so that no other run's change is lost. `update` may give undefined to leave it. */
export function updateFile(path: string, update: () => Promise<Uint8Array | undefined>): Promise<void> {
  return withDraftFolders(async (folders) => {
    const real = realPathOf(path);
    if (lstatSync(real, { throwIfNoEntry: false })?.isSymbolicLink())
      throw new InputError('it is a link to a file that is missing');
    await folders.lock(dirname(real));
    const next = await update();
    if (!next) return;
    if (existsSync(real) && !(statSync(real).mode & 0o200)) throw new InputError(READ_ONLY);
    const draft = writeDraft(folders, real, next);
    await letSignalsIn();
    await putInPlace(draft, real);
  });
}

/** Through a link, so that it stays one. The file itself may be missing. */
function realPathOf(path: string): string {
  if (existsSync(path)) return realpathSync(path);
  return dirname(path) === path ? path : join(realPathOf(dirname(path)), basename(path));
}

function holds(path: string, content: Uint8Array): boolean {
  try {
    return readFileSync(path).equals(content);
  } catch (error) {
    // A file that is in use for a moment is compared again before its rename.
    return IN_USE.includes(errorCode(error) ?? '');
  }
}

/** Gives the folders that could not be locked, each with its error. */
async function lockAll(folders: DraftFolders, files: { file: string }[]): Promise<Map<string, unknown>> {
  const failed = new Map<string, unknown>();
  for (const folder of [...new Set(files.map(({ file }) => dirname(realPathOf(file))))].sort()) {
    await folders.lock(folder).catch((error: unknown) => failed.set(folder, error));
  }
  return failed;
}

function writeDraft(folders: DraftFolders, real: string, content: Uint8Array): string {
  const draft = folders.nextDraft(dirname(real));
  const original = statSync(real, { throwIfNoEntry: false });
  // Nobody else can enter the draft's folder, so a new file can have the usual mode from the start.
  const descriptor = openSync(draft, 'wx');
  try {
    writeFileSync(descriptor, content);
    if (original) copyAccess(original, descriptor);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
  return draft;
}

function copyAccess({ mode, uid, gid }: Stats, descriptor: number): void {
  // Any member of a group can give a file to it. Only the superuser can give it to another user.
  attempt(() => fchownSync(descriptor, -1, gid));
  attempt(() => fchownSync(descriptor, uid, gid));
  const groupMatters = ((mode >> 3) & 0o7) !== (mode & 0o7);
  if (groupMatters && fstatSync(descriptor).gid !== gid) throw new InputError('its group cannot be kept');
  fchmodSync(descriptor, mode & 0o7777);
}

/** It pauses only to try again, so a signal waits until all files are replaced. */
async function putInPlace(draft: string, real: string, old?: Uint8Array): Promise<void> {
  for (const delay of [...RETRY_DELAYS_MS, undefined]) {
    try {
      // The lock keeps out other runs, but not an editor.
      if (old && !readFileSync(real).equals(old)) throw new InputError(CHANGED);
      return renameSync(draft, real);
    } catch (error) {
      if (delay === undefined || !IN_USE.includes(errorCode(error) ?? '')) throw error;
      await setTimeout(delay);
    }
  }
}

/** Gives those that keep their new content. */
async function takeBack<S extends Swap<string>>(folders: DraftFolders, done: S[]): Promise<Set<S>> {
  const stuck = new Set<S>();
  for (const swap of done) {
    try {
      const real = realPathOf(swap.file);
      await putInPlace(writeDraft(folders, real, swap.old), real, swap.next);
    } catch {
      stuck.add(swap);
    }
  }
  return stuck;
}
