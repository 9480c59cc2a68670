// What people run `openssl x509 -text` for, in OpenSSL's words, so that a search finds the same.
import { children, oidText, TAG, type DerValue } from '../../keys/der';
import type { Row } from '../../model/card';
import { hexText } from '../../text/bytes';
import { extensionValue, generalName, isAuthority, isCritical, type Extended } from './x509-fields';

const SUBJECT_KEY_ID = '2.5.29.14';
const AUTHORITY_KEY_ID = '2.5.29.35';
const KEY_ID_TAG = 0x80;
const PERMITTED_TAG = 0xa0;

const KEY_USAGES = [
  'Digital Signature',
  'Non Repudiation',
  'Key Encipherment',
  'Data Encipherment',
  'Key Agreement',
  'Certificate Sign',
  'CRL Sign',
  'Encipher Only',
  'Decipher Only',
];

const PURPOSES: Record<string, string> = {
  '1.3.6.1.5.5.7.3.1': 'TLS Web Server Authentication',
  '1.3.6.1.5.5.7.3.2': 'TLS Web Client Authentication',
  '1.3.6.1.5.5.7.3.3': 'Code Signing',
  '1.3.6.1.5.5.7.3.4': 'E-mail Protection',
  '1.3.6.1.5.5.7.3.8': 'Time Stamping',
  '1.3.6.1.5.5.7.3.9': 'OCSP Signing',
  '1.3.6.1.4.1.311.20.2.2': 'Microsoft Smartcard Login',
  '2.5.29.37.0': 'Any Extended Key Usage',
};

const READERS: [label: string, oid: string, read: (value: DerValue, owner: Extended) => string][] = [
  ['Key usage', '2.5.29.15', keyUsage],
  ['Extended key usage', '2.5.29.37', purposes],
  ['Basic constraints', '2.5.29.19', basicConstraints],
  ['Name constraints', '2.5.29.30', nameConstraints],
  ['Subject key ID', SUBJECT_KEY_ID, ({ content }) => hexText(content, ':')],
  ['Authority key ID', AUTHORITY_KEY_ID, (_value, owner) => authorityKeyId(owner)],
];

export function extensionRows(owner: Extended): Row[] {
  return READERS.flatMap(([label, oid, read]) => {
    const value = extensionValue(owner, oid);
    const text = value && read(value, owner);
    return text ? { label, value: isCritical(owner, oid) ? `${text} (critical)` : text, detail: true } : [];
  });
}

export function authorityKeyId(owner: Extended): string {
  const id = children(extensionValue(owner, AUTHORITY_KEY_ID)).find(({ tag }) => tag === KEY_ID_TAG);
  return id ? hexText(id.content, ':') : '';
}

/** A BIT STRING's first byte counts its unused bits. */
function keyUsage({ content }: DerValue): string {
  return KEY_USAGES.filter((_, bit) => (content[1 + (bit >> 3)] ?? 0) & (0x80 >> (bit & 7))).join(', ');
}

function purposes(value: DerValue): string {
  const oids = children(value).map(oidText);
  return oids.map((oid) => PURPOSES[oid] ?? oid).join(', ');
}

function basicConstraints(value: DerValue, owner: Extended): string {
  const depth = children(value).find(({ tag }) => tag === TAG.integer);
  const limit = depth ? `, path length ${depth.content.reduce((sum, byte) => sum * 256 + byte, 0)}` : '';
  return isAuthority(owner) ? `a CA${limit}` : 'not a CA';
}

function nameConstraints(value: DerValue): string {
  const lists = children(value).map((subtrees) => {
    const names = children(subtrees).map(
      (subtree) => generalName(children(subtree)[0]) ?? 'another kind of name',
    );
    return `${subtrees.tag === PERMITTED_TAG ? 'permits' : 'excludes'} ${names.join(', ')}`;
  });
  return lists.join('; ');
}
