// The sample's chain. Its keys are made on the spot, so that no two users share an authority.
import { concatBytes } from '@noble/hashes/utils.js';
import { timeElement } from '../formats/certificates/signed-object';
import { jksDigest } from '../formats/stores/jks-digest';
import { ecdsa, signatureBy } from '../keys/certificate-signature';
import { TAG } from '../keys/der';
import { derElement, derInteger, derOid } from '../keys/der-writing';
import { pemText } from '../keys/pem';
import { utf8Bytes, type Bytes } from '../text/bytes';
import { DAY } from '../time/duration';

export const STORE_PASSWORD = 'changeit';

export interface SampleChain {
  /** The server's certificate, then the authority's, in PEM as the keys are. */
  chain: string;
  serverKey: string;
  authorityKey: string;
  /** A JKS file that holds the authority. */
  trustStore: Uint8Array;
}

interface Subject {
  name: string;
  keys: CryptoKeyPair;
}

const sequence = (...parts: ArrayLike<number>[]): Bytes => derElement(TAG.sequence, ...parts);
const [UTF8_STRING, DNS_NAME, VERSION_FIELD, EXTENSIONS_FIELD] = [0x0c, 0x82, 0xa0, 0xa3];
const TRUE = [1, 1, 0xff];

/** Both certificates end in twelve days. */
export async function sampleChain(now: number): Promise<SampleChain> {
  const [authority, server] = [await subjectNamed('Sample CA'), await subjectNamed('localhost')];
  const validity = sequence(timeElement(now - 353 * DAY), timeElement(now + 12.5 * DAY));
  const isAuthority = sequence(derOid('2.5.29.19'), TRUE, derElement(TAG.octetString, sequence(TRUE)));
  const hosts = sequence(derElement(DNS_NAME, utf8Bytes(server.name)));
  const isForHosts = sequence(derOid('2.5.29.17'), derElement(TAG.octetString, hosts));

  const root = await issued(1, authority, authority, validity, isAuthority);
  const leaf = await issued(2, server, authority, validity, isForHosts);
  return {
    chain: [leaf, root].map((der) => pemText('CERTIFICATE', der).trim()).join('\n'),
    serverKey: await privatePem(server),
    authorityKey: await privatePem(authority),
    trustStore: trustStoreOf('sample-ca', root),
  };
}

async function subjectNamed(name: string): Promise<Subject> {
  const keys = await crypto.subtle.generateKey({ name: 'ECDSA', namedCurve: 'P-256' }, true, ['sign']);
  return { name, keys };
}

async function privatePem({ keys }: Subject): Promise<string> {
  const der = await crypto.subtle.exportKey('pkcs8', keys.privateKey);
  return pemText('PRIVATE KEY', new Uint8Array(der)).trim();
}

async function issued(
  serial: number,
  subject: Subject,
  issuer: Subject,
  validity: Bytes,
  extension: Bytes,
): Promise<Bytes> {
  const nameOf = ({ name }: Subject): Bytes =>
    sequence(derElement(TAG.set, sequence(derOid('2.5.4.3'), derElement(UTF8_STRING, utf8Bytes(name)))));
  const ecdsaWithSha256 = sequence(derOid('1.2.840.10045.4.3.2'));
  const body = sequence(
    derElement(VERSION_FIELD, derInteger(2)),
    derInteger(serial),
    ecdsaWithSha256,
    nameOf(issuer),
    validity,
    nameOf(subject),
    new Uint8Array(await crypto.subtle.exportKey('spki', subject.keys.publicKey)),
    derElement(EXTENSIONS_FIELD, sequence(extension)),
  );
  const key = await crypto.subtle.exportKey('jwk', issuer.keys.privateKey);
  const signature = await signatureBy(key, ecdsa('SHA-256'), body);
  return sequence(body, ecdsaWithSha256, derElement(TAG.bitString, [0], signature));
}

/** The magic number, version 2, one entry of type 2 with no date, and a digest under the password. */
function trustStoreOf(alias: string, certificate: Bytes): Uint8Array {
  const int = (value: number): Uint8Array => Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);
  const text = (value: string): Uint8Array => Uint8Array.of(0, value.length, ...utf8Bytes(value));
  const entry = [int(2), text(alias), int(0), int(0), text('X.509'), int(certificate.length), certificate];
  const body = concatBytes(int(0xfeedfeed), int(2), int(1), ...entry);
  return concatBytes(body, jksDigest(STORE_PASSWORD, body));
}
