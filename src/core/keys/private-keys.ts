// The key with which to sign, where no old signature can say which one it is.
import type { JWK } from 'jose';
import { InputError } from '../input-error';
import { withoutMark } from '../text/decode';
import { keyNeededBy, signatureAlgorithm, takesKey } from './algorithms';
import { readKeyInput, unreadableForm, type KeyInput } from './key-input';
import { slipsOf } from './key-slips';
import { secretJwk } from './key-test';
import { jwkOf, pssAlgorithmOf } from './der-keys';

export interface Wanted {
  algorithm?: string;
  keyId?: unknown;
}

export const UNSUPPORTED_KEY =
  'The key is damaged, or is none of RSA, P-256, P-384, P-521, secp256k1, Ed25519 and Ed448.';

const USUAL_ALGORITHM = new Map([
  ['oct', 'HS256'],
  ['RSA', 'RS256'],
  ['P-256', 'ES256'],
  ['P-384', 'ES384'],
  ['P-521', 'ES512'],
  ['secp256k1', 'ES256K'],
  ['Ed25519', 'EdDSA'],
  ['Ed448', 'EdDSA'],
]);

/** The one secret or private key in `input` that suits, and the algorithm: by default, the key's usual one. */
export async function privateKeyIn(
  input: KeyInput,
  wanted: Wanted,
): Promise<{ key: JWK; algorithm: string }> {
  const all = (await keysOf(input, wanted)).filter(({ d, k, use }) => (d ?? k) && use !== 'enc');
  if (all.length === 0) throw new InputError(whyNoPrivateKey(input));
  const suited = all.filter((key) => wanted.algorithm === undefined || suits(key, wanted.algorithm));
  const named = suited.length > 1 && wanted.keyId !== undefined;
  const [key, second] = named ? suited.filter(({ kid }) => kid === wanted.keyId) : suited;
  if (suited.length === 0 && wanted.algorithm !== undefined) {
    const needed = keyNeededBy(signatureAlgorithm(wanted.algorithm));
    throw new InputError(`${wanted.algorithm} needs ${needed}, and this key is not one.`);
  }
  if (!key) throw new InputError('No key in the set has that kid.');
  if (second) throw new InputError('There are several private keys here. Give one, or name it by its kid.');
  const algorithm = wanted.algorithm ?? key.alg ?? USUAL_ALGORITHM.get(key.crv ?? key.kty ?? '');
  if (algorithm === undefined || !suits(key, algorithm)) throw new InputError(UNSUPPORTED_KEY);
  return { key, algorithm };
}

export function suits(key: JWK, algorithm: string): boolean {
  return takesKey(signatureAlgorithm(algorithm), key);
}

export function whyNoPrivateKey(input: KeyInput): string {
  return unreadableForm(input) ?? 'This is a public key, but signing needs the private one.';
}

async function keysOf(given: KeyInput, { algorithm }: Wanted): Promise<JWK[]> {
  const input = { ...given, bytes: (given.from === 'file' && withoutMark(given.bytes)) || given.bytes };
  const material = readKeyInput(input);
  if (material.kind === 'jwk') return material.keys;
  if (material.kind === 'secret') {
    if (!algorithm?.startsWith('HS')) refuseDisguisedKey(input);
    return [secretJwk(material.bytes)];
  }
  const keys: JWK[] = [];
  for (const der of material.keys) {
    const jwk = await jwkOf(der);
    if (jwk) keys.push({ ...jwk, alg: pssAlgorithmOf(der) });
  }
  if (keys.length === 0 && !unreadableForm(input)) throw new InputError(UNSUPPORTED_KEY);
  return keys;
}

/** Taken for a secret, it would give an HS256 token that nobody wants. */
function refuseDisguisedKey(input: KeyInput): void {
  const unreadable = unreadableForm(input);
  if (unreadable) throw new InputError(unreadable);
  const slip = slipsOf(input.bytes).find(({ bytes }) =>
    /-----BEGIN |"kty"/.test(new TextDecoder().decode(bytes)),
  );
  if (slip) throw new InputError(`This is a key in another form. Give it ${slip.steps.join(' and ')}.`);
}
