import type { JWK } from 'jose';
import { InputError } from '../input-error';
import { MAX_CREDENTIAL_BYTES } from '../limits';
import { base64 } from '../text/base64';
import type { Bytes } from '../text/bytes';
import { parseObject } from '../text/json';
import { derKey, jwkOf, pemKeys, type DerKey } from './der-keys';
import { whyUnreadable } from './unreadable-keys';

export interface KeyInput {
  /** A typed secret is taken as it is; a file loses one final line end. */
  from: 'typed' | 'file';
  bytes: Bytes;
}

export type KeyMaterial =
  | { kind: 'secret'; bytes: Bytes }
  | { kind: 'der'; keys: DerKey[] }
  | { kind: 'jwk'; keys: JWK[]; isSet: boolean };

const SSH_PUBLIC_KEY = /^(?:ssh-|ecdsa-sha2-)\S{1,40} AAAA|^---- BEGIN SSH2 /;

/** Whatever is recognisable as a key is one, and so can never serve as an HMAC secret. */
export function readKeyInput({ from, bytes }: KeyInput): KeyMaterial {
  if (bytes.length > MAX_CREDENTIAL_BYTES) throw new InputError('The key is larger than 1 MB.');
  const text = asciiOf(bytes);
  if (/^[{[]/.test(text) && /"(?:kty|keys)"/.test(text)) return readJwks(text);
  if (text.includes('-----BEGIN ')) return { kind: 'der', keys: pemKeys(text) };
  if (SSH_PUBLIC_KEY.test(text)) return { kind: 'der', keys: [] };
  const bare = derKey(bytes) ?? derKey(base64.decode(text.replace(/\s/g, '')));
  if (bare) return { kind: 'der', keys: [bare] };
  const secret = from === 'file' ? withoutFinalLineEnd(bytes) : bytes;
  if (secret.length === 0) throw new InputError('The key is empty.');
  return { kind: 'secret', bytes: secret };
}

/** The keys in it that can be read. A secret is not among them. */
export async function jwksIn(material: KeyMaterial): Promise<JWK[]> {
  if (material.kind !== 'der') return material.kind === 'jwk' ? material.keys : [];
  return (await Promise.all(material.keys.map(jwkOf))).filter((key) => key !== undefined);
}

/** Names a key in a form that cannot be read, such as an encrypted one, and says what to do. */
export function unreadableForm({ bytes }: KeyInput): string | undefined {
  return whyUnreadable(bytes, asciiOf(bytes));
}

/** A PEM key that is read here, though the user's own code would fail on it. */
export function repairNote({ bytes }: KeyInput): string | undefined {
  const [block = ''] = /-----BEGIN [A-Z\d ]{1,40}-----[^-]*/.exec(asciiOf(bytes)) ?? [];
  const refused = 'and libraries refuse that form: give them the PEM with real line ends.';
  if (/\\[rn]/.test(block)) return `This PEM has a literal \\n for each line end, ${refused}`;
  return block && !/[\r\n]/.test(block) ? `This PEM is all on one line, ${refused}` : undefined;
}

function asciiOf(bytes: Bytes): string {
  // Dropping these also makes the ASCII of a UTF-16 file readable.
  return new TextDecoder().decode(bytes).replaceAll('\0', '').replaceAll('\uFFFD', '').trim();
}

function readJwks(text: string): KeyMaterial {
  const values = parseObject(text.startsWith('[') ? `{"keys":${text}}` : text)?.values;
  if (!values) throw new InputError('The key looks like a JWK or JWKS, but is not well-formed JSON.');
  const listed: unknown[] = Array.isArray(values.keys) ? values.keys : [values];
  const keys = listed.filter((key): key is JWK => typeof (key as JWK | null)?.kty === 'string');
  if (keys.length === 0) throw new InputError('The JWK or JWKS holds no key with a "kty".');
  return { kind: 'jwk', keys, isSet: Array.isArray(values.keys) };
}

function withoutFinalLineEnd(bytes: Bytes): Bytes {
  if (bytes.at(-1) !== 0x0a) return bytes;
  return bytes.subarray(0, bytes.at(-2) === 0x0d ? -2 : -1);
}
