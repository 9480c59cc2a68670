// What the page of a file lists, and in which order.
import type { Credential, Finding } from '../../core/api/model';
import { fingerprintOf } from '../../core/api/project';
import type { PageEntry } from '../../core/api/render';
import { FORMAT_NAMES, isKeystore, type ListedEntry, type StoreEntry } from '../../core/api/stores';
import { counted } from '../../core/api/text';
import type { SavedFile } from '../saved/saved-file';

export interface FileEntry extends Pick<PageEntry, 'heading'> {
  findings: Finding[];
}

/** With the words of `keytool -list`, which has no other types. */
const KEYTOOL_TYPES: Partial<Record<StoreEntry['type'], string>> = {
  'private-key': 'Private key (PrivateKeyEntry)',
  'secret-key': 'Secret key (SecretKeyEntry)',
  'trusted-certificate': 'Trusted certificate (trustedCertEntry)',
};

/** A store may hold one certificate under several aliases. The key begins with its fingerprint. */
export function cardKeyOf(credential: Credential): string {
  return `${fingerprintOf(credential)} ${fingerprintOf({ text: credential.stored?.entry ?? '' })}`;
}

/** What is locked comes first, then the first to end. In a keystore, what is in no entry comes last. */
export function entriesOf(file: SavedFile): FileEntry[] {
  const findings = file.pages.flat();
  const byCredential = new Map(findings.map((each) => [each.credential, each]));
  const listed = keytoolEntriesOf(file).map((entry) => ({
    heading: { name: entry.alias ?? 'No alias', type: typeOf(entry) },
    findings: entry.credentials.flatMap((credential) => byCredential.get(credential) ?? []),
  }));
  // keytool writes an issuer once for each chain that it is in.
  const inEntries = new Set(
    listed.flatMap((entry) => entry.findings.map(({ credential }) => fingerprintOf(credential))),
  );
  const others = findings
    .filter(({ credential }) => !inEntries.has(fingerprintOf(credential)))
    .sort((a, b) => endOf(a) - endOf(b));
  const alone = (finding: Finding): FileEntry => ({ findings: [finding] });
  if (!hasEntries(file)) return others.map(alone);

  const unlisted = others.filter((each) => !isLocked(each));
  const heading = { name: 'In no entry', type: 'Java and keytool ignore what follows' };
  return [
    ...others.filter(isLocked).map(alone),
    ...listed.sort((a, b) => firstEndOf(a) - firstEndOf(b)),
    ...(unlisted.length > 0 ? [{ heading, findings: unlisted }] : []),
  ];
}

/** `JKS · 3 entries`. Only a keystore has entries, and a locked one does not show them all. */
export function contentsOf(file: SavedFile): string[] {
  const findings = file.pages.flat();
  const format = file.listing ? [FORMAT_NAMES[file.listing.format]] : [];
  if (file.isBinary && findings.some(isLocked)) return format;
  const isAllCertificates = findings.every(({ credential }) => credential.kind.verifiedBy === 'chain');
  const noun = isAllCertificates ? 'certificate' : 'credential';
  const count = hasEntries(file) ? keytoolEntriesOf(file).length : findings.length;
  if (count === 0 && !hasEntries(file))
    return file.skipped ? [] : ['CredLens finds nothing that expires in this file.'];
  const total = hasEntries(file) ? counted(count, 'entry', 'entries') : counted(count, noun);
  return [...format, count > 1 && findings.length > 1 ? `${total}, the first to end on top` : total];
}

function hasEntries({ listing }: SavedFile): boolean {
  return listing !== undefined && listing.format !== 'pkcs7';
}

function keytoolEntriesOf({ listing }: SavedFile): ListedEntry[] {
  return listing?.entries.filter(({ type }) => KEYTOOL_TYPES[type]) ?? [];
}

function typeOf({ type, credentials: { length } }: ListedEntry): string {
  const chain = type === 'private-key' && length > 1 ? `, with a chain of ${length} certificates` : '';
  return `${KEYTOOL_TYPES[type] ?? ''}${chain}`;
}

function isLocked({ credential }: Finding): boolean {
  return isKeystore(credential);
}

function firstEndOf({ findings }: FileEntry): number {
  return Math.min(Number.MAX_SAFE_INTEGER, ...findings.map(endOf));
}

function endOf(finding: Finding): number {
  const end = finding.credential.window?.end;
  if (isLocked(finding)) return Number.MIN_SAFE_INTEGER;
  return typeof end === 'number' ? Math.min(end, Number.MAX_SAFE_INTEGER) : Number.MAX_SAFE_INTEGER;
}
