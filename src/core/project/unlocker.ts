// Opens private keys and writes stores for one renewal. It looks harder for a password than a scan does, and forgets
// all with the run.
import {
  type LockedKeys,
  type LockReason,
  type PasswordOutcome,
  type RewrittenStore,
  type StoreContents,
  type StoreRewriteRequest,
  type UnlockedKeys,
  type UnlockRequest,
} from '../formats/stores/contents';
import type { Keystore } from '../formats/stores/keystore';
import { fileNameOf } from '../text/language';
import { openStore, passwordsNear, type StoreAccess } from './open-stores';
import { DEFAULT_PASSWORDS, type Surroundings } from './store-passwords';

/** For one list of passwords. A store of NSS takes over a second for each. */
const JOB_MS = 10_000;
const SEARCH_MS = 10_000;
/** For all the searches of a run, and the tries of what they find. */
const RUN_MS = 60_000;

/** What a front end brings. Paths are those that the user is shown. */
export interface UnlockAccess {
  storesOf(path: string): Promise<StoreAccess> | StoreAccess;
  /** These two run the worker's jobs. */
  unlockKeys(request: UnlockRequest): Promise<UnlockedKeys>;
  rewriteStore(request: StoreRewriteRequest): Promise<RewrittenStore>;
  /** Asks for the password of a store that must be written. Undefined leaves that store as it is. */
  askPassword?(path: string, isRetry: boolean): Promise<string | undefined>;
}

export interface LockedPlace {
  path: string;
  /** For what stands in a text. */
  around?: Surroundings;
  /** In tests, a password is often an alias. */
  aliases?: string[];
}

type Job<T> = (tries: Pick<UnlockRequest, 'passwords' | 'budgetMs'>) => Promise<T>;

export class Unlocker {
  /** A project's stores and keys mostly share their passwords. */
  private readonly fitting = new Set<string>();
  private readonly declined = new Set<string>();
  private spentMs = 0;

  constructor(private readonly access: UnlockAccess) {}

  async contentsOf(store: Keystore, { path, around }: LockedPlace): Promise<StoreContents> {
    const access = await this.access.storesOf(path);
    return openStore(store, around, { ...access, passwords: [...this.fitting, ...access.passwords] });
  }

  /** It seeks passwords until all keys are open, or `isEnough` says so of those that are. */
  async keysIn(
    locked: LockedKeys,
    place: LockedPlace,
    isEnough: (keys: Uint8Array[]) => Promise<boolean>,
  ): Promise<UnlockedKeys> {
    const job: Job<UnlockedKeys> = (tries) => this.access.unlockKeys({ ...locked, ...tries });
    return this.withPasswords(place, true, job, ({ keys }) => isEnough(keys));
  }

  /** With a password that the user has just typed. */
  keysUnder(locked: LockedKeys, password: string): Promise<UnlockedKeys> {
    return this.attempt((tries) => this.access.unlockKeys({ ...locked, ...tries }), [password]);
  }

  /** The new store, or why it stays locked. */
  async rewritten(
    { format, bytes }: Keystore,
    swaps: StoreRewriteRequest['swaps'],
    place: LockedPlace,
  ): Promise<Uint8Array | LockReason> {
    const job: Job<RewrittenStore> = (tries) => this.access.rewriteStore({ format, bytes, swaps, ...tries });
    let outcome = await this.withPasswords(place, false, job);
    for (let isRetry = false; needsPassword(outcome) && !this.declined.has(place.path); isRetry = true) {
      const typed = await this.access.askPassword?.(place.path, isRetry);
      if (typed === undefined) this.declined.add(place.path);
      else outcome = await this.attempt(job, [typed]);
    }
    return outcome.bytes ?? outcome.locked ?? { cause: 'password' };
  }

  /** Those that are known; those near a mention of the file; and all that the project calls a password. */
  private async withPasswords<T extends PasswordOutcome>(
    { path, around, aliases = [] }: LockedPlace,
    toSign: boolean,
    job: Job<T>,
    isEnough?: (outcome: T) => Promise<boolean>,
  ): Promise<T> {
    const access = await this.access.storesOf(path);
    const { clock, project } = access;
    const ownName = fileNameOf(path).replace(/\..*/, '');
    const tried = new Set([...access.passwords, ...DEFAULT_PASSWORDS, ...aliases, ownName]);
    let outcome = await this.attempt(job, [...tried]);
    const searches = [
      (hasTime: () => boolean) => passwordsNear(around, project, { hasTime, toSign }),
      (hasTime: () => boolean) => project?.mentions.namedPasswords(project.path, { hasTime, toSign }),
    ];
    for (const search of searches) {
      if (!needsPassword(outcome) || (await isEnough?.(outcome))) break;
      if (this.spentMs > RUN_MS) return { ...outcome, locked: { cause: 'time' } };
      const start = clock();
      const found = (await search(() => clock() < start + SEARCH_MS)) ?? [];
      const untried = found.filter((each) => !tried.has(each) && tried.add(each));
      if (untried.length > 0) outcome = await this.attempt(job, untried);
      this.spentMs += clock() - start;
    }
    return outcome;
  }

  private async attempt<T extends PasswordOutcome>(job: Job<T>, passwords: string[]): Promise<T> {
    const outcome = await job({ passwords: [...new Set([...this.fitting, ...passwords])], budgetMs: JOB_MS });
    for (const password of outcome.fitting) this.fitting.add(password);
    return outcome;
  }
}

function needsPassword({ locked }: PasswordOutcome): boolean {
  return locked !== undefined && locked.cause !== 'refused';
}
