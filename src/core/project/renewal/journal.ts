// A run that was cut short leaves some copies old and some new. Their content cannot show that they belong
// together, since two tokens may differ only in their times. So each run first notes what replaces what.
import type { Successor } from '../../formats/expiry/renewer';
import type { Credential } from '../../model/credential';
import { fingerprintOf, groupCopies } from '../copies';

/** Where a front end keeps those notes. They hold only fingerprints, and to lose them harms no file. */
export interface JournalStore {
  read(): string;
  append(lines: string): void;
}

export class Journal {
  private lines: Map<string, string[]> | undefined;

  /** A renewal that moved the start does not finish one that keeps it. */
  constructor(
    private readonly store: JournalStore,
    private readonly fromNow: boolean,
  ) {}

  /** The fingerprints of what earlier runs made of a credential. */
  successorsOf(old: Credential): string[] {
    const keyIn = (line: string): string => line.slice(0, line.lastIndexOf(' '));
    this.lines ??= new Map(
      groupCopies(this.store.read().split('\n'), keyIn).map((same) => [keyIn(same[0]), same]),
    );
    const key = this.keyOf(old);
    return (this.lines.get(key) ?? []).map((line) => line.slice(key.length + 1));
  }

  note(replacements: readonly (readonly [Credential, Successor])[]): void {
    const lines = replacements.map(([old, next]) => `${this.keyOf(old)} ${fingerprintOf(next)}\n`);
    if (lines.length > 0) this.store.append(lines.join(''));
  }

  private keyOf(old: Credential): string {
    return `${fingerprintOf(old)}${this.fromNow ? ' from-now' : ''}`;
  }
}
