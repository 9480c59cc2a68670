import { InputError } from '../../../input-error';
import { H64, H64_DIGITS, HEX, runEnd, type Codec } from '../codecs/encodings';
import type { OptionSpec, OptionValues } from './options';

export interface SaltSpec {
  /** `text`: the characters are the salt. `crypt`: the same, within crypt(3)'s alphabet. */
  form: Codec | 'text' | 'crypt';
  /** In bytes. It is fixed unless a range is given. */
  size: number;
  range?: [min: number, max: number];
  /** How an explicit salt is given. The default is "as the hash writes it". */
  givenAs?: string;
}

const AS_WRITTEN = 'as the hash writes it';

export function saltOptions({ form, size, range, givenAs = AS_WRITTEN }: SaltSpec): OptionSpec[] {
  const explicit = {
    name: 'salt',
    meaning: `a fixed salt, ${givenAs}, to reproduce another library's output`,
  };
  if (!range) return [explicit];
  const meaning = `salt size in ${typeof form === 'string' ? 'characters' : 'bytes'}`;
  return [{ name: 'saltSize', meaning, default: size, min: range[0], max: range[1] }, explicit];
}

/** The explicit salt, checked, or else a random one. */
export function chooseSalt(scheme: string, spec: SaltSpec, option: OptionValues): string {
  const { form, size, range: [min, max] = [size, size], givenAs = AS_WRITTEN } = spec;
  if (!option.isGiven('salt')) return randomSalt(form, spec.range ? option.number('saltSize') : size);

  const salt = option.text('salt');
  const given = sizeOf(form, salt);
  if (given !== undefined && given >= min && given <= max) return salt;
  const amount = min === max ? `${min}` : `${min} to ${max}`;
  const alphabet = (typeof form === 'string' ? H64 : form).alphabet.replace('\\', '');
  const expected =
    form === 'text'
      ? `${amount} printable ASCII characters, without $ or quotes`
      : form === 'crypt'
        ? `${amount} characters of ${alphabet}`
        : `${amount} bytes, ${givenAs} (${form.encode(new Uint8Array(size)).length} characters of ${alphabet} for ${size} bytes, with no spare bit set)`;
  throw new InputError(`salt of ${scheme} must be ${expected}.`);
}

function sizeOf(form: SaltSpec['form'], salt: string): number | undefined {
  if (form === 'text') return /[^ -~]|[$'"`]/.test(salt) ? undefined : salt.length;
  if (runEnd(form === 'crypt' ? H64 : form, salt, 0) < salt.length) return undefined;
  if (form === 'crypt') return salt.length;
  const bytes = form.decode(salt);
  return bytes && (form.caseless || form.encode(bytes) === salt) ? bytes.length : undefined;
}

export function randomSalt(form: SaltSpec['form'], size: number): string {
  if (typeof form !== 'string') return form.encode(crypto.getRandomValues(new Uint8Array(size)));
  // Frameworks draw letters and digits only. Over 32 bits, the bias of the remainder is negligible.
  const alphabet = form === 'crypt' ? H64_DIGITS : H64_DIGITS.slice(2);
  const draws = crypto.getRandomValues(new Uint32Array(size));
  return Array.from(draws, (draw) => alphabet.charAt(draw % alphabet.length)).join('');
}

/** For a salt that shares a field with the digest, and so has no text of its own. */
export function packedSalt(size: number, range?: SaltSpec['range']): SaltSpec {
  return { form: HEX, size, range, givenAs: 'in hex' };
}
