// A run that writes in a folder first makes a folder of its own there. That folder holds the drafts, hides them
// from Git, and is the lock. No two runs use the same name, so removing a dead run's folder cannot harm a live one.
import { createHash, randomInt } from 'node:crypto';
import { lstatSync, mkdirSync, readdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { DRAFT_NAME } from '../core/api/project';
import { withCleanUp } from './interruption';
import { attempt } from './attempt';
import { errorCode } from './system-error';

const IGNORE_FILE = '.gitignore';
const HEARTBEAT_MS = 1000;
/** A process id proves little: it may be another machine's, or in use again. So a lock that shows no life is broken. */
const PATIENCE_MS = 10_000;

/** Runs `work` with a lock of its own, which is released however the work ends. */
export function withDraftFolders<T>(work: (folders: DraftFolders) => Promise<T>): Promise<T> {
  const folders = new DraftFolders();
  const heartbeat = setInterval(() => folders.showLife(), HEARTBEAT_MS);
  return withCleanUp(
    () => work(folders),
    () => {
      clearInterval(heartbeat);
      folders.releaseAll();
    },
  );
}

export class DraftFolders {
  private readonly machine = createHash('sha256').update(hostname()).digest().readUInt32BE().toString();
  private readonly name = `.credlens-${process.pid}-${this.machine}-${randomInt(2 ** 32)}.draft`;
  /** For each locked folder, how many drafts were begun in it. */
  private readonly locked = new Map<string, number>();
  /** When each lock of another run was last seen to change. Only our own clock is used, since clocks differ. */
  private readonly watched = new Map<string, { mtimeMs: number; since: number }>();
  /** A run that fell silent in one folder is not waited for again in the next. */
  private readonly silent = new Set<string>();

  /** Waits until no other run writes in the folder. Lock several in sorted order, or two runs may wait for each other. */
  async lock(folder: string): Promise<void> {
    for (;;) {
      if (!this.isTaken(folder)) {
        mkdirSync(join(folder, this.name), 0o700);
        this.locked.set(folder, 0);
        // Of two runs that come at once, at least one sees the other here, and steps back.
        if (!this.isTaken(folder)) return;
        this.release(folder);
      }
      await setTimeout(randomInt(5, 60));
    }
  }

  /** The path for a new draft in a locked folder. */
  nextDraft(folder: string): string {
    const count = this.locked.get(folder) ?? 0;
    if (count === 0) writeFileSync(join(folder, this.name, IGNORE_FILE), '*\n');
    this.locked.set(folder, count + 1);
    return join(folder, this.name, String(count));
  }

  release(folder: string): void {
    if (this.locked.delete(folder)) remove(join(folder, this.name));
  }

  releaseAll(): void {
    for (const folder of this.locked.keys()) this.release(folder);
  }

  showLife(): void {
    const now = new Date();
    for (const folder of this.locked.keys()) attempt(() => utimesSync(join(folder, this.name), now, now));
  }

  /** Also removes what dead runs left. Should such a run still live, it finds its drafts gone and leaves its files. */
  private isTaken(folder: string): boolean {
    const others = readdirSync(folder).filter((name) => name !== this.name && DRAFT_NAME.test(name));
    const live = others.filter((name) => this.mayLive(name) && !this.isSilent(folder, name));
    for (const name of others) if (!live.includes(name)) remove(join(folder, name));
    return live.length > 0;
  }

  private mayLive(name: string): boolean {
    const [pid, machine, nonce] = name.match(/\d+/g) ?? [];
    // An older CredLens wrote each draft as a file, and took no lock.
    if (nonce === undefined) return false;
    if (machine !== this.machine) return true;
    try {
      return process.kill(Number(pid), 0);
    } catch (error) {
      return errorCode(error) === 'EPERM';
    }
  }

  private isSilent(folder: string, name: string): boolean {
    const stat = lstatSync(join(folder, name), { throwIfNoEntry: false });
    if (!stat || this.silent.has(name)) return true;
    const before = this.watched.get(name);
    if (before?.mtimeMs !== stat.mtimeMs) this.watched.set(name, { ...stat, since: performance.now() });
    else if (performance.now() - before.since > PATIENCE_MS) this.silent.add(name);
    return this.silent.has(name);
  }
}

/** The drafts go before the file that hides them. */
function remove(path: string): void {
  attempt(() => {
    const drafts = lstatSync(path).isDirectory() ? readdirSync(path) : [];
    for (const name of drafts) if (name !== IGNORE_FILE) rmSync(join(path, name), { force: true });
    rmSync(path, { recursive: true, force: true, maxRetries: 3 });
  });
}
