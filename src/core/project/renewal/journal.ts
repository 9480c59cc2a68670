// A run that was cut short leaves some copies old and some new. Their content cannot show that they belong
// together, since two tokens may differ only in their times. So each run first notes what replaces what.
import type { Successor } from '../../formats/expiry/renewer';
import { derCredential } from '../../formats/stores/entry';
import type { Credential } from '../../model/credential';
import { endOf } from '../../model/window';
import { base64 } from '../../text/base64';
import { fingerprintOf, groupCopies } from '../copies';
import type { Occurrence } from './surveyed-file';

const NEW_KEYS = 'new-keys';

interface Replacement {
  copy: Occurrence;
  successor: Successor;
}

/** Where a front end keeps those notes. They hold only fingerprints and certificates, and to lose them harms no file. */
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
    return this.notesOn(this.keyOf(old));
  }

  /** One line for the run. The new key is not kept, so what it signed is noted whole. */
  noteNewKeys(replacements: readonly Replacement[]): void {
    const parts = replacements.map(
      ({ copy, successor: { bytes } }) => `${placeOf(copy)}:${base64.encode(bytes ?? new Uint8Array())}`,
    );
    if (parts.length > 0) this.store.append(`${NEW_KEYS} ${[...new Set(parts)].join()}\n`);
  }

  /** Finds the last run with a new key that wrote some of its copies, and gives those that it left old. */
  unfinishedNewKeys(copies: readonly Occurrence[]): Replacement[] {
    const signed = copies.filter(({ finding }) => finding.credential.bytes);
    const present = new Set(signed.map(({ finding }) => fingerprintOf(finding.credential)));
    for (const run of signed.length > 0 ? this.notesOn(NEW_KEYS).toReversed() : []) {
      const parts = run.split(',').map((part) => part.split(':'));
      const made = new Map(
        parts.map(([place, der = '']) => [place, derCredential(base64.decode(der) ?? new Uint8Array(), {})]),
      );
      if (![...made.values()].some((next) => next && present.has(fingerprintOf(next)))) continue;
      return signed.flatMap((copy) => {
        const next = made.get(placeOf(copy));
        if (!next?.bytes) return [];
        const { bytes, window } = next;
        return { copy, successor: { text: base64.encode(bytes), bytes, end: endOf(window) } };
      });
    }
    return [];
  }

  note(replacements: readonly (readonly [Credential, Successor])[]): void {
    const lines = replacements.map(([old, next]) => `${this.keyOf(old)} ${fingerprintOf(next)}\n`);
    if (lines.length > 0) this.store.append(lines.join(''));
  }

  private notesOn(key: string): string[] {
    const keyIn = (line: string): string => line.slice(0, line.lastIndexOf(' '));
    this.lines ??= new Map(
      groupCopies(this.store.read().split('\n'), keyIn).map((same) => [keyIn(same[0]), same]),
    );
    return (this.lines.get(key) ?? []).map((line) => line.slice(key.length + 1));
  }

  private keyOf(old: Credential): string {
    return `${fingerprintOf(old)}${this.fromNow ? ' from-now' : ''}`;
  }
}

/** A copy that is meant to be dead keeps its dates, and so has a successor of its own. */
function placeOf({ finding, meant }: Occurrence): string {
  return fingerprintOf(finding.credential) + (meant ? '-meant' : '');
}
