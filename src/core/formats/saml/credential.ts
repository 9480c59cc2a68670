import { notesOf, warning, type Note, type Row } from '../../model/card';
import type { Window } from '../../model/window';
import { base64 } from '../../text/base64';
import { formatUtc } from '../../time/format-instant';
import type { Instant } from '../../time/parse-instant';
import { datesIn, type WrittenDate } from '../../time/written-dates';
import { parseCertificate } from '../certificates/x509-certificate';
import type { Details, ExpiringCredential } from '../expiry/credential';
import { dateRenewer } from '../expiry/date-renewer';
import { expiryKind } from '../expiry/kind';
import { endsTooEarly } from '../expiry/stated-times';
import { attributeValues, timesIn, type Assertion } from './assertions';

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

const RULES = { clock: 'xs:dateTime, on the service provider’s clock', edge: 'refused' } as const;
const BOUNDING_TAGS = ['Conditions', 'SubjectConfirmationData'];
const END_ATTRIBUTE = /(NotOnOrAfter\s{0,8}=\s{0,8}["'])([^"']{0,64})/g;
const ENCRYPTED = 'It is encrypted: only the service provider can read its times.';

type StatedTimes = Pick<Window, 'start' | 'issued' | 'end'>;

interface End extends Instant {
  tag: string;
}

/** Undefined for a template, and for an element of the same name in another vocabulary. */
export function assertionCredential(assertion: Assertion, xml: string): ExpiringCredential | undefined {
  const { tags, texts, encrypted } = assertion;
  if (encrypted) {
    const hasCipherText = /^[A-Za-z\d+/]{20}/.test(texts.get('CipherValue') ?? '');
    return hasCipherText ? unreadableAssertion(xml, 'encrypted', ENCRYPTED) : undefined;
  }
  const ends = BOUNDING_TAGS.flatMap((tag) => endOf(assertion, tag) ?? []);
  if (BOUNDING_TAGS.every((tag) => timesIn(tags.get(tag), 'NotOnOrAfter').length === 0)) return undefined;
  const starts = BOUNDING_TAGS.flatMap((tag) => bounds(assertion, tag, 'NotBefore')[0]?.ms ?? []);
  const [issued] = timesIn(tags.get('Assertion'), 'IssueInstant');
  const times: StatedTimes = {
    start: starts.length > 0 ? Math.max(...starts) : undefined,
    issued: issued?.ms,
    end: ends.length > 0 ? Math.min(...ends.map(({ ms }) => ms)) : 'never',
  };
  return samlCredential(xml, times, () => detailsOf(assertion, ends, xml));
}

export function samlCredential(xml: string, times: StatedTimes, details: () => Details): ExpiringCredential {
  const window: Window = { ...RULES, ...times };
  const endDates = (): WrittenDate[] => endDatesIn(xml, window);
  return { kind: SAML, text: xml, window, suspicion: endsTooEarly(window), details, endDates };
}

/** Each `NotOnOrAfter` and `SessionNotOnOrAfter`, but for a subject confirmation that ended before the others. */
function endDatesIn(xml: string, { end }: Window): WrittenDate[] {
  return Array.from(xml.matchAll(END_ATTRIBUTE))
    .flatMap(({ 1: name = '', 2: value = '', index }) => datesIn(value, index + name.length))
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
function bounds({ tags }: Assertion, tag: string, attribute: string): Instant[] {
  const stated = timesIn(tags.get(tag), attribute).sort((a, b) => a.ms - b.ms);
  const alternatives = Math.max(
    ...[tag, tag.replace(/Data$/, '')].map((name) => tags.get(name)?.length ?? 0),
  );
  return stated.length < alternatives ? [] : stated;
}

function detailsOf(assertion: Assertion, ends: End[], xml: string): Details {
  const { tags, texts } = assertion;
  const issuerAttribute = attributeValues(tags.get('Assertion'), 'Issuer').join();
  const rows: Row[] = [
    { label: 'Subject', value: texts.get('NameID') ?? texts.get('NameIdentifier') ?? '' },
    { label: 'Audience', value: texts.get('Audience') ?? '' },
    { label: 'Issuer', value: texts.get('Issuer') ?? issuerAttribute },
  ];
  const [first, second] = ends.toSorted((a, b) => a.ms - b.ms);
  const later =
    second && second.ms !== first?.ms ? `, before that of ${second.tag}, ${formatUtc(second.ms)}` : '';
  return {
    arithmetic: first && `NotOnOrAfter of ${first.tag}${later}`,
    endIsDerived: later !== '',
    rows: rows.filter(({ value }) => value),
    blocks: [{ title: 'Assertion', language: 'xml', text: xml }],
    notes: assertionNotes(assertion, ends),
  };
}

function assertionNotes({ tags, texts }: Assertion, ends: End[]): Note[] {
  const confirmations = 'SubjectConfirmationData';
  const isLifted =
    timesIn(tags.get(confirmations), 'NotOnOrAfter').length > 0 &&
    !ends.some(({ tag }) => tag === confirmations);
  const [session] = timesIn(tags.get('AuthnStatement'), 'SessionNotOnOrAfter');
  const der = base64.decode((texts.get('X509Certificate') ?? '').replace(/\s/g, ''));
  const signer = der && parseCertificate(der);
  return notesOf(
    ends.some(({ zoneless }) => zoneless) &&
      warning('NotOnOrAfter has no zone. SAML means UTC, but a parser may take local time.'),
    isLifted && 'One SubjectConfirmation has no end, so the end of another does not count.',
    session && {
      text: `SessionNotOnOrAfter (${formatUtc(session.ms)}) limits the login, not the assertion.`,
      below: true,
    },
    signer && {
      text: `Its signing certificate has its own end: ${formatUtc(signer.notAfter)}.`,
      below: true,
    },
  );
}
