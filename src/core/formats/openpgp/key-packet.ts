import { md5, sha1 } from '@noble/hashes/legacy.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { concatBytes } from '@noble/hashes/utils.js';
import { hexText } from '../../text/bytes';
import { DAY, SECOND } from '../../time/duration';
import { isPrimaryKey, numberAt, packetAt } from './packets';

export const USE = { certify: 1, sign: 2, encrypt: 4 | 8, authenticate: 32 };

/** A primary key or a subkey (RFC 9580 §5.5). */
export interface KeyPacket {
  version: number;
  created: number;
  /** Only a key before version 4 states its own life. */
  lifeMs?: number;
  /** `RSA 4096`, `Ed25519`. */
  type: string;
  /** What its algorithm can do, for a signature that does not say. */
  uses: number;
  fingerprint: string;
  keyId: string;
}

/** `fields` are those of the public part: a number with its bit count, or bytes with their count; or so many bytes. */
type Algorithm = [name: string, uses: number, fields: ('number' | 'counted')[] | number];

const SIGNS = USE.certify | USE.sign;
const ALGORITHMS: Record<number, Algorithm> = {
  1: ['RSA', SIGNS | USE.encrypt, ['number', 'number']],
  2: ['RSA', USE.encrypt, ['number', 'number']],
  3: ['RSA', SIGNS, ['number', 'number']],
  16: ['ElGamal', USE.encrypt, ['number', 'number', 'number']],
  17: ['DSA', SIGNS, ['number', 'number', 'number', 'number']],
  18: ['ECDH', USE.encrypt, ['counted', 'number', 'counted']],
  19: ['ECDSA', SIGNS, ['counted', 'number']],
  20: ['ElGamal', USE.encrypt, ['number', 'number', 'number']],
  22: ['EdDSA', SIGNS, ['counted', 'number']],
  25: ['X25519', USE.encrypt, 32],
  26: ['X448', USE.encrypt, 56],
  27: ['Ed25519', SIGNS, 32],
  28: ['Ed448', SIGNS, 57],
};

const CURVES: Record<string, string> = {
  '2A8648CE3D030107': 'P-256',
  '2B81040022': 'P-384',
  '2B81040023': 'P-521',
  '2B8104000A': 'secp256k1',
  '2B2403030208010107': 'brainpoolP256r1',
  '2B240303020801010B': 'brainpoolP384r1',
  '2B240303020801010D': 'brainpoolP512r1',
  '2B06010401DA470F01': 'Ed25519',
  '2B060104019755010501': 'Curve25519',
  '2B6571': 'Ed448',
  '2B656F': 'X448',
};

/** Where the key's own numbers begin, by version. Version 5 is GnuPG's, from LibrePGP. */
const MATERIAL_AT: Record<number, number> = { 2: 8, 3: 8, 4: 6, 5: 10, 6: 10 };
const MIN_KEY_BYTES = 38;
const MAX_KEY_BYTES = 8 * 1024;

/** Whether the first 16 bytes begin a key packet of a likely size, version and algorithm. */
export function startsWithKey(head: Uint8Array): boolean {
  const packet = packetAt(head, 0);
  if (!packet || !isPrimaryKey(packet)) return false;
  const { bodyStart, end } = packet;
  const version = head[bodyStart] ?? 0;
  const algorithm = head[bodyStart + (version < 4 ? 7 : 5)] ?? 0;
  const isSized = end - bodyStart >= MIN_KEY_BYTES && end - bodyStart <= MAX_KEY_BYTES;
  return isSized && version in MATERIAL_AT && algorithm in ALGORITHMS;
}

/** Of a secret key only the public part is read. Undefined if it is malformed, or of an unknown version. */
export function parseKeyPacket(body: Uint8Array, isSecret: boolean): KeyPacket | undefined {
  const [version = 0] = body;
  const materialAt = MATERIAL_AT[version];
  if (materialAt === undefined) return undefined;
  const id = body[version < 4 ? 7 : 5] ?? 0;
  const [name, uses, layout] = ALGORITHMS[id] ?? [`algorithm ${id}`, 0, body.length - materialAt];
  const { fields, end } = fieldsOf(body, materialAt, layout);
  if (end > body.length || end <= materialAt) return undefined;

  const publicEnd = version > 4 ? materialAt + numberAt(body, 6, 4) : end;
  let size = '';
  if (typeof layout !== 'number') {
    const curve = layout[0] === 'counted' && (CURVES[hexText(fields[0] ?? new Uint8Array())] ?? '');
    size = curve === false ? String(numberAt(body, materialAt, 2)) : curve;
  }
  return {
    version,
    created: numberAt(body, 1, 4) * SECOND,
    lifeMs: version < 4 ? numberAt(body, 5, 2) * DAY : undefined,
    type: name === 'EdDSA' && size ? size : `${name} ${size}`.trim(),
    uses,
    ...namesOf(isSecret ? body.subarray(0, publicEnd) : body, fields),
  };
}

function fieldsOf(
  body: Uint8Array,
  start: number,
  layout: Algorithm[2],
): { fields: Uint8Array[]; end: number } {
  if (typeof layout === 'number') return { fields: [], end: start + layout };
  let end = start;
  const fields = layout.map((field) => {
    const from = end + (field === 'number' ? 2 : 1);
    end = from + (field === 'number' ? Math.ceil(numberAt(body, end, 2) / 8) : numberAt(body, end, 1));
    return body.subarray(from, end);
  });
  return { fields, end };
}

/** RFC 9580 §5.5.4. */
function namesOf(publicPart: Uint8Array, fields: Uint8Array[]): Pick<KeyPacket, 'fingerprint' | 'keyId'> {
  const [version = 0] = publicPart;
  if (version < 4) {
    const modulus = fields[0] ?? new Uint8Array();
    return { fingerprint: hexText(md5(concatBytes(...fields))), keyId: hexText(modulus.subarray(-8)) };
  }
  const length = [24, 16, 8, 0].map((shift) => (publicPart.length >> shift) & 255);
  const prefix = Uint8Array.of(0x95 + version, ...length.slice(version === 4 ? 2 : 0));
  const fingerprint = hexText((version === 4 ? sha1 : sha256)(concatBytes(prefix, publicPart)));
  return { fingerprint, keyId: version === 4 ? fingerprint.slice(-16) : fingerprint.slice(0, 16) };
}
