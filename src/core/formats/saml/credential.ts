import type { Note, Row } from '../../model/card';
import type { Window } from '../../model/window';
import { base64 } from '../../text/base64';
import { formatUtc } from '../../time/format-instant';
import { parseIsoTime, type Instant } from '../../time/parse-instant';
import { datesIn, shiftedDate, type WrittenDate } from '../../time/written-dates';
import { parseCertificate } from '../certificates/x509-certificate';
import type { Details, ExpiringCredential } from '../expiry/credential';
import { dateRenewer } from '../expiry/date-renewer';
import { expiryKind } from '../expiry/kind';
import { endsTooEarly } from '../expiry/stated-times';
import { attributeValues, type Assertion } from './assertions';

export const SAML = expiryKind({
  id: 'saml',
  name: 'SAML assertion',
  advice: 'Get a new one.',
  renewer: dateRenewer,
  answers: {
    start: '`NotBefore`',
    length: 'until the earlier `NotOnOrAfter` of `Conditions` and `SubjectConfirmationData`',
    clock: 'the service provider’s; xs:dateTime',
    edge: 'refused',
  },
});

export const RULES = {
  clock: 'xs:dateTime, on the service provider’s clock',
  edge: 'refused',
} satisfies Partial<Window>;
const BOUNDING_TAGS = ['Conditions', 'SubjectConfirmationData'];
const END_ATTRIBUTE = /(NotOnOrAfter\s{0,8}=\s{0,8}["'])([^"']{0,64})/g;
const ENCRYPTED = 'It is encrypted: only the service provider can read its times.';

interface End extends Instant {
  tag: string;
}

/** Undefined for a template, and for an element of the same name in another vocabulary. */
export function assertionCredential(assertion: Assertion, xml: string): ExpiringCredential | undefined {
  if (assertion.encrypted) {
    const hasCipherText = /^[A-Za-z\d+/]{20}/.test(assertion.texts.get('CipherValue') ?? '');
    return hasCipherText ? unreadableAssertion(xml, 'encrypted', ENCRYPTED) : undefined;
  }
  const ends = BOUNDING_TAGS.flatMap((tag) => endOf(assertion, tag) ?? []);
  if (BOUNDING_TAGS.every((tag) => times(assertion, tag, 'NotOnOrAfter').length === 0)) return undefined;
  const starts = BOUNDING_TAGS.flatMap((tag) => bounds(assertion, tag, 'NotBefore')[0]?.ms ?? []);
  const [issued] = times(assertion, 'Assertion', 'IssueInstant');
  const window: Window = {
    ...RULES,
    start: starts.length > 0 ? Math.max(...starts) : undefined,
    issued: issued?.ms,
    end: ends.length > 0 ? Math.min(...ends.map(({ ms }) => ms)) : 'never',
  };
  return {
    kind: SAML,
    text: xml,
    window,
    suspicion: endsTooEarly(window),
    details: () => detailsOf(assertion, ends, xml),
    endDates: () => endDatesIn(xml, window),
  };
}

/** Each `NotOnOrAfter` and `SessionNotOnOrAfter`, but for a subject confirmation that ended before the others. */
export function endDatesIn(xml: string, { end }: Window): WrittenDate[] {
  return Array.from(xml.matchAll(END_ATTRIBUTE))
    .flatMap(({ 1: name = '', 2: value = '', index }) =>
      datesIn(value).map((date) => shiftedDate(date, index + name.length)),
    )
    .filter(({ ms }) => ms >= Number(end));
}

export function unreadableAssertion(text: string, subtitle: string, why: string): ExpiringCredential {
  return {
    kind: SAML,
    text,
    window: { ...RULES, end: 'unknown' },
    details: () => ({ subtitle, notes: [{ text: why }] }),
  };
}

function endOf(assertion: Assertion, tag: string): End | undefined {
  const latest = bounds(assertion, tag, 'NotOnOrAfter').at(-1);
  return latest && { ...latest, tag };
}

/**
 * Earliest first. Of several subject confirmations any one suffices (SAML Core §2.4.1), so the widest
 * counts, and one that states no such time lifts the bound.
 */
function bounds(assertion: Assertion, tag: string, attribute: string): Instant[] {
  const stated = times(assertion, tag, attribute).sort((a, b) => a.ms - b.ms);
  const alternatives = Math.max(
    ...[tag, tag.replace(/Data$/, '')].map((name) => assertion.tags.get(name)?.length ?? 0),
  );
  return stated.length < alternatives ? [] : stated;
}

function times(assertion: Assertion, tag: string, attribute: string): Instant[] {
  return attributeValues(assertion, tag, attribute).flatMap((value) => parseIsoTime(value) ?? []);
}

function detailsOf(assertion: Assertion, ends: End[], xml: string): Details {
  const { texts } = assertion;
  const rows: Row[] = [
    { label: 'Subject', value: texts.get('NameID') ?? texts.get('NameIdentifier') ?? '' },
    { label: 'Audience', value: texts.get('Audience') ?? '' },
    {
      label: 'Issuer',
      value: texts.get('Issuer') ?? attributeValues(assertion, 'Assertion', 'Issuer').join(),
    },
  ];
  const [first, second] = ends.toSorted((a, b) => a.ms - b.ms);
  const later =
    second && second.ms !== first?.ms ? `, before that of ${second.tag}, ${formatUtc(second.ms)}` : '';
  return {
    arithmetic: first && `NotOnOrAfter of ${first.tag}${later}`,
    endIsDerived: later !== '',
    rows: rows.filter(({ value }) => value),
    blocks: [{ title: 'Assertion', language: 'xml', text: xml }],
    notes: notesOf(assertion, ends),
  };
}

function notesOf(assertion: Assertion, ends: End[]): Note[] {
  const notes: Note[] = [];
  if (ends.some(({ zoneless }) => zoneless)) {
    notes.push({
      text: 'NotOnOrAfter has no zone. SAML means UTC, but a parser may take local time.',
      warning: true,
    });
  }
  const confirmations = 'SubjectConfirmationData';
  if (times(assertion, confirmations, 'NotOnOrAfter').length > 0 && !endOf(assertion, confirmations)) {
    notes.push({ text: 'One SubjectConfirmation has no end, so the end of another does not count.' });
  }
  const [session] = times(assertion, 'AuthnStatement', 'SessionNotOnOrAfter');
  if (session) {
    notes.push({
      text: `SessionNotOnOrAfter (${formatUtc(session.ms)}) limits the login, not the assertion.`,
      below: true,
    });
  }
  const der = base64.decode((assertion.texts.get('X509Certificate') ?? '').replace(/\s/g, ''));
  const signer = der && parseCertificate(der);
  if (signer)
    notes.push({
      text: `Its signing certificate has its own end: ${formatUtc(signer.notAfter)}.`,
      below: true,
    });
  return notes;
}
