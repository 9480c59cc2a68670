import type { Match } from '../../model/credential';
import { matchAt } from '../../text/range';
import type { ExpiringCredential } from '../expiry/credential';
import {
  DOCUMENT_END,
  endCredential,
  lengthCredential,
  type Beginnings,
  type TimedField,
} from './credential';
import type { Role } from './keys';
import { groupId, type Field } from './scopes';
import { readDuration, readTime, type FieldTime } from './values';

/** Far enough to pass the tokens that stand between the fields of an OAuth response. */
export const SIBLING_REACH = 4096;

/** Inside the start tag of SAML metadata: `EntitiesDescriptor`, `EntityDescriptor` or that of a role. */
const IN_DESCRIPTOR = /(?<=<(?:[\w.-]{1,40}:)?\w{1,32}Descriptor\s[^<>]{0,4000})/y;

/** The credential of each field that states an end or a length. */
export function matchesOf(fields: Field[], text: string): Match<ExpiringCredential>[] {
  const matches: Match<ExpiringCredential>[] = [];
  for (const field of fields) {
    const { role, start, end } = field;
    if ((role !== 'end' && role !== 'duration') || start < (matches.at(-1)?.end ?? 0)) continue;
    const credential = (role === 'end' ? fromEnd : fromDuration)(text.slice(start, end), field);
    if (!credential) continue;
    if (field.written === 'validUntil' && matchAt(IN_DESCRIPTOR, text, start)) credential.kind = DOCUMENT_END;
    matches.push({ start, end, credential });
  }
  return matches;
}

function fromEnd(text: string, field: Field): ExpiringCredential | undefined {
  const time = timeOf(field);
  if (!time) return undefined;
  // `exp` also means experience and exponent, and in a test "expected".
  if (field.name === 'exp' && (time.unit || field.isConverted) && !field.isClaim && !isAmongClaims(field))
    return undefined;
  // The Azure CLI writes `expiresOn` in local time, and the same moment as `expires_on`.
  const isExactTwin = (other: TimedField): boolean => other.field.name === field.name && !other.time.zoneless;
  if (time.zoneless && timesBeside(field, 'end').some(isExactTwin)) return undefined;
  return endCredential(text, { field, time }, beginningsOf(field));
}

function fromDuration(text: string, field: Field): ExpiringCredential | undefined {
  const lengthMs = readDuration(field.literal ?? '');
  // Microsoft's `ext_expires_in` is a grace period of the same token.
  if (lengthMs === undefined || field.prefix === 'ext' || timesBeside(field, 'end').length > 0)
    return undefined;
  const { start, issued } = beginningsOf(field);
  // `refresh_expires_in` shares the issue time of its response.
  const from = issued ?? timesBeside(field, 'issued', '')[0];
  return lengthCredential(text, field, lengthMs, { start, issued: from });
}

/** An `iat` takes no prefix, so it also serves `token_expires_at`. */
function claimedIssue(field: Field): TimedField | undefined {
  return timesBeside(field, 'issued', '').find((timed) => timed.field.name === 'iat');
}

function timeOf({ cellDate, literal }: Field): FieldTime | undefined {
  return cellDate ?? readTime(literal ?? '');
}

function isAmongClaims(field: Field): boolean {
  return (['witness', 'issued', 'start', 'duration'] as const).some((role) =>
    // Any record may have a `created_at`, a saved game too.
    beside(field, role).some(({ name }) => name !== 'createdat'),
  );
}

function beginningsOf(field: Field): Beginnings {
  const issueTimes = timesBeside(field, 'issued');
  const issued =
    issueTimes.find((timed) => timed.field.name !== 'createdat') ?? issueTimes[0] ?? claimedIssue(field);
  return { start: timesBeside(field, 'start')[0], issued };
}

function timesBeside(field: Field, role: Role, prefix = field.prefix): TimedField[] {
  return beside(field, role, prefix).flatMap((sibling) => {
    const time = timeOf(sibling);
    return time ? [{ field: sibling, time }] : [];
  });
}

function beside(field: Field, role: Role, prefix = field.prefix): Field[] {
  const group = field.siblings.get(groupId(prefix, role)) ?? [];
  return group.filter(({ start }) => Math.abs(start - field.start) <= SIBLING_REACH);
}
