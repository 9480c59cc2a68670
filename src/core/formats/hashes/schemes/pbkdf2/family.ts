import type { Bytes } from '../../../../text/bytes';
import type { Codec } from '../../codecs/encodings';
import { workOption, type OptionSpec, type OptionValues } from '../../creation/options';
import type { Fields } from '../../format';
import { decodedSalt, inRange, textSalt } from '../../layout/damage';
import { PBKDF2_MINIMUM } from '../../owasp';
import { DIGEST_BYTES, type DigestName, type Pbkdf2Recipe } from '../../recipe';

export function iterationsOption(digest: DigestName): OptionSpec {
  const meaning = "HMAC iterations; the default is OWASP's minimum for the digest";
  return workOption('iterations', meaning, PBKDF2_MINIMUM[digest]);
}

export function pbkdf2Options(usual: DigestName, choices: DigestName[]): OptionSpec[] {
  return [
    iterationsOption(usual),
    { name: 'digest', meaning: 'the digest of the HMAC', default: usual, choices },
  ];
}

export function chosenWork(option: OptionValues): Omit<Pbkdf2Recipe, 'algorithm' | 'salt'> {
  const digest = option.text('digest') as DigestName;
  return {
    digest,
    iterations: option.isGiven('iterations') ? option.number('iterations') : PBKDF2_MINIMUM[digest],
    keyLength: option.isGiven('keyLength') ? option.number('keyLength') : DIGEST_BYTES[digest],
  };
}

/** The digest that a marker such as `{PBKDF2-SHA256}` names. None means SHA-1. */
export function digestNamedIn(marker: string): DigestName {
  return (/sha[\d-]+/.exec(marker.toLowerCase())?.[0] ?? 'sha1') as DigestName;
}

export function pbkdf2Recipe(
  digest: DigestName,
  iterations: number,
  salt: Bytes,
  keyLength = DIGEST_BYTES[digest],
): Pbkdf2Recipe {
  inRange('the iteration count', iterations, 1);
  return { algorithm: 'pbkdf2', digest, iterations, salt, keyLength };
}

/** From the fields `iterations` and `salt`. */
export function pbkdf2In(
  field: Fields,
  digest: DigestName,
  saltForm: Codec | 'text',
  keyLength?: number,
): Pbkdf2Recipe {
  const salt = saltForm === 'text' ? textSalt(field('salt')) : decodedSalt(field('salt'), saltForm);
  return pbkdf2Recipe(digest, Number(field('iterations')), salt, keyLength);
}
