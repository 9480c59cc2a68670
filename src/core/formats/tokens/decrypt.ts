import type { JWK } from 'jose';
import { JWEDecryptionFailed } from 'jose/errors';
import { compactDecrypt } from 'jose/jwe/compact/decrypt';
import { InputError } from '../../input-error';
import { DAMAGED_KEY } from '../../keys/algorithms';
import { jwksIn, readKeyInput, unreadableForm, type KeyInput } from '../../keys/key-input';
import { slipsOf } from '../../keys/key-slips';
import type { KeyTest } from '../../keys/key-test';
import { MAX_CREDENTIAL_BYTES } from '../../limits';
import { base64url } from '../../text/base64';
import { withoutMark } from '../../text/decode';
import { compactTokenAt, criticalExtensions, type CompactToken } from './compact';
import { isTooLarge } from './parts';
import { derivationsFor, derivedKey, type CookieKeyDerivation } from './session-cookies';
import { ANOTHER_KEY } from './verify';

export interface EncryptedToken {
  token: CompactToken;
  takes: 'secret' | 'RSA' | 'curve';
  /** Where the algorithm fixes the length of the secret. */
  secretBytes?: number;
  /** What one try costs, for PBES2. */
  iterations: number;
  /** The name under which it stands. */
  cookieName?: string;
}

/** To be kept in memory only. */
export interface Decryption {
  plaintext: Uint8Array;
  derivation?: CookieKeyDerivation;
  /** What had to be done to the key as it was given: `decoded from base64`. */
  steps?: string;
}

/** About half a second, and more than OWASP asks for. The token chooses the number. */
const MAX_ITERATIONS = 1_000_000;
/** For all the forms of one given secret. */
const ITERATION_BUDGET = 10 * MAX_ITERATIONS;
const MIN_RSA_BYTES = 2048 / 8;

const CONTENT_CIPHER = /^A(?:(128|192|256)GCM|128CBC-HS(256)|192CBC-HS(384)|256CBC-HS(512))$/;
const WRAPPING_CIPHER = /^A(128|192|256)(?:GCM)?KW$/;
const BY_PASSWORD = /^PBES2-HS(?:256\+A128|384\+A192|512\+A256)KW$/;
const BY_RSA = /^RSA-OAEP(?:-(?:256|384|512))?$/;
const BY_CURVE = /^ECDH-ES(?:\+A(?:128|192|256)KW)?$/;
const CURVES = ['P-256', 'P-384', 'P-521', 'X25519'];

/** Throws where no key could open it, so that nobody is asked for one. */
export function readEncryptedToken(text: string, cookieName?: string): EncryptedToken {
  if (isTooLarge(text)) throw new InputError('The token is larger than 1 MB.');
  const token = compactTokenAt(text, 0);
  if (!token?.encrypted) throw new InputError('This is not a JWE: five base64url parts joined by dots.');
  const { algorithm, header } = token;
  const contentBits = CONTENT_CIPHER.exec(String(header.values.enc))?.slice(1).find(Boolean);
  if (!contentBits)
    throw new InputError("The token's enc is not supported. AES-GCM and AES-CBC with HMAC are.");
  const plain = { token, cookieName, iterations: 0 };
  const secretBits = algorithm === 'dir' ? contentBits : WRAPPING_CIPHER.exec(algorithm)?.[1];
  if (secretBits) return { ...plain, takes: 'secret', secretBytes: Number(secretBits) / 8 };
  if (BY_PASSWORD.test(algorithm)) return { ...plain, takes: 'secret', iterations: iterationsOf(token) };
  if (BY_RSA.test(algorithm)) return { ...plain, takes: 'RSA' };
  if (BY_CURVE.test(algorithm)) {
    if (CURVES.includes(curveOf(token))) return { ...plain, takes: 'curve' };
    throw new InputError(`The token's curve is not supported. ${CURVES.join(', ')} are.`);
  }
  throw new InputError(
    algorithm === 'RSA1_5'
      ? 'RSA1_5 cannot be decrypted: it is unsafe, and WebCrypto does not have it. Have the issuer use RSA-OAEP.'
      : "The token's alg is not supported. dir, AES key wrapping, PBES2, RSA-OAEP and ECDH-ES are.",
  );
}

