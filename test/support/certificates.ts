import { createPrivateKey, X509Certificate } from 'node:crypto';
import { renewCertificate } from '../../src/core/formats/certificates/renew';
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

/** The chain with its ends moved to so many days from now, for tests that must pass on any date. */
export async function chainEndingIn(days: Partial<Record<'root' | 'middle' | 'server' | 'client', number>>) {
  const issuers = { root: 'root', middle: 'root', server: 'middle', client: 'root' };
  const chain: Record<string, string> = {};
  for (const [name, count] of Object.entries(days)) {
    const key = privateJwk(CERTIFICATES[issuers[name]].key);
    const end = Date.now() + count * 86_400_000;
    chain[name] = pemOf(await renewCertificate(derOf(CERTIFICATES[name].pem), end, key));
  }
  return chain;
}
