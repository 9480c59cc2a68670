// Finds what issued a certificate or a revocation list. A renewal and Verify both build their chains with it.
import type { JWK } from 'jose';
import { InputError } from '../../input-error';
import { canVerifyWith } from '../../keys/certificate-signature';
import type { DerValue } from '../../keys/der';
import { certifiedJwk } from '../../keys/der-keys';
import type { KeyTest } from '../../keys/key-test';
import { base64 } from '../../text/base64';
import { parseRevocationList } from './crl-fields';
import { issuerKeyTest } from './signed-object';
import { parseCertificate, type Certificate } from './x509-certificate';
import { authorityKeyId, subjectKeyId } from './x509-extensions';
import { distinguishedName } from './x509-fields';

/** A certificate or a revocation list. */
type Issued = Pick<Certificate, 'issuer' | 'extensions'>;

export interface IssuerSearch<T> {
  /** Those of the issuer's name whose key made the signature. A root is among its own. */
  issuers: T[];
  /** Their key. */
  publicKey?: JWK;
  /** If there are none: those of that name whose key cannot be tried, as its algorithm is not supported. */
  untried: T[];
}

/** The certificates of one name and one key. */
interface Authority<T> {
  items: T[];
  first: Certificate;
  key?: Promise<JWK | undefined>;
}

/** A name alone does not tell, since test authorities share theirs. Key identifiers say which key to try first. */
export class Issuers<T> {
  private readonly byName = new Map<string, Authority<T>[]>();
  private readonly byKey = new Map<string, Authority<T>>();
  private readonly byKeyId = new Map<string, Authority<T>>();
  private readonly positions = new Map<T | undefined, number>();

  /** An item that is no certificate is passed over. */
  constructor(items: Iterable<T>, derOf: (item: T) => Uint8Array | undefined) {
    for (const item of items) {
      const certificate = parseCertificate(derOf(item));
      if (certificate) this.add(item, certificate);
    }
  }

  add(item: T, certificate: Certificate): void {
    const { subject, publicKey } = certificate;
    this.positions.set(item, this.positions.size);
    const authority = this.byKey.get(indexOf(subject, publicKey.whole)) ?? { items: [], first: certificate };
    this.byKey.set(indexOf(subject, publicKey.whole), authority);
    this.byKeyId.set(indexOf(subject, subjectKeyId(certificate)), authority);
    if (authority.items.push(item) > 1) return;
    if (!this.byName.get(indexOf(subject))?.push(authority)) this.byName.set(indexOf(subject), [authority]);
  }

  /** All that have this name, whatever their key. */
  named(name: DerValue): T[] {
    return this.byName.get(indexOf(name))?.flatMap(({ items }) => items) ?? [];
  }

  /** `own` is its item, if it has one. Without key identifiers, the authorities given next to that are tried first. */
  async of(der: Uint8Array, own?: T): Promise<IssuerSearch<T>> {
    const certificate = parseCertificate(der);
    const issued = certificate ?? parseRevocationList(der);
    const untried: T[] = [];
    if (!issued) return { issuers: [], untried };
    const keyTest = keyTestOf(der);
    for (const authority of this.likeliestFirst(issued, certificate?.publicKey, own)) {
      authority.key ??= certifiedJwk(authority.first.der);
      const publicKey = await authority.key;
      const isSigner = publicKey && canVerifyWith(publicKey) ? await keyTest?.fits(publicKey) : undefined;
      if (isSigner) return { issuers: authority.items, publicKey, untried: [] };
      if (isSigner === undefined) untried.push(...authority.items);
    }
    return { issuers: [], untried };
  }

  private *likeliestFirst(issued: Issued, ownKey: DerValue | undefined, own?: T): Generator<Authority<T>> {
    const { issuer } = issued;
    const likely = new Set([
      ownKey && this.byKey.get(indexOf(issuer, ownKey.whole)),
      this.byKeyId.get(indexOf(issuer, authorityKeyId(issued))),
    ]);
    for (const authority of likely) if (authority) yield authority;
    const from = this.positions.get(own) ?? 0;
    const distance = ({ items }: Authority<T>): number =>
      Math.abs((this.positions.get(items[0]) ?? 0) - from);
    for (const authority of this.byName.get(indexOf(issuer))?.toSorted((a, b) => distance(a) - distance(b)) ??
      [])
      if (!likely.has(authority)) yield authority;
  }
}

export function isSameName(a: DerValue, b: DerValue): boolean {
  return comparableName(a) === comparableName(b);
}

/** Undefined where the signature's algorithm is not supported. */
function keyTestOf(der: Uint8Array): (KeyTest & { takes: 'pair' }) | undefined {
  try {
    return issuerKeyTest(der);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Names are compared as by OpenSSL: whatever their string types, letter case and runs of spaces. */
export function comparableName(name: DerValue): string {
  return distinguishedName(name)
    .replace(/[A-Z]/g, (letter) => letter.toLowerCase())
    .replace(/\s+/g, ' ')
    .replace(/(?<==) | (?=,|$)/g, '');
}

function indexOf(name: DerValue, detail: Uint8Array = new Uint8Array()): string {
  return `${base64.encode(detail)} ${comparableName(name)}`;
}
