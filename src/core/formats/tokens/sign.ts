import type { JWK } from 'jose';
import { signatureAlgorithm } from '../../keys/algorithms';
import { signatureBy } from '../../keys/candidate-keys';
import { base64url, padded } from '../../text/base64';
import { utf8Bytes } from '../../text/bytes';
import { compactJson } from '../../text/json';
import type { CompactToken } from './compact';
import { decodeText } from './parts';

/** The JSON text of both parts, so that no number is rounded on the way. */
export interface TokenContent {
  header: string;
  claims: string;
  algorithm: string;
}

/** Without a key, the signature of `old` is kept. A part that says the same as that of `old` keeps its bytes. */
export async function signToken(
  { header, claims, algorithm }: TokenContent,
  key: JWK | undefined,
  old?: CompactToken,
): Promise<string> {
  const parts = [header, claims].map((json, index) => {
    const before = old?.parts[index];
    const isSame = before && compactJson(decodeText(before) ?? '') === compactJson(json);
    return isSame ? before : encodeLike(old, utf8Bytes(compactJson(json)));
  });
  const signed = parts.join('.');
  if (algorithm.toLowerCase() === 'none') return `${signed}.`;
  return `${signed}.${key ? encodeLike(old, await signatureOf(signed, key, algorithm)) : (old?.parts[2] ?? '')}`;
}

/** An issuer that pads its parts has verifiers that expect it. */
export function encodeLike(old: CompactToken | undefined, bytes: Uint8Array): string {
  return old?.text.includes('=') ? padded(base64url.encode(bytes)) : base64url.encode(bytes);
}

/** Not through jose, whose signers would rewrite the header. */
export function signatureOf(signed: string, jwk: JWK, name: string): Promise<Uint8Array> {
  return signatureBy(jwk, signatureAlgorithm(name), utf8Bytes(signed));
}
