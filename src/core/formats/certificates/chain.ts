// Builds a certificate's chain as OpenSSL does. What is wrong with it is for chain-faults.ts to say.
import { sameBytes } from '../../text/bytes';
import { comparableName, isSameName, Issuers } from './issuers';
import type { Certificate } from './x509-certificate';
import { authorityKeyId, authoritySerial, isAuthority, subjectKeyId } from './x509-extensions';
import { keyText, signatureText } from './x509-fields';

export interface ChainLink {
  certificate: Certificate;
  /** `authority` is what the client is given, as with `--ca`. `elsewhere` is another file, or another entry of a store. */
  source: 'authority' | 'file' | 'elsewhere';
  /** `certs/int.pem`, or `line 12`. */
  where?: string;
}

export interface Chain {
  /** The leaf first. */
  links: ChainLink[];
  /** The last link, and why nothing follows it. */
  top: ChainLink;
  ending:
    | { cause: 'root' | 'no-issuer' }
    /** An issuer has the right name. Either its key did not sign, or it did and verifiers still reject the link. */
    | { cause: 'another-key' | 'another-id' | 'own-name'; issuer: ChainLink };
  /** The links whose signatures could not be checked. Their issuers go by name and key identifier. */
  unchecked: ChainLink[];
}

const SOURCES = ['authority', 'file', 'elsewhere'];
const MAX_LINKS = 100;

export function issuersAmong(links: ChainLink[]): Issuers<ChainLink> {
  return new Issuers(links, ({ certificate }) => certificate.der);
}

export async function chainFrom(leaf: ChainLink, pool: Issuers<ChainLink>, now: number): Promise<Chain> {
  const rank = ({ source, certificate }: ChainLink): number =>
    2 * SOURCES.indexOf(source) + Number(!isCurrentAt(certificate, now));
  const byRank = (links: ChainLink[]): ChainLink[] => links.toSorted((a, b) => rank(a) - rank(b));
  const chain: Chain = { links: [leaf], top: leaf, ending: { cause: 'no-issuer' }, unchecked: [] };

  while (chain.links.length < MAX_LINKS) {
    const { links, top } = chain;
    const { certificate } = top;
    const isNew = (link: ChainLink): boolean => !links.some((each) => isSameAuthority(each, link));
    const { issuers, untried } = await pool.of(certificate.der);
    const signers = byRank([...issuers, ...untried]);
    const [signer] = signers.filter(isNew);
    if (looksSelfSigned(certificate)) {
      const isOwn = top.source === 'authority' || signers.some((each) => isSameAuthority(each, top));
      if (isOwn) return { ...chain, ending: { cause: 'root' } };
      if (signer) return { ...chain, ending: { cause: 'own-name', issuer: signer } };
    }
    const next = signers.find((each) => isNew(each) && isNamedBy(certificate, each.certificate));
    if (!next) {
      if (signer && issuers.length > 0) return { ...chain, ending: { cause: 'another-id', issuer: signer } };
      const [namesake] = byRank(pool.named(certificate.issuer).filter(isNew));
      return namesake ? { ...chain, ending: { cause: 'another-key', issuer: namesake } } : chain;
    }
    if (issuers.length === 0) chain.unchecked.push(top);
    links.push((chain.top = next));
  }
  return chain;
}

/** The certificates that issued none of the others, going by names. Those that are no CA come first. */
export function leavesOf<T extends ChainLink>(links: T[]): T[] {
  const issued = links.filter(({ certificate }) => !isSameName(certificate.issuer, certificate.subject));
  const issuers = new Set(issued.map(({ certificate }) => comparableName(certificate.issuer)));
  const isCa = ({ certificate }: ChainLink): number => Number(isAuthority(certificate));
  return links
    .filter(({ certificate }) => !issuers.has(comparableName(certificate.subject)))
    .sort((a, b) => isCa(a) - isCa(b));
}

/** One name and one key, as in a copy, a renewal or a cross-signed certificate. */
export function isSameAuthority({ certificate: a }: ChainLink, { certificate: b }: ChainLink): boolean {
  return sameBytes(a.publicKey.whole, b.publicKey.whole) && isSameName(a.subject, b.subject);
}

export function isRootOf({ top, ending }: Chain, link: ChainLink): boolean {
  return link === top && ending.cause === 'root';
}

export function isCurrentAt({ notBefore, notAfter }: Certificate, now: number): boolean {
  return notBefore <= now && now <= notAfter;
}

/** Whether a certificate points at this issuer, by its name and by each identifier that both have. */
export function isNamedBy(certificate: Certificate, issuer: Certificate): boolean {
  const agree = (a: Uint8Array | undefined, b: Uint8Array | undefined): boolean =>
    !a || !b || sameBytes(a, b);
  return (
    isSameName(certificate.issuer, issuer.subject) &&
    agree(authorityKeyId(certificate), subjectKeyId(issuer)) &&
    agree(authoritySerial(certificate), issuer.serial.content)
  );
}

/** OpenSSL decides so by the signature's type, without checking it. */
export function looksSelfSigned(certificate: Certificate): boolean {
  const typeIn = (text: string): string | undefined => /^(?:RSA|EC|Ed)/.exec(text)?.[0];
  const [key, signature] = [typeIn(keyText(certificate)), typeIn(signatureText(certificate))];
  return isNamedBy(certificate, certificate) && (!key || !signature || key === signature);
}
