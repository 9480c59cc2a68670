import { notesOf, warning, type Note } from '../../model/card';
import type { Window } from '../../model/window';
import { SECOND, YEAR } from '../../time/duration';
import { formatUtc, formatYear } from '../../time/format-instant';
import { endsTooEarly } from '../expiry/stated-times';
import type { Claims } from './payload';

const JWT_RULES = { clock: "epoch seconds, on the verifier's clock", edge: 'refused' } as const;

export const UNKNOWN_WINDOW: Window = { ...JWT_RULES, end: 'unknown' };

const ZERO_END =
  'Verifiers disagree on exp 0: jsonwebtoken, jose and PyJWT call it expired, but Go’s jwt-go takes it for no expiry.';

const FINER_UNITS = [
  { name: 'milliseconds', perSecond: 1e3, divisor: '1,000' },
  { name: 'microseconds', perSecond: 1e6, divisor: '1,000,000' },
  { name: 'nanoseconds', perSecond: 1e9, divisor: '1,000,000,000' },
];

/** Always seconds, however large, as verifiers read it. A string of digits counts, as it does in PyJWT. */
export function numericDate(value: unknown): number | undefined {
  const isNumeric =
    typeof value === 'number' || (typeof value === 'string' && /^-?\d+(?:\.\d+)?$/.test(value));
  // The small addend keeps a binary fraction such as .123 from rounding down to .122.
  return isNumeric ? Math.floor(Number(value) * SECOND + 0.0005) : undefined;
}

export function jwtWindow({ exp, nbf, iat }: Claims): Window {
  const end = exp === undefined ? 'never' : (numericDate(exp) ?? 'unknown');
  return { start: numericDate(nbf), issued: numericDate(iat), end, ...JWT_RULES };
}

export function jwtSuspicion(claims: Claims, window: Window): string | undefined {
  if (claims.exp !== undefined && typeof claims.exp !== 'number') {
    return 'Its exp is not a JSON number, which most verifiers refuse. Write epoch seconds, without quotes.';
  }
  const tooEarly = endsTooEarly(window);
  return wrongUnit(claims, 'exp') ?? (tooEarly && (wrongStartUnit(claims) ?? tooEarly));
}

/** Slips that a hover should mention, though they raise no problem. */
export function jwtTimeNotes(claims: Claims, window: Window): Note[] {
  const { issued, end } = window;
  if (claims.exp === 0) return [warning(ZERO_END)];
  if (jwtSuspicion(claims, window)) return [];
  const isLength = typeof end === 'number' && end > 0 && end < 2 * YEAR;
  return notesOf(
    wrongStartUnit(claims),
    end === issued && 'It ends as it is issued. In jsonwebtoken, expiresIn: "120" with quotes means 120 ms.',
    isLength && 'Its exp looks like a length, but it counts from 1970.',
  ).map(({ text }) => warning(text));
}

function wrongStartUnit(claims: Claims): string | undefined {
  return wrongUnit(claims, 'nbf') ?? wrongUnit(claims, 'iat');
}

function wrongUnit(claims: Claims, name: 'exp' | 'nbf' | 'iat'): string | undefined {
  const read = numericDate(claims[name]);
  if (read === undefined) return undefined;
  // The years 2001 to 2255. That leaves out each deliberate "never": all nines, 2^53, 2^63, a power of ten.
  const unit = FINER_UNITS.find(({ perSecond }) => read / perSecond > 1e12 && read / perSecond < 9e12);
  if (!unit) return undefined;
  const meant = formatUtc(Math.floor(read / unit.perSecond));
  return `Its ${name} is in ${unit.name}: verifiers read ${formatYear(read)}, where ${meant} was probably meant. Divide it by ${unit.divisor}.`;
}
