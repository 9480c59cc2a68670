// What both front ends say of a renewal. It holds no claim and no key.
import { isInStore } from '../../formats/certificates/x509';
import { isKeystore } from '../../formats/stores/keystore';
import { groupCopies } from '../copies';
import type { Copy, Holder } from './holder';
import type { Entry } from './inventory';
import type { Left, Plan, Renewal } from './plan';

/** `JWT`, or `X.509 certificate localhost`. */
export function nameOf({ credential }: Entry): string {
  return [credential.kind.name, credential.label?.()].filter(Boolean).join(' ');
}

/** `12 copies in 5 files`. */
export function copiesInFiles(renewals: readonly Renewal[]): string {
  const copies = renewals.flatMap(({ replaced }) => replaced);
  const files = new Set(copies.map(({ holder }) => holder)).size;
  return `${copies.length} ${copies.length === 1 ? 'copy' : 'copies'} in ${files} ${files === 1 ? 'file' : 'files'}`;
}

/** One entry for each file and reason. */
export function leftByFile(left: readonly Left[]): (Omit<Left, 'line'> & { lines: number[] })[] {
  return groupCopies(left, ({ path, reason }) => `${reason}\0${path}`).map((same) => ({
    ...same[0],
    lines: same.map(({ line }) => line),
  }));
}

/** What to do about the copies that stay old in keystores and bundles, if there are any. */
export function storeAdvice(renewals: readonly Renewal[]): string | undefined {
  const isInOne = ({ finding, timing }: Copy): boolean =>
    timing !== 'meant' && isInStore(finding.credential.stored);
  return renewals.some(({ entry }) => entry.renewer && entry.copies.some(isInOne))
    ? 'Build each keystore or bundle again from the renewed PEM, as with openssl pkcs12 -export or keytool -importcert.'
    : undefined;
}

/** The stores that could not be opened, and so may hold a copy of a renewed certificate. */
export function lockedStoresOf({ renewals }: Plan, holders: readonly Holder[]): string[] {
  if (!renewals.some(({ entry, replaced }) => entry.credential.bytes && replaced.length > 0)) return [];
  return holders
    .filter(({ copies }) =>
      copies.some(({ finding, timing }) => timing !== 'meant' && isKeystore(finding.credential)),
    )
    .map(({ path }) => path);
}
