// Which of a file's certificates form the chain that Verify is asked about.
import { leavesOf, type ChainLink } from '../formats/certificates/chain';
import { runsOf } from '../formats/certificates/chain-order';
import type { ChainRequest } from '../formats/certificates/verify-chain';
import { parseCertificate, PEM_FILE_NAME } from '../formats/certificates/x509-certificate';
import { isAuthority } from '../formats/certificates/x509-extensions';
import { isInStore } from '../formats/expiry/abilities';
import { InputError } from '../input-error';
import type { Finding } from '../model/finding';
import { sameBytes } from '../text/bytes';
import { positionFinder } from '../text/lines';
import type { TextSource } from '../text/range';

export interface CertificateFile {
  path: string;
  /** Absent for a binary file. */
  text?: TextSource;
  findings: readonly Finding[];
}

export interface FoundLink extends ChainLink {
  finding: Finding;
  start: number;
  end: number;
}

export interface ChainInFile extends Pick<ChainRequest, 'isInBundle'> {
  leaf: FoundLink;
  sent: FoundLink[];
  others: FoundLink[];
}

/** The chain that `pointed` belongs to. Without it: the first one that has a leaf. */
export function chainInFile(file: CertificateFile, pointed?: Finding): ChainInFile {
  const all = linksOf(file);
  // A finding is made again each time that its page is asked for.
  const isPointed = ({ start, certificate, finding }: FoundLink): boolean =>
    start === pointed?.start &&
    finding.credential.stored?.entry === pointed.credential.stored?.entry &&
    sameBytes(certificate.der, pointed.credential.bytes ?? new Uint8Array());
  const isLeaf = ({ certificate }: FoundLink): boolean => !isAuthority(certificate);
  const start =
    all.find(isPointed) ??
    all.find(({ finding }) => finding.credential.keyChain) ??
    all.find(isLeaf) ??
    all[0];
  if (!start) throw new InputError('The file holds no certificate.');
  const chainOf = (leaf: FoundLink, sent: FoundLink[], isInBundle = false): ChainInFile => {
    const others = all
      .filter((link) => !sent.includes(link))
      .map((link) => ({ ...link, source: 'elsewhere' as const }));
    return { leaf, sent, others, isInBundle };
  };

  const { keyChain, stored } = start.finding.credential;
  if (keyChain) {
    const entry = all.filter(({ finding }) => finding.credential.keyChain === keyChain);
    const sent = keyChain.flatMap(
      (der) => [...entry, ...all].find((link) => sameBytes(link.certificate.der, der)) ?? [],
    );
    return chainOf(sent[0] ?? start, sent);
  }
  if (isInStore(stored)) return chainOf(start, [start], true);

  const runs = !file.text || PEM_FILE_NAME.test(file.path) ? [all] : runsOf(all, file.text);
  const run = runs.find((each) => each.includes(start)) ?? [start];
  const leaves = leavesOf(run);
  // Nobody sends several leaves or several roots, unless by mistake.
  if (leaves.length > 1 && (!run.some(isLeaf) || leaves.filter(isLeaf).length > 2))
    return chainOf(start, [start], true);
  return chainOf((leaves.includes(start) && isLeaf(start) ? start : leaves[0]) ?? start, run);
}

export function linksOf({ path, text, findings }: CertificateFile): FoundLink[] {
  const positionOf = text && positionFinder(text);
  return findings.flatMap((finding) => {
    const { start, end } = finding;
    const { kind, bytes, stored } = finding.credential;
    const certificate = kind.verifiedBy === 'chain' && bytes && parseCertificate(bytes);
    const line = positionOf ? `:${positionOf(start).line}` : '';
    const where = `${path}${line}${stored?.entry ? `, entry ${stored.entry}` : ''}`;
    return certificate ? { certificate, source: 'file', where, finding, start, end } : [];
  });
}
