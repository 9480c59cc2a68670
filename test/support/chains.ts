// Makes certificates with Node's cryptography and an ASN.1 writer that the product does not use.
import {
  createECDH,
  createHash,
  createPrivateKey,
  createPublicKey,
  sign,
  X509Certificate,
} from 'node:crypto';
import forge from 'node-forge';
import { CERTIFICATES } from './certificates';

const node = (tag: number, ...parts: (Buffer | string | false | undefined)[]) => {
  const content = Buffer.concat(
    parts.filter(Boolean).map((part) => (typeof part === 'string' ? Buffer.from(part, 'hex') : part)),
  );
  const value = forge.asn1.create(tag & 0xc0, tag & 0x1f, false, content.toString('binary'));
  const der = Buffer.from(forge.asn1.toDer(value).getBytes(), 'binary');
  return der.fill(tag, 0, 1);
};
const sequence = (...parts) => node(0x30, ...parts);
const oid = (text) => node(0x06, Buffer.from(forge.asn1.oidToDer(text).getBytes(), 'binary'));
const integer = (value) => node(0x02, Buffer.of(value));
const nameOf = (text) => sequence(node(0x31, sequence(oid('2.5.4.3'), node(0x0c, Buffer.from(text)))));
const time = (year) =>
  node(year < 2050 ? 0x17 : 0x18, Buffer.from(`${year < 2050 ? String(year).slice(2) : year}0101000000Z`));
const extension = (id, value) => sequence(oid(id), node(0x04, value));
const spki = (key) => createPublicKey(key).export({ type: 'spki', format: 'der' });
const keyId = (key) => createHash('sha1').update(spki(key)).digest();

const SIGNATURES = {
  rsa: sequence(oid('1.2.840.113549.1.1.11'), '0500'),
  ec: sequence(oid('1.2.840.10045.4.3.2')),
  ed25519: sequence(oid('1.3.101.112')),
};
const PURPOSES = { server: '1.3.6.1.5.5.7.3.1', client: '1.3.6.1.5.5.7.3.2', any: '2.5.29.37.0' };
export const USAGE = { sign: 0x80, nonRepudiation: 0x40, encipher: 0x20, certSign: 0x04 };

/** The same for the same seed. There is one RSA key. */
export function keyFrom(seed: string, type = 'ec') {
  const secret = createHash('sha256').update(seed).digest();
  if (type === 'rsa') return createPrivateKey(CERTIFICATES.root.key);
  if (type === 'ed25519') {
    return createPrivateKey({
      key: sequence(integer(0), SIGNATURES.ed25519, node(4, node(4, secret))),
      type: 'pkcs8',
      format: 'der',
    });
  }
  const curve = createECDH('prime256v1');
  curve.setPrivateKey(secret);
  const [d, x, y] = [secret, curve.getPublicKey().subarray(1, 33), curve.getPublicKey().subarray(33)].map(
    (part) => part.toString('base64url'),
  );
  return createPrivateKey({ key: { kty: 'EC', crv: 'P-256', d, x, y }, format: 'jwk' });
}

/** Without an `issuer` it signs itself. Whatever is left out is absent, but for the key identifiers. */
export function certificate(name: string, options = {}) {
  const {
    key = keyFrom(name),
    serial = 1,
    years = [2020, 2090],
    hasIds = true,
    namesSerial,
    isVersion1,
  } = options;
  const { isCa, pathLength, usage, purposes, names, netscapeType, address } = options;
  const issuer = options.issuer ?? { name, key, serial, issuerName: name };
  const alternative = (text) =>
    /^ip:/.test(text) ? node(0x87, text.slice(3)) : node(0x82, Buffer.from(text));
  const extensions = [
    isCa !== undefined &&
      extension(
        '2.5.29.19',
        sequence(isCa && '0101ff', isCa && pathLength !== undefined && integer(pathLength)),
      ),
    usage && extension('2.5.29.15', node(0x03, Buffer.of(0, usage))),
    purposes && extension('2.5.29.37', sequence(...purposes.map((each) => oid(PURPOSES[each])))),
    names && extension('2.5.29.17', sequence(...names.map(alternative))),
    netscapeType && extension('2.16.840.1.113730.1.1', node(0x03, Buffer.of(0, netscapeType))),
    address &&
      extension(
        '1.3.6.1.5.5.7.1.1',
        sequence(sequence(oid('1.3.6.1.5.5.7.48.2'), node(0x86, Buffer.from(address)))),
      ),
    hasIds && extension('2.5.29.14', node(0x04, keyId(key))),
    hasIds &&
      extension(
        '2.5.29.35',
        sequence(
          node(0x80, keyId(issuer.key)),
          namesSerial && node(0xa1, node(0xa4, nameOf(issuer.issuerName))),
          namesSerial && node(0x82, Buffer.of(issuer.serial)),
        ),
      ),
  ].filter((each) => each && !isVersion1);
  const algorithm = SIGNATURES[issuer.key.asymmetricKeyType];
  const body = sequence(
    !isVersion1 && node(0xa0, integer(2)),
    integer(serial),
    algorithm,
    nameOf(issuer.name),
    sequence(...years.map(time)),
    nameOf(name),
    spki(key),
    extensions.length > 0 && node(0xa3, sequence(...extensions)),
  );
  const signature = sign(algorithm === SIGNATURES.ed25519 ? null : 'sha256', body, issuer.key);
  const parsed = new X509Certificate(sequence(body, algorithm, node(0x03, '00', signature)));
  return {
    name,
    key,
    serial,
    issuerName: issuer.name,
    der: parsed.raw,
    pem: parsed.toString(),
    keyPem: key.export({ type: 'pkcs8', format: 'pem' }),
  };
}

export const HOST = 'shop.example.test';
export const ROOT = certificate('Test Root', { isCa: true });
export const INTERMEDIATE = certificate('Test Issuing', { isCa: true, issuer: ROOT });
export const LEAF = certificate(HOST, { isCa: false, names: [HOST], issuer: INTERMEDIATE });
export const pems = (...certificates) => certificates.map(({ pem }) => pem).join('');
