// What both front ends say of a renewal. It holds no claim and no key.
import { isKeystore } from '../../formats/stores/keystore';
import { positionFinder } from '../../text/lines';
import { counted } from '../../text/wording';
import { groupCopies } from '../copies';
import type { Renewal, RenewalPlan, UnchangedCopy } from './renewal';
import type { LinePlace, Occurrence, SurveyedFile } from './surveyed-file';
import type { InventoryItem } from './inventory';
import { NO_STORE_PASSWORD } from './store-rewrites';

/** A sentence, with the lines to look at if it is about some. */
export interface PlanNote {
  text: string;
  places: LinePlace[];
}

export interface RenewalReport {
  renewals: Renewal[];
  /** Assertions and comments that follow a renewed time. */
  echoes: LinePlace[];
  spared: UnchangedCopy[];
  /** What the renewal leaves behind. */
  notes: PlanNote[];
}

/** `JWT`, or `X.509 certificate localhost`. */
export function nameOf({ credential }: InventoryItem): string {
  return [credential.kind.name, credential.label?.()].filter(Boolean).join(' ');
}

/** `12 copies in 5 files`. */
export function copiesInFiles(renewals: readonly Renewal[]): string {
  const copies = renewals.flatMap(({ replaced }) => replaced);
  const files = new Set(copies.map(({ file }) => file)).size;
  return `${counted(copies.length, 'copy', 'copies')} in ${counted(files, 'file')}`;
}

/** One item for each file and reason. */
export function byFile(
  places: readonly (LinePlace & { reason?: string })[],
): { path: string; reason: string; lines: number[] }[] {
  return groupCopies(places, ({ path, reason }) => `${reason}\0${path}`).map((same) => ({
    path: same[0].path,
    reason: same[0].reason ?? '',
    lines: same.map(({ line }) => line).sort((a, b) => a - b),
  }));
}

/** To follow its new end. */
export function newKeyTerms({ newKey }: Renewal): string {
  if (!newKey) return '';
  return newKey.ownKey ? ', with a new key' : ', under the new key of its authority';
}

/** What the user must know of the authorities that get a new key. */
export function newKeyNotes(renewals: readonly Renewal[]): string[] {
  const notes = renewals.flatMap(({ item, newKey, replaced }) => {
    if (!newKey?.ownKey || replaced.length === 0) return [];
    const { shutKey, pins = [] } = newKey.ownKey;
    return [
      `The new key of ${item.credential.label?.()} is not stored. What trusts the old key outside the project needs the new certificate.`,
      ...pins.map((path) => `${path} holds the old public key, or a pin of it. Update it.`),
      ...(shutKey
        ? [`If ${shutKey} holds the old key, whose password was not found, it no longer fits.`]
        : []),
    ];
  });
  // A plan leaves no copy under the old key, but a failed write may.
  if (renewals.some(({ newKey, left }) => newKey && left.some(({ isMeant }) => !isMeant))) {
    notes.push('Some copies are still under the old key. To finish, run credlens renew --new-keys --write.');
  }
  return [...new Set(notes)];
}

/** Whether a store stays old for want of its password. */
export function lacksStorePassword(renewals: readonly Renewal[]): boolean {
  return renewals.some(({ left, refusal }) =>
    [refusal, ...left.map(({ reason }) => reason)].some((text) => text?.includes(NO_STORE_PASSWORD)),
  );
}

/** The stores that could not be opened, and so may hold a copy of a renewed certificate. */
export function lockedStoresOf({ renewals }: RenewalPlan, files: readonly SurveyedFile[]): string[] {
  if (!renewals.some(({ item, replaced }) => item.credential.lineage && replaced.length > 0)) return [];
  const isLocked = ({ finding, timing }: Occurrence): boolean =>
    timing !== 'meant' && isKeystore(finding.credential);
  return files.filter(({ copies }) => copies.some(isLocked)).map(({ path }) => path);
}

/** The lines that change only because they repeat a renewed time. */
export function echoPlaces({ rewrites }: RenewalPlan): LinePlace[] {
  return rewrites.flatMap(({ file: { path, text = '' }, echoes = [] }) => {
    const positionOf = positionFinder(text);
    const lines = new Set(echoes.map(({ start }) => positionOf(start).line));
    return [...lines].map((line) => ({ path, line }));
  });
}
