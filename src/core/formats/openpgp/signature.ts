import { hexText } from '../../text/bytes';
import { SECOND } from '../../time/duration';
import { lengthAt, numberAt } from './packets';

/** What a signature says of a key (RFC 9580 §5.2). It is not verified. */
export interface SignaturePacket {
  type: number;
  created: number;
  /** A fingerprint or a key ID. */
  issuer?: string;
  /** From the key's creation. Zero means for ever. */
  lifeMs?: number;
  uses?: number;
  isOfPrimaryUser?: boolean;
}

const SUBPACKET = {
  created: 2,
  keyLife: 9,
  issuerId: 16,
  primaryUser: 25,
  keyFlags: 27,
  issuerFingerprint: 33,
};

/** Undefined if it is malformed, or of an unknown version. */
export function parseSignature(body: Uint8Array): SignaturePacket | undefined {
  const [version = 0] = body;
  if (version === 2 || version === 3) {
    const issuer = hexText(body.subarray(7, 15));
    return { type: body[2] ?? 0, created: numberAt(body, 3, 4) * SECOND, issuer };
  }
  if (version < 4 || version > 6) return undefined;

  const size = version === 6 ? 4 : 2;
  const hashedEnd = 4 + size + numberAt(body, 4, size);
  const unhashedEnd = hashedEnd + size + numberAt(body, hashedEnd, size);
  const hashed = subpacketsOf(body.subarray(4 + size, hashedEnd));
  const unhashed = subpacketsOf(body.subarray(hashedEnd + size, unhashedEnd));
  if (unhashedEnd > body.length || !hashed || !unhashed) return undefined;

  // Anyone can add to the unhashed area, so only the issuer is taken from there.
  const either = (type: number): Uint8Array | undefined => hashed.get(type) ?? unhashed.get(type);
  const issuer =
    either(SUBPACKET.issuerFingerprint)?.subarray(1, 33) ?? either(SUBPACKET.issuerId)?.subarray(0, 8);
  const span = (type: number): number | undefined => {
    const value = hashed.get(type);
    return value && numberAt(value, 0, 4) * SECOND;
  };
  return {
    type: body[1] ?? 0,
    created: span(SUBPACKET.created) ?? 0,
    issuer: issuer && hexText(issuer),
    lifeMs: span(SUBPACKET.keyLife),
    uses: hashed.get(SUBPACKET.keyFlags)?.[0],
    isOfPrimaryUser: !!hashed.get(SUBPACKET.primaryUser)?.[0],
  };
}

function subpacketsOf(area: Uint8Array): Map<number, Uint8Array> | undefined {
  const found = new Map<number, Uint8Array>();
  for (let position = 0; position < area.length;) {
    const { size, length } = lengthAt(area, position);
    const start = position + size;
    position = start + length;
    if (length === 0 || position > area.length) return undefined;
    // The top bit marks it as critical.
    found.set((area[start] ?? 0) & 0x7f, area.subarray(start + 1, position));
  }
  return found;
}