/** The test of a key against the token. A key that fits opens it with `decryptToken`. */
export function decryptionKeyTest(encrypted: EncryptedToken): KeyTest {
  const fits = (attempt: Promise<unknown>): Promise<boolean> =>
    attempt.then(Boolean, (error) => error instanceof UnreadableContent);
  return encrypted.takes === 'secret'
    ? { takes: 'secret', fits: (secret) => fits(withSecret(encrypted, secret, true)) }
    : { takes: 'pair', fits: async (key) => suits(encrypted, key) && fits(withPrivateKey(encrypted, key)) };
}

/** The reason holds nothing of the token or key. Throws for a key or a token that cannot be read. */
export async function decryptToken(
  encrypted: EncryptedToken,
  given: KeyInput,
): Promise<Decryption | { reason: string }> {
  const exact = await withInput(encrypted, given);
  if ('plaintext' in exact || readKeyInput(given).kind !== 'secret') return exact;
  // Verify refuses a key in the wrong form. Here it is accepted, since the user wants to see the claims.
  const unmarked = withoutMark(given.bytes) ?? given.bytes;
  const slips = slipsOf(Uint8Array.from(unmarked));
  if (unmarked !== given.bytes) slips.unshift({ steps: [], bytes: Uint8Array.from(unmarked) });
  for (const { steps, bytes } of slips.slice(0, ITERATION_BUDGET / Math.max(1, encrypted.iterations))) {
    const outcome = await withInput(encrypted, {
      from: steps.length > 0 ? 'typed' : given.from,
      bytes,
    }).catch((error: unknown) => {
      if (error instanceof UnreadableContent || !(error instanceof InputError)) throw error;
    });
    if (outcome && 'plaintext' in outcome) return { ...outcome, steps: steps.join(' and ') || undefined };
  }
  return exact;
}

/** The key was right, but what it decrypted cannot be read. */
class UnreadableContent extends InputError {}

async function withInput(
  encrypted: EncryptedToken,
  input: KeyInput,
): Promise<Decryption | { reason: string }> {
  const material = readKeyInput(input);
  const jwks = material.kind === 'jwk' ? material.keys : [];
  const { algorithm } = encrypted.token;
  if (encrypted.takes === 'secret') {
    const secrets =
      material.kind === 'secret'
        ? [material.bytes]
        : jwks.flatMap(({ k }) => (typeof k === 'string' && base64url.decode(k)) || []);
    for (const secret of secrets.slice(0, ITERATION_BUDGET / Math.max(1, encrypted.iterations))) {
      const opened = await withSecret(encrypted, secret, false);
      if (opened) return opened;
    }
    if (secrets.length === 0)
      return { reason: `${algorithm} needs a shared secret, and this key is not one.` };
    return { reason: whyNotThisSecret(encrypted, secrets) };
  }

  const suited = (await jwksIn(material)).filter((key) => suits(encrypted, key));
  const secret = suited.filter(({ d }) => d !== undefined);
  const unreadable = secret.length === 0 ? unreadableForm(input) : undefined;
  if (unreadable) throw new InputError(unreadable.replace(/ To verify, its public key is enough\.$/, ''));
  const needed = encrypted.takes === 'RSA' ? 'an RSA key' : `a key on ${curveOf(encrypted.token)}`;
  if (suited.length === 0) return { reason: `This token needs ${needed}, and this key is not one.` };
  if (secret.length === 0) return { reason: 'This is a public key, but decrypting needs the private one.' };
  const unusable: unknown[] = [];
  for (const key of secret) {
    const opened = await withPrivateKey(encrypted, key).catch((error: unknown) => {
      if (error instanceof UnreadableContent) throw error;
      unusable.push(error);
    });
    if (opened) return opened;
  }
  // One bad key in a set must not hide the verdict of the others.
  if (unusable.length === secret.length) throw unusable[0];
  return { reason: ANOTHER_KEY };
}

