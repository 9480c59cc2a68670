import type { LockReason, PasswordOutcome } from '../contents';

/** Leaves encrypted data shut. */
export class Shut extends Error {
  constructor(readonly lock: LockReason) {
    super(lock.cause);
  }
}

/** The passwords of one job, and its time. The parts of a store mostly share one, so what fitted comes first. */
export class PasswordTries implements PasswordOutcome {
  readonly fitting: string[] = [];
  /** Why the first part that stayed shut did so. */
  locked: LockReason | undefined;
  private readonly deadline: number;

  constructor(
    private readonly request: { passwords: string[]; budgetMs: number },
    private readonly clock: () => number,
  ) {
    this.deadline = clock() + request.budgetMs;
  }

  get outcome(): PasswordOutcome {
    return { fitting: this.fitting, locked: this.locked };
  }

  /** In milliseconds. */
  timeLeft(): number {
    return this.deadline - this.clock();
  }

  readonly checkTime = (): void => {
    if (this.timeLeft() <= 0) throw new Shut({ cause: 'time' });
  };

  /** The first result that any password gives. It throws `Shut` if there is none. */
  async first<T>(attempt: (password: string) => Promise<T | undefined> | T | undefined): Promise<T> {
    for (const password of new Set([...this.fitting, ...this.request.passwords])) {
      const result = await attempt(password);
      if (result === undefined) continue;
      if (!this.fitting.includes(password)) this.fitting.push(password);
      return result;
    }
    throw new Shut({ cause: 'password' });
  }

  /** Undefined if the work meets something that stays shut, which `locked` then explains. */
  async unlessShut<T>(work: () => Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof Shut)) throw error;
      this.locked ??= error.lock;
      return undefined;
    }
  }
}
