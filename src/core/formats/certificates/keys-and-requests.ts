// Keys and certificate requests do not expire. They get a card, but a scan does not report them.
import { children, derValues, TAG } from '../../keys/der';
import { derOf, pemBlocks, type PemBlock } from '../../keys/pem';
import type { Card, Row } from '../../model/card';
import type { Credential, Kind } from '../../model/credential';
import { MAX_REACH, type Detector } from '../../model/detector';
import { spelled } from '../../text/spelled';
import { extensionRows, namesText } from './extension-rows';
import { opensshKeyOf } from './openssh';
import { parsePrivateKey } from './private-key';
import { parseRequest, type CertificateRequest } from './x509-certificate';
import { bitLength, commonName, distinguishedName, keyText, signatureText } from './x509-fields';

type Description = Pick<Card, 'subtitle' | 'headline' | 'rows'>;

interface Described extends Credential {
  description(): Description;
}

const PRIVATE_KEY = cardOnlyKind('private-key', 'Private key');
const PUBLIC_KEY = cardOnlyKind('public-key', 'Public key');
const REQUEST = cardOnlyKind('certificate-request', 'Certificate request');

const LABELS =
  /^(?:(?:(?:RSA|EC|DSA|ENCRYPTED|OPENSSH) )?(?:PRIVATE|PUBLIC) KEY|(?:NEW )?CERTIFICATE REQUEST)$/;

export const keyAndRequestDetector: Detector = {
  keywords: ['BEGIN'],
  trigger: new RegExp(
    `BEGIN${spelled(' ')}(?:[A-Z]{2,9}${spelled(' ')})?(?:PRIVATE|PUBLIC|CERTIFICATE)${spelled(' ')}(?:KEY|REQUEST)-`,
  ),
  reach: { before: 16, after: MAX_REACH },
  find: (text) =>
    pemBlocks(text, LABELS).flatMap((block) => {
      const { start, end } = block;
      const described = describedBlock(block);
      return described ? { start, end, credential: { ...described, text: text.slice(start, end) } } : [];
    }),
};

/** A key or request in DER. */
export function keyOrRequestCredential(der: Uint8Array): Described | undefined {
  const key = parsePrivateKey(der);
  if (key) return privateKey(`${key.algorithm} ${key.size}`.trim(), key.form, false);
  const request = parseRequest(der);
  if (request) return { kind: REQUEST, text: '', description: () => requestDescription(request) };

  const [whole] = derValues(der, 1);
  const [first, second, third] = children(whole);
  if (whole?.tag !== TAG.sequence || third) return undefined;
  if (first?.tag === TAG.sequence && second?.tag === TAG.bitString)
    return publicKey(keyText({ publicKey: whole }), 'SPKI');
  const isRsa = first?.tag === TAG.integer && second?.tag === TAG.integer;
  return isRsa ? publicKey(`RSA ${bitLength(first.content)}`, 'PKCS#1') : undefined;
}

function cardOnlyKind(id: string, name: string): Kind<Described> {
  return {
    id,
    name,
    cardOnly: true,
    contextReader: () => () => ({}),
    faults: () => [],
    card: (credential) => ({
      title: name,
      ...credential.description(),
      tone: 'neutral',
      notes: [],
      actions: id === REQUEST.id ? ['openDecoded'] : [],
    }),
    facts: () => ({ status: 'no-expiry', notBefore: null, expiresAt: null }),
  };
}

function describedBlock(block: PemBlock): Described | undefined {
  const der = derOf(block);
  if (!der?.length) return undefined;
  const [algorithm = ''] = block.label.split(' ');
  if (block.encryption) return privateKey(algorithm, 'OpenSSL', true);
  if (algorithm === 'ENCRYPTED')
    return der[0] === TAG.sequence ? privateKey(undefined, 'PKCS#8', true) : undefined;
  if (algorithm !== 'OPENSSH') return keyOrRequestCredential(der);
  const key = opensshKeyOf(der);
  return key && privateKey(key.type, 'OpenSSH', key.isEncrypted);
}

function privateKey(type: string | undefined, form: string, isEncrypted: boolean): Described {
  const headline = isEncrypted ? 'encrypted' : 'not encrypted';
  const rows = [{ label: 'Form', value: form }];
  return { kind: PRIVATE_KEY, text: '', description: () => ({ subtitle: type, headline, rows }) };
}

function publicKey(type: string, form: string): Described {
  const rows = [{ label: 'Form', value: form }];
  return { kind: PUBLIC_KEY, text: '', description: () => ({ subtitle: type, headline: 'no expiry', rows }) };
}

function requestDescription(request: CertificateRequest): Description {
  const rows: Row[] = [
    { label: 'Names', value: namesText(request) },
    { label: 'Subject', value: distinguishedName(request.subject) },
    { label: 'Key', value: keyText(request) },
    ...extensionRows(request),
    { label: 'Signed with', value: signatureText(request), detail: true },
  ];
  return {
    subtitle: commonName(request.subject),
    headline: 'no dates until it is issued',
    rows: rows.filter(({ value }) => value),
  };
}
