// What people give as a key that cannot be read as one, and how to get a key from it.
import { base64 } from '../text/base64';
import { children, derValues, TAG } from './der';

const ENCRYPTED =
  'The private key is encrypted with a passphrase. Decrypt a copy: openssl pkey -in KEY -out plain.pem. To verify, its public key is enough.';
const OPENSSH_PRIVATE =
  'This is an OpenSSH private key, which JWT libraries do not read. Convert a copy of an RSA or ECDSA key to PEM: ssh-keygen -p -m PKCS8 -f COPY. Make an Ed25519 key with openssl genpkey.';
const PKCS12 =
  'This is a PKCS#12 keystore (.p12 or .pfx). Take the key out: openssl pkcs12 -in FILE -nodes -out key.pem.';
const JAVA_STORE =
  'This is a Java keystore. To verify, take the certificate out: keytool -exportcert -rfc. To sign, convert it to PKCS#12 with keytool -importkeystore, and take the key from that.';

const BY_TEXT: [RegExp, string][] = [
  [/BEGIN ENCRYPTED PRIVATE KEY|Proc-Type: ?4,ENCRYPTED/, ENCRYPTED],
  [/BEGIN OPENSSH PRIVATE KEY|^b3BlbnNzaC1rZXktdjE/, OPENSSH_PRIVATE],
  [
    /(?:^|\s)(?:ssh-|ecdsa-sha2-|sk-)\S{1,50} AAAA/,
    'This is an OpenSSH public key, which JWT libraries do not read. Convert an RSA or ECDSA key to PEM: ssh-keygen -e -m PKCS8 -f KEY.pub.',
  ],
  [
    /^---- BEGIN SSH2 /,
    'This is an SSH2 key. Convert it to OpenSSH with ssh-keygen -i, and that to PEM with ssh-keygen -e -m PKCS8.',
  ],
  [
    /^PuTTY-User-Key-File-/,
    'This is a PuTTY key. Convert it: puttygen KEY.ppk -O private-openssh -o key.pem.',
  ],
  [/BEGIN PGP /, 'This is OpenPGP data, which signs no JWT. Give a PEM key, a certificate, a JWK or a JWKS.'],
  [
    /BEGIN (?:NEW )?CERTIFICATE REQUEST/,
    'This is a certificate request. Take its public key out: openssl req -in FILE -pubkey -noout.',
  ],
  [
    /BEGIN (?:PKCS7|CMS)/,
    'This is a PKCS#7 bundle. Take its certificates out: openssl pkcs7 -in FILE -print_certs.',
  ],
  [
    /^k[1-4]\.(?:local|public|secret)\./,
    "This is a PASETO key (PASERK), which signs no JWT. Give the JWT's key.",
  ],
  [/^v[1-4]\.(?:local|public)\./, 'This is a PASETO token, not a key. Give the key that signs the JWT.'],
  [/^eyJ[\w-]+\.[\w-]*\./, 'This is a token, not a key. Give the key that signs it.'],
  [
    /^https?:\/\/\S+$/,
    'This is an address, and CredLens fetches nothing. Save the JWKS to a file, and give that.',
  ],
];

/** A sentence that holds nothing of the input. `text` is the bytes as trimmed text. */
export function whyUnreadable(bytes: Uint8Array, text: string): string | undefined {
  return (
    BY_TEXT.find(([pattern]) => pattern.test(text))?.[1] ??
    binaryForm(bytes) ??
    binaryForm(base64.decode(text.replace(/\s/g, '')) ?? new Uint8Array())
  );
}

function binaryForm(bytes: Uint8Array): string | undefined {
  const magic = Array.from(bytes.subarray(0, 4), (byte) => byte.toString(16)).join('');
  if (magic === 'feedfeed' || magic === 'cececece') return JAVA_STORE;
  const [outer] = derValues(bytes);
  const [first, second] = outer?.tag === TAG.sequence ? children(outer) : [];
  if (first?.tag === TAG.sequence && second?.tag === TAG.octetString) return ENCRYPTED;
  const isVersion3 = first?.tag === TAG.integer && first.content[0] === 3;
  return isVersion3 && second?.tag === TAG.sequence ? PKCS12 : undefined;
}
