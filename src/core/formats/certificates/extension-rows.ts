// Extensions in OpenSSL's words, so that a search finds the same as for `openssl x509 -text`.
import type { Row } from '../../model/card';
import { hexText } from '../../text/bytes';
import {
  alternativeNames,
  authorityKeyId,
  basicConstraints,
  EXTENSION,
  extensionsOf,
  keyUsages,
  nameConstraints,
  purposes,
  subjectKeyId,
  type CertifiedUsage,
  type Extended,
} from './x509-extensions';

const USAGE_NAMES: Record<CertifiedUsage, string> = {
  digitalSignature: 'Digital Signature',
  nonRepudiation: 'Non Repudiation',
  keyEncipherment: 'Key Encipherment',
  dataEncipherment: 'Data Encipherment',
  keyAgreement: 'Key Agreement',
  keyCertSign: 'Certificate Sign',
  cRLSign: 'CRL Sign',
  encipherOnly: 'Encipher Only',
  decipherOnly: 'Decipher Only',
};

const PURPOSE_NAMES: Record<string, string> = {
  '1.3.6.1.5.5.7.3.1': 'TLS Web Server Authentication',
  '1.3.6.1.5.5.7.3.2': 'TLS Web Client Authentication',
  '1.3.6.1.5.5.7.3.3': 'Code Signing',
  '1.3.6.1.5.5.7.3.4': 'E-mail Protection',
  '1.3.6.1.5.5.7.3.8': 'Time Stamping',
  '1.3.6.1.5.5.7.3.9': 'OCSP Signing',
  '1.3.6.1.4.1.311.20.2.2': 'Microsoft Smartcard Login',
  '2.5.29.37.0': 'Any Extended Key Usage',
};

const ROWS: [label: string, id: string, text: (owner: Extended) => string][] = [
  ['Key usage', EXTENSION.keyUsage, usagesText],
  ['Extended key usage', EXTENSION.purposes, purposesText],
  ['Basic constraints', EXTENSION.basicConstraints, basicConstraintsText],
  ['Name constraints', EXTENSION.nameConstraints, nameConstraintsText],
  ['Subject key ID', EXTENSION.subjectKeyId, (owner) => keyIdText(subjectKeyId(owner))],
  ['Authority key ID', EXTENSION.authorityKeyId, (owner) => keyIdText(authorityKeyId(owner))],
];

export function extensionRows(owner: Extended): Row[] {
  const extensions = extensionsOf(owner);
  return ROWS.flatMap(([label, id, textOf]) => {
    const text = textOf(owner);
    const isCritical = extensions.find((each) => each.id === id)?.isCritical;
    return text ? { label, value: isCritical ? `${text} (critical)` : text, detail: true } : [];
  });
}

export function namesText(owner: Extended): string {
  return alternativeNames(owner)
    .map(({ text }) => text)
    .join(', ');
}

export function keyIdText(id: Uint8Array | undefined): string {
  return id ? hexText(id, ':') : '';
}

export function usagesText(owner: Extended): string {
  return (keyUsages(owner) ?? []).map((usage) => USAGE_NAMES[usage]).join(', ');
}

export function purposesText(owner: Extended): string {
  return (purposes(owner) ?? []).map((id) => PURPOSE_NAMES[id] ?? id).join(', ');
}

function basicConstraintsText(owner: Extended): string {
  const constraints = basicConstraints(owner);
  if (!constraints?.isAuthority) return constraints ? 'not a CA' : '';
  return constraints.pathLength === undefined ? 'a CA' : `a CA, path length ${constraints.pathLength}`;
}

function nameConstraintsText(owner: Extended): string {
  const lists = nameConstraints(owner).map(({ permits, names }) => {
    const texts = names.map(({ type, text }) => (type === 'other' ? 'another kind of name' : text));
    return `${permits ? 'permits' : 'excludes'} ${texts.join(', ')}`;
  });
  return lists.join('; ');
}
