import { createPrivateKey, X509Certificate } from 'node:crypto';
import fixtures from '../fixtures/renewal/certificates.json';

/** Each ended on 2021-01-01. `root` issued `middle` and `client`, `middle` issued `server`, and the rest themselves. */
export const CERTIFICATES = fixtures.certificates;
export const CLIENT_PKCS12 = Buffer.from(fixtures.clientPkcs12, 'base64');
export const TRUSTED_ROOT = fixtures.trustedRoot;

export const derOf = (pem: string) => new X509Certificate(pem).raw;
export const pemOf = (der: Uint8Array) => new X509Certificate(der).toString();
export const endOf = (certificate: string | Uint8Array) =>
  Date.parse(new X509Certificate(certificate).validTo);
export const privateJwk = (pem: string) => createPrivateKey(pem).export({ format: 'jwk' });
