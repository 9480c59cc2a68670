// Compares `iss` and `aud` as JWT libraries do, character by character, and names a near miss.
import type { VerifyFault } from '../../model/verify-fault';
import { shortened } from '../../text/inert';
import { claimsIn, payloadOf, type Claims } from './payload';
import { readSignedToken } from './verify';

export type PartyClaim = 'iss' | 'aud';

/** Any one of a claim's values will do. A claim with none is not checked. */
export type ExpectedClaims = Record<PartyClaim, readonly string[]>;

const PARTIES = {
  iss: { code: 'wrong-issuer', name: 'issuer' },
  aud: { code: 'wrong-audience', name: 'audience' },
} as const;

const DIFFERENCES: [name: string, without: (text: string) => string][] = [
  ['white space around it', (text) => text.trim()],
  ['a trailing slash', (text) => text.replace(/\/{1,8}(?=\s{0,80}$)/, '')],
  ['http for https', (text) => text.replace(/^(\s{0,80})https?:/i, '$1http:')],
  ['letter case', (text) => text.toLowerCase()],
];
const MAX_SHOWN = 200;
const MAX_LISTED = 5;

export function claimFaults(token: string, expected: ExpectedClaims): VerifyFault[] {
  const claims = claimsIn(payloadOf(readSignedToken(token)));
  return (['iss', 'aud'] as const).flatMap((claim) => {
    const [wanted, stated] = [expected[claim], statedIn(claims, claim)];
    if (wanted.length === 0 || stated.some((value) => wanted.includes(value))) return [];
    const { code, name } = PARTIES[claim];
    return { code, message: `Invalid ${name}: ${whatDiffers(claim, claims, wanted)}` };
  });
}

/** The values of the claim that a library compares. `aud` may be a list, and `iss` may not. */
export function partiesOf(token: string, claim: PartyClaim): string[] {
  return statedIn(claimsIn(payloadOf(readSignedToken(token))), claim);
}

/** `a trailing slash and letter case`. Undefined for values that are the same, or differ in more. */
export function nearMiss(first: string, second: string): string | undefined {
  const areAlike = (steps: typeof DIFFERENCES): boolean => {
    const [a, b] = [first, second].map((text) => steps.reduce((rest, [, without]) => without(rest), text));
    return a === b;
  };
  if (first === second || !areAlike(DIFFERENCES)) return undefined;
  const needed = DIFFERENCES.filter((step) => !areAlike(DIFFERENCES.filter((other) => other !== step)));
  // `HTTPS:` for `https:` is undone by either of two steps.
  return needed.map(([name]) => name).join(' and ') || 'letter case';
}

export function quoted(value: string): string {
  return JSON.stringify(shortened(value, MAX_SHOWN));
}

function statedIn(claims: Claims, claim: PartyClaim): string[] {
  const value = claims[claim];
  const values: unknown[] = claim === 'aud' && Array.isArray(value) ? value : [value];
  return values.filter((each) => typeof each === 'string');
}

function whatDiffers(claim: PartyClaim, claims: Claims, wanted: readonly string[]): string {
  const stated = statedIn(claims, claim);
  for (const value of stated) {
    for (const expected of wanted) {
      const miss = nearMiss(value, expected);
      if (miss) {
        return `the token's ${claim} is ${quoted(value)}, not ${quoted(expected)}. They differ only by ${miss}, and libraries compare them exactly.`;
      }
    }
  }
  const list = (values: readonly string[], word: string): string =>
    values.slice(0, MAX_LISTED).map(quoted).join(` ${word} `) +
    (values.length > MAX_LISTED ? ` ${word} others` : '');
  if (stated.length > 0) return `the token's ${claim} is ${list(stated, 'and')}, not ${list(wanted, 'or')}.`;
  const lack =
    claims[claim] === undefined ? `the token has no ${claim}` : `the token's ${claim} holds no string`;
  return `${lack}, but ${list(wanted, 'or')} is expected.`;
}
