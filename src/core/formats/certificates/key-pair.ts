import { ed25519 } from '@noble/curves/ed25519.js';
import { p256, p384, p521 } from '@noble/curves/nist.js';
import type { JWK } from 'jose';
import { bitsOf, children, derValues } from '../../keys/der';
import { certifiedJwk, jwkOf, type DerKey } from '../../keys/der-keys';
import { publicPartOf } from '../../keys/key-test';
import { hexText } from '../../text/bytes';
import { parsePrivateKey, type PrivateKey } from './private-key';
import type { Certificate } from './x509-certificate';
import { oidName } from './x509-fields';

const CURVES = new Map([
  ['P-256', p256],
  ['P-384', p384],
  ['P-521', p521],
]);

/** Undefined for a key whose public half cannot be worked out. */
export function belongsTo(key: PrivateKey, certificate: Certificate): boolean | undefined {
  const point = (key.publicPart ??= derivedPoint(key));
  return point && identity(key.algorithm, point) === certifiedIdentity(certificate);
}

/** As `belongsTo`, for a key in any form, public or private. */
export async function isKeyOf(key: DerKey | JWK, certificate: Certificate): Promise<boolean | undefined> {
  const parsed = 'der' in key && key.label.endsWith('PRIVATE KEY') ? parsePrivateKey(key.der) : undefined;
  const answer = parsed && belongsTo(parsed, certificate);
  if (answer !== undefined) return answer;
  const own = await certifiedJwk(certificate.der);
  const given = 'der' in key ? await jwkOf(key) : key;
  return own && given && publicPartOf(own) === publicPartOf(given);
}

/** Ed25519 keys never carry their point, and Java leaves it out of EC keys. */
function derivedPoint({ algorithm, size, secret }: PrivateKey): Uint8Array | undefined {
  if (!secret) return undefined;
  try {
    if (algorithm === 'Ed25519') return ed25519.getPublicKey(secret);
    return CURVES.get(size)?.getPublicKey(secret);
  } catch {
    return undefined;
  }
}

function certifiedIdentity({ publicKey }: Certificate): string {
  const [identifier, bitString] = children(publicKey);
  const algorithm = oidName(children(identifier)[0]);
  const bytes = bitsOf(bitString);
  const part = algorithm.startsWith('RSA') ? children(derValues(bytes)[0])[0]?.content : bytes;
  return part ? identity(algorithm, part) : '';
}

/** The same for every way to write one key: RSA or RSA-PSS, with a sign byte or none, a point whole or compressed. */
function identity(algorithm: string, part: Uint8Array): string {
  if (algorithm.startsWith('RSA')) return hexText(part).replace(/^0+/, '');
  const isWholePoint = algorithm === 'EC' && (part[0] ?? 0) >= 4;
  if (!isWholePoint) return hexText(part);
  const parity = (part.at(-1) ?? 0) & 1;
  return `0${2 + parity}${hexText(part.subarray(1, (part.length + 1) / 2))}`;
}
