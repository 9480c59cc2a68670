// Signatures that the right key made, in a form that JWT libraries refuse.
import { pow } from '@noble/curves/abstract/modular.js';
import { bitLen, bytesToNumberBE, numberToBytesBE } from '@noble/curves/utils.js';
import type { JWK } from 'jose';
import { sideBySide, type SignatureAlgorithm } from '../../keys/algorithms';
import { signatureMatches } from '../../keys/candidate-keys';
import { children, derValues, TAG } from '../../keys/der';
import { base64url } from '../../text/base64';
import type { Bytes } from '../../text/bytes';

export interface Signed {
  algorithm: SignatureAlgorithm;
  message: Bytes;
  signature: Bytes;
}

/** More leading zeros than this do not come by chance. */
const MAX_LOST_BYTES = 6;
const PSS_TRAILER = 0xbc;
const MAX_MODULUS_BYTES = 1025;
const MAX_EXPONENT_BYTES = 65;
const IN_DER = 'The signature is in DER, but a JWT needs r and s side by side.';

/** What the signer did wrong, if this key made the signature all the same. */
export async function slipOfSigner(signed: Signed, key: JWK): Promise<string | undefined> {
  const { algorithm, message, signature } = signed;
  if (algorithm.signing.name === 'RSA-PSS') return otherSaltLength(signed, key);
  const size = algorithm.numberBytes;
  if (size === undefined || signature.length === 2 * size) return undefined;
  for (const halves of halvesOf(signature, size)) {
    const whole = sideBySide(halves, size);
    if (!whole || !(await signatureMatches(key, algorithm, message, whole))) continue;
    if (isDer(signature)) return IN_DER;
    const slip = signature.length < 2 * size ? 'dropped the leading zeros of' : 'kept a sign byte before';
    return `${wrongLength(signed, size)} The key is right, but the signer ${slip} r or s. Make it write each in exactly ${size} bytes.`;
  }
  return undefined;
}

/** What is wrong with the signature, whatever the key. */
export function faultOfForm(signed: Signed): string | undefined {
  const size = signed.algorithm.numberBytes;
  if (size === undefined || signed.signature.length === 2 * size) return undefined;
  return isDer(signed.signature) ? IN_DER : `${wrongLength(signed, size)} The token may be cut or changed.`;
}

function wrongLength({ signature, algorithm }: Signed, size: number): string {
  return `The signature has ${signature.length} bytes, but ${algorithm.name} needs ${2 * size}.`;
}

function isDer(signature: Uint8Array): boolean {
  const [outer] = derValues(signature, 1);
  return outer?.tag === TAG.sequence && outer.whole.length === signature.length;
}

/** Each way in which the signature may part into r and s. */
function halvesOf(signature: Uint8Array, size: number): Uint8Array[][] {
  if (isDer(signature)) return [children(derValues(signature, 1)[0]).map(({ content }) => content)];
  if (signature.length < 2 * size - MAX_LOST_BYTES) return [];
  const lengths = Array.from({ length: MAX_LOST_BYTES + 2 }, (_, lost) => size + 1 - lost);
  return lengths.map((length) => [signature.subarray(0, length), signature.subarray(length)]);
}

async function otherSaltLength(signed: Signed, key: JWK): Promise<string | undefined> {
  const { algorithm, message, signature } = signed;
  const needed = algorithm.signing.saltLength ?? 0;
  const saltLength = await saltLengthIn(signature, key, needed);
  if (saltLength === undefined || saltLength === needed) return undefined;
  const asSigned = { ...algorithm, signing: { ...algorithm.signing, saltLength } };
  return (await signatureMatches(key, asSigned, message, signature))
    ? `The signature has a salt of ${saltLength} bytes, but ${algorithm.name} needs ${needed}. The key is right. Set the signer's PSS salt length to that of the hash.`
    : undefined;
}

/** RFC 8017 §9.1.2, as far as the salt. It proves nothing: WebCrypto then checks the signature. */
async function saltLengthIn(signature: Bytes, key: JWK, hashBytes: number): Promise<number | undefined> {
  const [n, e] = [key.n, key.e].map((text) => base64url.decode(text ?? ''));
  if (!n?.length || !e?.length || n.length > MAX_MODULUS_BYTES || e.length > MAX_EXPONENT_BYTES)
    return undefined;
  const modulus = bytesToNumberBE(n);
  const bits = bitLen(modulus) - 1;
  if (signature.length !== Math.ceil((bits + 1) / 8)) return undefined;
  const number = pow(bytesToNumberBE(signature), bytesToNumberBE(e), modulus);
  if (bitLen(number) > bits) return undefined;
  const encoded = numberToBytesBE(number, Math.ceil(bits / 8));
  if (encoded.at(-1) !== PSS_TRAILER) return undefined;

  const masked = encoded.subarray(0, -hashBytes - 1);
  const seed = encoded.subarray(masked.length, -1);
  const mask: number[] = [];
  for (let counter = 0; mask.length < masked.length; counter++) {
    const block = Uint8Array.of(...seed, 0, 0, 0, counter);
    mask.push(...new Uint8Array(await crypto.subtle.digest(`SHA-${8 * hashBytes}`, block)));
  }
  const usedOfFirst = 0xff >> (8 * encoded.length - bits);
  const marker = masked.findIndex(
    (byte, at) => ((byte ^ (mask[at] ?? 0)) & (at === 0 ? usedOfFirst : 0xff)) > 0,
  );
  return marker < 0 ? undefined : masked.length - marker - 1;
}
