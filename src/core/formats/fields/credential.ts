// Which fields are credentials, and what each says together with the fields beside it.
import { notesOf, warning } from '../../model/card';
import type { Match } from '../../model/credential';
import type { Window } from '../../model/window';
import { matchAt } from '../../text/range';
import { DAY } from '../../time/duration';
import { formatUtc } from '../../time/format-instant';
import { datesIn, shiftedDate, type WrittenDate } from '../../time/written-dates';
import type { Details, ExpiringCredential, ExpiryKind } from '../expiry/credential';
import { dateRenewer } from '../expiry/date-renewer';
import { expiryKind } from '../expiry/kind';
import { endsTooEarly } from '../expiry/stated-times';
import { builtDatesIn } from './built-dates';
import type { Role } from './keys';
import { groupId, type Field } from './scopes';
import { readDuration, readTime, type FieldTime } from './values';

export const EXPIRY_FIELD = expiryKind({
  id: 'expiry-field',
  name: 'Expiry field',
  advice: 'Refresh it.',
  recorded: true,
  renewer: dateRenewer,
  answers: {
    start: '`nbf`, `not_before` or `valid_from` in the same object',
    length: 'until the value, or an issue time + `expires_in`',
    clock: 'the reader’s; epoch s, ms, µs or ns by size, or ISO 8601',
    edge: 'not established',
  },
});

/** The end of a published document. Its readers act on it, so unlike a recorded field it is reported as expired. */
export const DOCUMENT_END: ExpiryKind = { ...EXPIRY_FIELD, advice: 'Publish a later date.', recorded: false };

interface TimedField {
  field: Field;
  time: FieldTime;
}

interface Beginnings {
  start?: TimedField;
  issued?: TimedField;
}

const NO_START =
  'There is no issue time beside it. The length counts from when the response was made, which is not recorded.';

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

/** A field that states the end itself. */
function endCredential(text: string, end: TimedField, beginnings: Beginnings): ExpiringCredential {
  const { field, time } = end;
  const { unit } = time;
  const times = [end, beginnings.start, beginnings.issued];
  const stated = credential(text, field, beginnings, { end: time.ms, clock: notationOf(end) }, () => ({
    subtitle: field.written,
    arithmetic: `${field.written} ${field.literal}${unit ? ` ${unit.symbol} after 1970` : ''} = ${formatUtc(time.ms)}`,
    notes: notesOf(
      zoneNote(times),
      field.name === 'exp' &&
        unit &&
        unit.symbol !== 's' &&
        warning(`This is in ${unit.name}, but in a JWT exp is read as seconds.`),
    ),
  }));
  // A time with no zone, or a bare date, may be a day off without any slip.
  const isVague = times.some((timed) => timed?.time.zoneless);
  const suspicion = endsTooEarly({ ...stated.window, end: time.ms + (isVague ? DAY : 0) });
  return { ...stated, suspicion, endDates: () => endDateIn(text, end) };
}

function notationOf({ field, time }: TimedField): string {
  if (time.unit) return `epoch ${time.unit.name}, judging by its size`;
  if (field.isConverted) return 'a date in code';
  return field.cellDate ? 'a spreadsheet’s date' : 'ISO 8601';
}

/** A call may also hold a layout, such as Go's `2006-01-02`, and may put the date in a zone. */
function endDateIn(text: string, { field: { cellDate, literal = '' }, time }: TimedField): WrittenDate[] {
  if (cellDate) return [shiftedDate(cellDate, text.indexOf(literal))];
  return [...datesIn(text), ...builtDatesIn(text)]
    .filter(({ ms }) => Math.abs(ms - time.ms) < 2 * DAY)
    .slice(0, 1);
}

/** A field that states a length, which counts from the issue time if there is one. */
function lengthCredential(
  text: string,
  field: Field,
  lengthMs: number,
  beginnings: Beginnings,
): ExpiringCredential {
  const { start, issued } = beginnings;
  const clock = 'a length in seconds';
  const subtitle = field.written;
  if (!issued) {
    const details = (): Details => ({ subtitle, notes: [{ text: NO_START }] });
    return credential(text, field, beginnings, { end: 'unknown', lengthMs, clock }, details);
  }
  const end = issued.time.ms + lengthMs;
  return credential(text, field, beginnings, { end, clock }, () => ({
    subtitle,
    arithmetic: `${issued.field.written} ${issued.field.literal} + ${subtitle} ${field.literal} s = ${formatUtc(end)}`,
    endIsDerived: true,
    notes: notesOf(zoneNote([start, issued])),
  }));
}

function credential(
  text: string,
  { written }: Field,
  { start, issued }: Beginnings,
  ending: Pick<Window, 'end' | 'lengthMs' | 'clock'>,
  details: () => Details,
): ExpiringCredential {
  const window: Window = {
    start: start?.time.ms,
    issued: issued?.time.ms,
    edge: 'not-established',
    ...ending,
  };
  return { kind: EXPIRY_FIELD, text, label: () => written, window, details };
}

function zoneNote(times: (TimedField | undefined)[]): string {
  const names = times.flatMap((timed) => (timed?.time.zoneless ? [timed.field.written] : [])).join(' and ');
  return names && `No time zone in ${names}: read here as UTC, but local time may be meant.`;
}
