import type { Bytes } from '../../../text/bytes';
import { digestOf } from '../algorithms/digests';
import { BCRYPT_KEY_BYTES, type BcryptVariant } from '../recipe';

/** A way in which some library computes plain bcrypt differently. */
interface Quirk {
  id: string;
  /** An input for which our bcrypt gives that library's result. Undefined where the quirk cannot arise. */
  imitate: (variant: BcryptVariant, password: Bytes) => [BcryptVariant, Bytes] | undefined;
  /** Explains a mismatch. */
  message: string;
  /** Qualifies a match that the library would refuse. Absent where the quirk is an option, not a default. */
  note?: string;
}

export const BCRYPT_QUIRKS: Quirk[] = [
  {
    id: 'nul-ends-password',
    imitate: (variant, password) =>
      password.includes(0) ? [variant, password.subarray(0, password.indexOf(0))] : undefined,
    message: 'It matches up to the first NUL byte, where libxcrypt, PHP and Perl end a password.',
    note: 'The NUL byte was read as data, but libxcrypt, PHP and Perl stop at it, and Ruby and Python refuse it.',
  },
  {
    id: '2a-length-wraparound',
    imitate: (variant, password) =>
      variant === '2a' && password.length >= 255
        ? ['2', password.subarray(0, (password.length + 1) % 256 || 1)]
        : undefined,
    message:
      'It matches in npm bcrypt and old OpenBSD, where the length of a $2a$ password wraps around at 255 bytes.',
    note: 'npm bcrypt and old OpenBSD refuse it, because there the length of a $2a$ password wraps around at 255 bytes.',
  },
  {
    id: '2a-no-countermeasure',
    imitate: (variant, password) => (variant === '2a' ? ['2b', password] : undefined),
    message:
      'It matches in npm bcrypt, OpenBSD and others that lack the $2a$ countermeasure of libxcrypt and PHP.',
    note: 'It needs the $2a$ countermeasure of libxcrypt, PHP, Ruby and Perl, which npm bcrypt and OpenBSD lack.',
  },
  {
    id: '2x-label-without-bug',
    imitate: (variant, password) => (variant === '2x' ? ['2b', password] : undefined),
    message: "It matches without the bug that $2x$ stands for, as favre's Java bcrypt computes it.",
    note: 'It needs the sign-extension bug of $2x$, which only libxcrypt, PHP, Ruby and Perl reproduce.',
  },
  {
    id: 'favre-sha512',
    // Before 0.10 its limit was one byte lower.
    imitate: (_, password) =>
      password.length >= BCRYPT_KEY_BYTES ? ['2b', digestOf('sha512', password)] : undefined,
    message:
      "It matches after SHA-512, which favre's Java bcrypt applies to a long password under hashSha512.",
  },
  {
    id: 'favre-no-terminator',
    imitate: (variant, password) => (variant === '2y' ? ['2', password] : undefined),
    message:
      "It matches without the closing NUL, as favre's Java bcrypt computes VERSION_2Y_NO_NULL_TERMINATOR.",
  },
];
