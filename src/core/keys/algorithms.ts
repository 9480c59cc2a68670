import { InputError } from '../input-error';

export interface SignatureAlgorithm {
  name: string;
  /** The JWK `kty` and `crv` that it takes. */
  keyType: 'oct' | 'RSA' | 'EC' | 'OKP';
  curve?: string;
  /** For WebCrypto's `sign`. */
  signing: { name: string; hash?: string; saltLength?: number };
}

const ED25519 = { keyType: 'OKP', curve: 'Ed25519', signing: { name: 'Ed25519' } } as const;

export function signatureAlgorithm(name: string): SignatureAlgorithm {
  if (name === 'EdDSA' || name === 'Ed25519') return { name, ...ED25519 };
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
        curve: `P-${bits === '512' ? 521 : bits}`,
        signing: { name: 'ECDSA', hash },
      };
    default:
      throw new InputError(
        "The token's algorithm cannot be checked. Supported are HS, RS, PS and ES with 256, 384 or 512, and EdDSA.",
      );
  }
}

/** `an EC key on P-256`. */
export function keyNeededBy({ keyType, curve }: SignatureAlgorithm): string {
  const names = {
    oct: 'a shared secret',
    RSA: 'an RSA key',
    EC: `an EC key on ${curve}`,
    OKP: 'an Ed25519 key',
  };
  return names[keyType];
}
