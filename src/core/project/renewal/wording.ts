// What both front ends say of a renewal. It holds no claim and no key.
import { isInStore } from '../../formats/expiry/abilities';
import { isKeystore } from '../../formats/stores/keystore';
import { groupCopies } from '../copies';
import type { Occurrence, SurveyedFile } from './surveyed-file';
import type { InventoryItem } from './inventory';
import type { UnchangedCopy, RenewalPlan, Renewal } from './plan';

/** `JWT`, or `X.509 certificate localhost`. */
export function nameOf({ credential }: InventoryItem): string {
  return [credential.kind.name, credential.label?.()].filter(Boolean).join(' ');
}

/** `12 copies in 5 files`. */
export function copiesInFiles(renewals: readonly Renewal[]): string {
  const copies = renewals.flatMap(({ replaced }) => replaced);
  const files = new Set(copies.map(({ file }) => file)).size;
  return `${copies.length} ${copies.length === 1 ? 'copy' : 'copies'} in ${files} ${files === 1 ? 'file' : 'files'}`;
}

/** One item for each file and reason. */
export function leftByFile(
  left: readonly UnchangedCopy[],
): (Omit<UnchangedCopy, 'line'> & { lines: number[] })[] {
  return groupCopies(left, ({ path, reason }) => `${reason}\0${path}`).map((same) => ({
    ...same[0],
    lines: same.map(({ line }) => line),
  }));
}

/** What to do about the copies that stay old in keystores and bundles, if there are any. */
export function storeAdvice(renewals: readonly Renewal[]): string | undefined {
  const isInOne = ({ finding, meant }: Occurrence): boolean => !meant && isInStore(finding.credential.stored);
  return renewals.some(({ item }) => item.renewer && item.copies.some(isInOne))
    ? 'Build each keystore or bundle again from the renewed PEM, as with openssl pkcs12 -export or keytool -importcert.'
    : undefined;
}

/** The stores that could not be opened, and so may hold a copy of a renewed certificate. */
export function lockedStoresOf({ renewals }: RenewalPlan, files: readonly SurveyedFile[]): string[] {
  if (!renewals.some(({ item, replaced }) => item.credential.lineage && replaced.length > 0)) return [];
  return files
    .filter(({ copies }) =>
      copies.some(({ finding, timing }) => timing !== 'meant' && isKeystore(finding.credential)),
    )
    .map(({ path }) => path);
}
