import type { Bytes } from '../../../../text/bytes';
import type { OptionSpec, OptionValues } from '../../creation/options';
import { inRange } from '../../layout/damage';
import { PBKDF2_MINIMUM } from '../../owasp';
import { DIGEST_BYTES, type DigestName, type Pbkdf2Recipe } from '../../recipe';

export function iterationsOption(digest: DigestName): OptionSpec {
  const usual = PBKDF2_MINIMUM[digest];
  const meaning = "HMAC iterations; the default is OWASP's minimum for the digest";
  return { name: 'iterations', meaning, default: usual, min: 1, max: 2 ** 31 - 1, work: true };
}

export function pbkdf2Options(usual: DigestName, choices: DigestName[]): OptionSpec[] {
  return [
    iterationsOption(usual),
    { name: 'digest', meaning: 'the digest of the HMAC', default: usual, choices },
  ];
}

export function chosenWork(option: OptionValues): {
  digest: DigestName;
  iterations: number;
  keyLength: number;
} {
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
  return {
    algorithm: 'pbkdf2',
    digest,
    iterations: inRange('the iteration count', iterations, 1),
    salt,
    keyLength,
  };
}
