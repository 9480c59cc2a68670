import type { Match } from '../../model/credential';
import type { Detector, Family } from '../../model/detector';
import type { ExpiringCredential } from '../expiry/credential';
import {
  endCredential,
  EXPIRY_FIELD,
  lengthCredential,
  type Beginnings,
  type TimedField,
} from './credential';
import type { Role } from './keys';
import { readFields } from './read-fields';
import { groupId, type Field } from './scopes';
import { readDuration, readTime } from './values';

/** Far enough to pass the tokens that stand between the fields of an OAuth response. */
const SIBLING_REACH = 4096;
const REACH = SIBLING_REACH + 256;

/** Quotes, separators and spaces, also escaped, as entities or percent-encoded, or XML attributes. */
const GAP = String.raw`(?:[\s"'\x60:=>\]\\]|&(?:quot|apos|gt|#\w{2,4});|%(?:25)?[23][027ADE]|u00[23][27DE]| (?:xmlns|xsi|type)[^<>]{1,200}>){1,72}`;

/** A type or a conversion before the value: `number = `, `new Date(`. */
const LEAD = String.raw`(?:[a-z][\w .<>[\]|?]{0,47}(?: = |\()["']?){1,3}`;
const TIME = String.raw`(?:[1-9][\d_]{3}|${LEAD}[1-9](?:[\d_]{9}|\d{3}-))`;

export const fieldDetector: Detector<ExpiringCredential> = {
  keywords: ['exp', 'taf', 't_a', 't-a', 'dun', 'd_u', 'd-u'],
  // A digit must follow the key, which rules out `export`, `expect` and every declaration.
  trigger: new RegExp(
    String.raw`(?:exp(?:ir[a-z_-]{1,16})?|(?<=no)t[_-]?after|(?<=vali)d[_-]?until)${GAP}${TIME}|expires[_-]?in${GAP}(?:${LEAD})?[1-9]`,
  ),
  reach: { before: REACH, after: REACH },
  generic: true,
  find(text) {
    const matches: Match<ExpiringCredential>[] = [];
    for (const field of readFields(text)) {
      const { role, start, end } = field;
      if ((role !== 'end' && role !== 'duration') || start < (matches.at(-1)?.end ?? 0)) continue;
      const credential = (role === 'end' ? fromEnd : fromDuration)(text.slice(start, end), field);
      if (credential) matches.push({ start, end, credential });
    }
    return matches;
  },
};

function fromEnd(text: string, field: Field): ExpiringCredential | undefined {
  const time = readTime(field.literal ?? '');
  if (!time) return undefined;
  // `exp` also means experience and exponent.
  if (field.name === 'exp' && time.unit && !isAmongClaims(field)) return undefined;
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
  return lengthCredential(text, field, lengthMs, {
    start,
    issued: issued ?? timesBeside(field, 'issued', '')[0],
  });
}

function isAmongClaims(field: Field): boolean {
  return (['witness', 'issued', 'start', 'duration'] as const).some((role) =>
    // Any record may have a `created_at`, a saved game too.
    beside(field, role).some(({ name }) => name !== 'createdat'),
  );
}

function beginningsOf(field: Field): Beginnings {
  const issueTimes = timesBeside(field, 'issued');
  const issued = issueTimes.find((timed) => timed.field.name !== 'createdat') ?? issueTimes[0];
  return { start: timesBeside(field, 'start')[0], issued };
}

function timesBeside(field: Field, role: Role, prefix = field.prefix): TimedField[] {
  return beside(field, role, prefix).flatMap((sibling) => {
    const time = readTime(sibling.literal ?? '');
    return time ? [{ field: sibling, time }] : [];
  });
}

function beside(field: Field, role: Role, prefix = field.prefix): Field[] {
  const group = field.siblings.get(groupId(prefix, role)) ?? [];
  return group.filter(({ start }) => Math.abs(start - field.start) <= SIBLING_REACH);
}

export const FIELDS: Family = { kinds: [EXPIRY_FIELD], detectors: [fieldDetector] };
