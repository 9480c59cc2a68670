import type { Note, Row } from '../../model/card';
import type { Window } from '../../model/window';
import { base64 } from '../../text/base64';
import { formatUtc } from '../../time/format-instant';
import { parseIsoTime, type Instant } from '../../time/parse-instant';
import { parseCertificate } from '../certificates/x509-certificate';
import type { Details, ExpiringCredential } from '../expiry/credential';
import { expiryKind } from '../expiry/kind';
import { endsTooEarly } from '../expiry/stated-times';
import { attributeValues, type Assertion } from './assertions';

export const SAML = expiryKind({
  id: 'saml',
  name: 'SAML assertion',
  advice: 'Get a new one from the identity provider, or fix the clock of the test that reads it.',
  answers: {
    start: '`NotBefore`',
    length: 'until the earlier `NotOnOrAfter` of `Conditions` and `SubjectConfirmationData`',
    clock: 'the service provider’s; xs:dateTime',
    edge: 'refused',
  },
});

const RULES = {
  clock: 'xs:dateTime, on the service provider’s clock',
  edge: 'refused',
} satisfies Partial<Window>;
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
  const ends = ['Conditions', 'SubjectConfirmationData'].flatMap((tag) => endOf(assertion, tag) ?? []);
  if (ends.length === 0) return undefined;
  const [start] = ['Conditions', 'SubjectConfirmationData'].flatMap((tag) =>
    times(assertion, tag, 'NotBefore'),
  );
  const [issued] = times(assertion, 'Assertion', 'IssueInstant');
  const window: Window = {
    ...RULES,
    start: start?.ms,
    issued: issued?.ms,
    end: Math.min(...ends.map(({ ms }) => ms)),
  };
  return {
    kind: SAML,
    text: xml,
    window,
    suspicion: endsTooEarly(window),
    details: () => detailsOf(assertion, ends, xml),
  };
}

export function unreadableAssertion(text: string, subtitle: string, why: string): ExpiringCredential {
  return {
    kind: SAML,
    text,
    window: { ...RULES, end: 'unknown' },
    details: () => ({ subtitle, notes: [{ text: why }] }),
  };
}

/** Of several subject confirmations any one suffices (SAML Core §2.4.1), so the latest counts. */
function endOf(assertion: Assertion, tag: string): End | undefined {
  const [latest] = times(assertion, tag, 'NotOnOrAfter').sort((a, b) => b.ms - a.ms);
  return latest && { ...latest, tag };
}

function times(assertion: Assertion, tag: string, attribute: string): Instant[] {
  return attributeValues(assertion, tag, attribute).flatMap((value) => parseIsoTime(value) ?? []);
}

function detailsOf(assertion: Assertion, ends: End[], xml: string): Details {
  const { texts } = assertion;
  const rows: Row[] = [
    { label: 'Subject', value: texts.get('NameID') ?? texts.get('NameIdentifier') ?? '' },
    {
      label: 'Issuer',
      value: texts.get('Issuer') ?? attributeValues(assertion, 'Assertion', 'Issuer').join(),
    },
    { label: 'Audience', value: texts.get('Audience') ?? '' },
  ];
  const terms = ends.map(({ tag, ms }) => `${tag} ${formatUtc(ms)}`).join(' and ');
  return {
    arithmetic: `${ends.length > 1 ? 'the earlier ' : ''}NotOnOrAfter of ${terms}`,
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
  const [session] = times(assertion, 'AuthnStatement', 'SessionNotOnOrAfter');
  if (session) {
    notes.push({
      text: `SessionNotOnOrAfter (${formatUtc(session.ms)}) limits the login, not the assertion.`,
    });
  }
  const der = base64.decode((assertion.texts.get('X509Certificate') ?? '').replace(/\s/g, ''));
  const signer = der && parseCertificate(der);
  if (signer) notes.push({ text: `Its signing certificate has its own end: ${formatUtc(signer.notAfter)}.` });
  return notes;
}
