// The extensions of RFC 5280 §4.2, as data. A reader gives undefined where the extension is absent.
import { bitsOf, children, oidText, TAG, unsigned, type DerValue } from '../../keys/der';
import { hexText } from '../../text/bytes';
import type { Certificate } from './x509-certificate';
import { distinguishedName, stringOf } from './x509-fields';

/** A certificate, a request or a revocation list. */
export type Extended = Pick<Certificate, 'extensions'>;

export interface Extension {
  id: string;
  isCritical: boolean;
  value: DerValue | undefined;
}

export interface GeneralName {
  type: 'email' | 'dns' | 'uri' | 'ip' | 'directory' | 'other';
  /** Empty for `other`. */
  text: string;
}

export const EXTENSION = {
  subjectKeyId: '2.5.29.14',
  keyUsage: '2.5.29.15',
  alternativeNames: '2.5.29.17',
  basicConstraints: '2.5.29.19',
  nameConstraints: '2.5.29.30',
  authorityKeyId: '2.5.29.35',
  purposes: '2.5.29.37',
  authorityAccess: '1.3.6.1.5.5.7.1.1',
  netscapeType: '2.16.840.1.113730.1.1',
};

export const SERVER_AUTH = '1.3.6.1.5.5.7.3.1';

/** In the order of their bits. */
const KEY_USAGES = [
  'digitalSignature',
  'nonRepudiation',
  'keyEncipherment',
  'dataEncipherment',
  'keyAgreement',
  'keyCertSign',
  'cRLSign',
  'encipherOnly',
  'decipherOnly',
] as const;

export type CertifiedUsage = (typeof KEY_USAGES)[number];

const TEXT_NAMES = new Map<number, GeneralName['type']>([
  [0x81, 'email'],
  [0x82, 'dns'],
  [0x86, 'uri'],
]);
const DIRECTORY_TAG = 0xa4;
const ADDRESS_TAG = 0x87;
const KEY_ID_TAG = 0x80;
const SERIAL_TAG = 0x82;
const CA_ISSUERS = '1.3.6.1.5.5.7.48.2';
const PERMITTED_TAG = 0xa0;

export function extensionsOf({ extensions }: Extended): Extension[] {
  return children(children(extensions)[0])
    .map(children)
    .map((fields) => ({
      id: oidText(fields[0]),
      isCritical: isTrue(fields[1]),
      value: children(fields.at(-1))[0],
    }));
}

export function extensionValue(owner: Extended, oid: string): DerValue | undefined {
  return extensionsOf(owner).find(({ id }) => id === oid)?.value;
}

/** Only those that can be written as text. */
export function alternativeNames(owner: Extended): GeneralName[] {
  return children(extensionValue(owner, EXTENSION.alternativeNames))
    .map(generalName)
    .filter(({ type }) => type !== 'other');
}

export function basicConstraints(owner: Extended): { isAuthority: boolean; pathLength?: number } | undefined {
  const value = extensionValue(owner, EXTENSION.basicConstraints);
  const limit = children(value).find(({ tag }) => tag === TAG.integer);
  return value && { isAuthority: isTrue(children(value)[0]), pathLength: limit && unsigned(limit.content) };
}

export function isAuthority(owner: Extended): boolean {
  return basicConstraints(owner)?.isAuthority ?? false;
}

export function keyUsages(owner: Extended): CertifiedUsage[] | undefined {
  const bits = bitsOf(extensionValue(owner, EXTENSION.keyUsage));
  return bits && KEY_USAGES.filter((_, bit) => (bits[bit >> 3] ?? 0) & (0x80 >> (bit & 7)));
}

/** The identifiers of the extended key usage. */
export function purposes(owner: Extended): string[] | undefined {
  const value = extensionValue(owner, EXTENSION.purposes);
  return value && children(value).map(oidText);
}

export function nameConstraints(owner: Extended): { permits: boolean; names: GeneralName[] }[] {
  return children(extensionValue(owner, EXTENSION.nameConstraints)).map((subtrees) => ({
    permits: subtrees.tag === PERMITTED_TAG,
    names: children(subtrees).map((subtree) => generalName(children(subtree)[0])),
  }));
}

export function subjectKeyId(owner: Extended): Uint8Array | undefined {
  return extensionValue(owner, EXTENSION.subjectKeyId)?.content;
}

export function authorityKeyId(owner: Extended): Uint8Array | undefined {
  return children(extensionValue(owner, EXTENSION.authorityKeyId)).find(({ tag }) => tag === KEY_ID_TAG)
    ?.content;
}

/** The serial number of the issuer's own certificate, which an authority key identifier may hold too. */
export function authoritySerial(owner: Extended): Uint8Array | undefined {
  return children(extensionValue(owner, EXTENSION.authorityKeyId)).find(({ tag }) => tag === SERIAL_TAG)
    ?.content;
}

/** Where the issuer publishes its certificate. */
export function issuerAddress(owner: Extended): string | undefined {
  const [, address] =
    children(extensionValue(owner, EXTENSION.authorityAccess))
      .map(children)
      .find(([method]) => oidText(method) === CA_ISSUERS) ?? [];
  return generalName(address).text || undefined;
}

/** Netscape's forerunner of the extended key usage, which OpenSSL still obeys. */
export function isNetscapeServer(owner: Extended): boolean | undefined {
  const bits = bitsOf(extensionValue(owner, EXTENSION.netscapeType));
  return bits && ((bits[0] ?? 0) & 0x40) !== 0;
}

function generalName(name: DerValue | undefined): GeneralName {
  if (name?.tag === ADDRESS_TAG) return { type: 'ip', text: addressText(name.content) };
  if (name?.tag === DIRECTORY_TAG)
    return { type: 'directory', text: children(name).map(distinguishedName).join() };
  const type = name && TEXT_NAMES.get(name.tag);
  return type ? { type, text: stringOf(name) } : { type: 'other', text: '' };
}

function isTrue(flag: DerValue | undefined): boolean {
  return flag?.tag === TAG.boolean && flag.content[0] !== 0;
}

/** In a name constraint, a mask follows the address. */
function addressText(bytes: Uint8Array): string {
  if (bytes.length === 4) return bytes.join('.');
  if (bytes.length === 8) return `${bytes.subarray(0, 4).join('.')}/${bytes.subarray(4).join('.')}`;
  if (bytes.length === 32) return `${addressText(bytes.subarray(0, 16))}/${addressText(bytes.subarray(16))}`;
  const groups = hexText(bytes).match(/.{1,4}/g) ?? [];
  return groups.map((group) => parseInt(group, 16).toString(16)).join(':');
}
