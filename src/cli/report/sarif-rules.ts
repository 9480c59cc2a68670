import type { ProblemCode } from '../../core/api/model';

/** GitHub's code scanning wants all three texts of a rule. */
interface Rule {
  short: string;
  why: string;
  help: string;
}

const IF_MEANT = 'If it is harmless, write credlens-ignore on its line.';
const IF_HARMLESS =
  'If it is harmless, run credlens accept on its file, or write credlens-ignore on its line.';

export const RULES: Record<ProblemCode, Rule> = {
  expired: {
    short: 'A token, signed URL, certificate or assertion has ended.',
    why: 'Whatever checks its time now refuses it, though no code has changed.',
    help: `Replace it, or in a test make it at run time. If it is meant to be expired, put "expired" in its name. ${IF_HARMLESS}`,
  },
  expiring: {
    short: 'A credential ends soon.',
    why: 'On that day whatever checks its time will refuse it, though no code has changed.',
    help: `Replace it before then, or in a test make it at run time. ${IF_HARMLESS}`,
  },
  'not-yet-valid': {
    short: "A credential's start is in the future.",
    why: 'It is refused until then.',
    help: `Wait, or check the clock and time zone of its issuer. ${IF_MEANT}`,
  },
  'suspect-time': {
    short: "A credential's times look like a mistake.",
    why: 'A time has the wrong unit or is not a number, the end is before the start, or the service refuses such a lifetime.',
    help: `Correct the time where the credential is made. ${IF_MEANT}`,
  },
  'damaged-hash': {
    short: 'A password hash was cut or mangled.',
    why: 'The right password will not match it.',
    help: `Copy it again from its source, or hash the password again. ${IF_HARMLESS}`,
  },
  'dollar-expansion': {
    short: "The file's language expands the dollar signs of a password hash.",
    why: 'Parts of the hash are read as variables, so the right password will not match.',
    help: `Escape each dollar sign as the message says. ${IF_HARMLESS}`,
  },
  'weak-hash': {
    short: 'A password hash is under the OWASP minimum, or of a broken scheme.',
    why: 'If it leaks, guessing its password is cheap.',
    help: `Hash the password again with credlens hash. ${IF_MEANT}`,
  },
  'outdated-hash': {
    short: 'A password hash differs from the configured scheme or parameters.',
    why: 'It was not made as the credlens.hash settings ask.',
    help: 'Hash the password again with credlens hash, or change the settings.',
  },
  'locked-store': {
    short: "A keystore's certificates are encrypted, and no known password opens it.",
    why: 'When they end is not known.',
    help: 'Give its password in CREDLENS_STORE_PASSWORDS, one password a line.',
  },
  'key-mismatch': {
    short: 'The private key beside a certificate belongs to none of the certificates there.',
    why: 'A server that loads the pair refuses it.',
    help: `Put the certificate with the key that it was issued for. ${IF_HARMLESS}`,
  },
  'over-escaped': {
    short: 'Escapes or quotes around a password hash will reach the verifier as they are.',
    why: 'Nothing removes them in this kind of file, so the right password will not match.',
    help: `Write the hash without them. ${IF_HARMLESS}`,
  },
};
