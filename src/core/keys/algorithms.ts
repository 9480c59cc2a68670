import type { JWK } from 'jose';
import { InputError } from '../input-error';
import type { Bytes } from '../text/bytes';

export interface SignatureAlgorithm {
  name: string;
  /** The JWK `kty` and `crv` that it takes. */
  keyType: 'oct' | 'RSA' | 'EC' | 'OKP';
  curves?: string[];
  /** For ECDSA: the length of each of the signature's two numbers. */
  numberBytes?: number;
  /** For WebCrypto, which gets all keys but those on `OTHER_CURVES`. */
  signing: { name: string; hash?: string; saltLength?: number };
}

export const DAMAGED_KEY = 'The key is damaged or incomplete.';

export function signatureAlgorithm(name: string): SignatureAlgorithm {
  if (name === 'EdDSA' || name === 'Ed25519' || name === 'Ed448') {
    const curves = name === 'EdDSA' ? ['Ed25519', 'Ed448'] : [name];
    return { name, keyType: 'OKP', curves, signing: { name: 'Ed25519' } };
  }
  if (name === 'ES256K') return { ...signatureAlgorithm('ES256'), name, curves: ['secp256k1'] };
  const [, family, bits] = /^([HRPE]S)(256|384|512)$/.exec(name) ?? [];
  const hash = `SHA-${bits}`;
  switch (family) {
    case 'HS':
      return { name, keyType: 'oct', signing: { name: 'HMAC', hash } };
    case 'RS':
      return { name, keyType: 'RSA', signing: { name: 'RSASSA-PKCS1-v1_5' } };
    case 'PS':
      return { name, keyType: 'RSA', signing: { name: 'RSA-PSS', saltLength: Number(bits) / 8 } };
    case 'ES':
      return {
        name,
        keyType: 'EC',
        curves: [`P-${bits === '512' ? 521 : bits}`],
        numberBytes: bits === '512' ? 66 : Number(bits) / 8,
        signing: { name: 'ECDSA', hash },
      };
    default:
      throw new InputError(
        "The token's algorithm cannot be checked. Supported are HS, RS, PS and ES with 256, 384 or 512, ES256K and EdDSA.",
      );
  }
}

export function takesKey({ keyType, curves }: SignatureAlgorithm, { kty, crv }: JWK): boolean {
  return kty === keyType && (curves ? curves.some((curve) => curve === crv) : crv === undefined);
}

/** `an EC key on P-256`. */
export function keyNeededBy({ keyType, curves = [] }: SignatureAlgorithm): string {
  const curve = curves.join(' or ');
  const names = {
    oct: 'a shared secret',
    RSA: 'an RSA key',
    EC: `an EC key on ${curve}`,
    OKP: `an ${curve} key`,
  };
  return names[keyType];
}

/** ECDSA's r and s at a fixed width, as JWS and WebCrypto have them. Undefined if one is too large. */
export function sideBySide(halves: Uint8Array[], size: number): Bytes | undefined {
  const numbers = halves.map((half) => half.subarray(Math.max(0, half.findIndex(Boolean))));
  if (numbers.length !== 2 || numbers.some(({ length }) => length > size)) return undefined;
  const whole = new Uint8Array(2 * size);
  for (const [index, number] of numbers.entries()) whole.set(number, (index + 1) * size - number.length);
  return whole;
}