async function withSecret(
  { token, secretBytes, cookieName }: EncryptedToken,
  secret: Uint8Array,
  isSearch: boolean,
): Promise<Decryption | undefined> {
  const plaintext =
    secret.length === (secretBytes ?? secret.length) ? await opened(token, secret) : undefined;
  if (plaintext) return { plaintext };
  for (const derivation of derivationsFor(token, cookieName, { isSearch })) {
    const plaintext = await opened(token, derivedKey(secret, derivation, token));
    if (plaintext) return { plaintext, derivation };
  }
  return undefined;
}

async function withPrivateKey({ token }: EncryptedToken, key: JWK): Promise<Decryption | undefined> {
  // What the JWK says of its purpose does not change what it opens.
  const { alg, use, key_ops, ...numbers } = key;
  if (typeof key.n === 'string' && (base64url.decode(key.n)?.length ?? 0) < MIN_RSA_BYTES) {
    throw new InputError(`The RSA key is shorter than the 2048 bits that ${token.algorithm} requires.`);
  }
  const plaintext = await opened(token, numbers);
  return plaintext && { plaintext };
}

async function opened(token: CompactToken, key: JWK | Uint8Array): Promise<Uint8Array | undefined> {
  try {
    const { plaintext } = await compactDecrypt(token.text, key, {
      keyManagementAlgorithms: [token.algorithm],
      maxPBES2Count: MAX_ITERATIONS,
      maxDecompressedLength: MAX_CREDENTIAL_BYTES,
      crit: criticalExtensions(token),
    });
    return plaintext;
  } catch (error) {
    if (error instanceof JWEDecryptionFailed) return undefined;
    throw inputErrorOf(error);
  }
}

/** jose's own messages may quote the token. */
function inputErrorOf(error: unknown): InputError {
  const { code, name, message = '' } = error as Partial<Error & { code: string }>;
  if (/exceeded the configured limit/.test(message))
    return new UnreadableContent('The key is right, but the content inflates to more than 1 MB.');
  if (/to decompress/.test(message))
    return new UnreadableContent('The key is right, but the content cannot be inflated.');
  if (name === 'NotSupportedError')
    return new InputError("This browser's cryptography does not support the token's algorithm.");
  return new InputError(
    code === 'ERR_JWE_INVALID' || code === 'ERR_JOSE_NOT_SUPPORTED'
      ? 'The token is malformed or cut short, or its header asks for something that is not supported.'
      : DAMAGED_KEY,
  );
}

function whyNotThisSecret({ token, secretBytes, cookieName }: EncryptedToken, secrets: Uint8Array[]): string {
  const fitsInLength = secrets.some(({ length }) => length === (secretBytes ?? length));
  const reason = fitsInLength
    ? ANOTHER_KEY
    : `This token needs a secret of ${secretBytes} bytes, and this one has ${secrets[0]?.length}.`;
  if (derivationsFor(token, cookieName).length === 0) return reason;
  const ownName = cookieName ? '' : ' If the cookie has a name of your own, give it as NAME=TOKEN.';
  return `${reason} Nor does it fit as the secret of Auth.js or NextAuth.${ownName}`;
}

function suits({ takes, token }: EncryptedToken, { kty, crv }: JWK): boolean {
  return takes === 'RSA' ? kty === 'RSA' : crv === curveOf(token);
}

function curveOf({ header }: CompactToken): string {
  const curve = (header.values.epk as JWK | null | undefined)?.crv;
  return typeof curve === 'string' ? curve : '';
}

function iterationsOf({ header: { values } }: CompactToken): number {
  if (typeof values.p2c !== 'number' || !Number.isInteger(values.p2c) || values.p2c < 1)
    throw new InputError("The token's p2c is not a number of iterations.");
  if (values.p2c > MAX_ITERATIONS)
    throw new InputError(
      'The token asks for more than 1,000,000 iterations of PBES2, so it was not decrypted.',
    );
  return values.p2c;
}
