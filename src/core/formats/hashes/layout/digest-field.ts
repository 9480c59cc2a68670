import { memoized } from '../../../memoize';
import { blank, type Encoding } from '../codecs/encodings';
import type { DigestField } from '../format';
import { counted } from '../wording';
import { checkAlphabet, Damage } from './damage';

/** The widths that people give to a password column. */
export const COLUMN_WIDTHS = [20, 30, 32, 40, 45, 50, 60, 64, 80, 100, 128, 255];

/** What producers choose where the key length is free. */
const USUAL_KEY_BYTES = [32, 64, 16, 20, 24, 48, 128, 256];

const lengthsIn = memoized((encoding: Encoding) =>
  memoized((bytes: number) => blank(encoding, bytes).length),
);

export function usualLengths(digest: DigestField): number[] {
  const sizes = 'bytes' in digest ? digest.bytes : (digest.usualBytes ?? USUAL_KEY_BYTES);
  return sizes.map(lengthsIn(digest.encoding));
}

export function cutTo(length: number): string {
  return `it is cut to ${length} characters${COLUMN_WIDTHS.includes(length) ? ', as by a narrow column' : ''}`;
}

/** The bytes that the last field of a hash holds. Throws `Damage`. */
export function measureDigest(digest: DigestField, text: string, hashLength: number): number {
  checkAlphabet('digest', text, digest.encoding);
  if (text === '') throw new Damage('it ends after the salt, with no digest');

  if ('bytes' in digest) {
    const lengths = usualLengths(digest);
    const size = digest.bytes[lengths.indexOf(text.length)];
    if (size !== undefined) {
      if (!digest.encoding.padded || text.replace(/=+$/, '').length === Math.ceil((size * 4) / 3))
        return size;
      throw new Damage('its padding does not fit its length');
    }
    const extra = text.length - (lengths[0] ?? 0);
    const whole = hashLength - extra;
    if (extra > 0)
      throw new Damage(`it has ${counted(extra, 'character')} too many (${hashLength}, not ${whole})`);
    if (extra === -1) throw new Damage(`it is 1 character short (${hashLength}, not ${whole})`);
    throw new Damage(`${cutTo(hashLength)} (a whole one has ${whole})`);
  }

  const { encoding, minBytes } = digest;
  const bytes = encoding.decode(text);
  const isWhole = bytes && (encoding.caseless || encoding.encode(bytes) === text);
  if (isWhole && bytes.length >= minBytes) return bytes.length;
  if (COLUMN_WIDTHS.includes(hashLength)) throw new Damage(cutTo(hashLength));
  if (usualLengths(digest).includes(text.length - 1)) throw new Damage('it has 1 character too many');
  if (usualLengths(digest).includes(text.length)) throw new Damage("the digest's last character was changed");
  throw new Damage(cutTo(hashLength));
}

/** Where the key length is free, a cut or lengthened digest can still be well formed. Names the likely damage. */
export function suspectedDamage(digest: DigestField, text: string, hashLength: number): string | undefined {
  const usual = usualLengths(digest);
  if (usual.includes(text.length)) return undefined;
  if (COLUMN_WIDTHS.includes(hashLength)) return cutTo(hashLength);
  return usual[0] === text.length - 1 ? 'it has 1 character too many' : undefined;
}
