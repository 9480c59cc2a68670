import type { Match } from '../../model/credential';
import { MAX_REACH, type Detector, type Family, type WrappedMatch } from '../../model/detector';
import { base64 } from '../../text/base64';
import { percentDecoded } from '../../text/percent';
import { spelled } from '../../text/spelled';
import type { Wrapping } from '../../text/wrapping';
import type { ExpiringCredential } from '../expiry/credential';
import { readAssertions } from './assertions';
import { assertionCredential, SAML, unreadableAssertion } from './credential';
import { inflateText } from './inflate';
import { findMessages, MESSAGE_REACH } from './messages';

// A query parameter, a member of a map, or a form field's `name="…" value="…"`.
const MESSAGE =
  /(SAMLRe(?:sponse|quest)["']?(?:[,\s]\s{0,80}["']?value["']?)? ?(?:=>|[=:]) ?["']?)([A-Za-z\d+/=%]{24,})/gi;
const ONLY_BASE64 = /^(\s{0,8})([A-Za-z\d+/%][A-Za-z\d+/=%\r\n]{60,}[A-Za-z\d+/=])\s*$/;
const TOO_LARGE = 'It inflates to more than 1 MB, so it was not decoded.';
const PAST_LIMIT = 'a SAML message that inflates to more than 1 MB';

const assertionDetector: Detector<ExpiringCredential> = {
  keywords: ['rtion'],
  trigger: new RegExp(
    String.raw`rtion(?<=(?:${spelled('<')}|\w:|%(?:25){0,3}3a|Encrypted)Assertion)[\s>%+\\&]`,
  ),
  reach: { before: 64, after: MAX_REACH },
  find: (text) => findAssertions(text, MAX_REACH),
};

const messageDetector: Detector<ExpiringCredential> = {
  keywords: ['OnOrAfter'],
  trigger: /(?<=Not)OnOrAfter ?[=%\\&]/,
  reach: { before: MESSAGE_REACH, after: MESSAGE_REACH },
  find: findMessages,
};

/** The redirect binding: raw DEFLATE, then base64. Without DEFLATE it is a wrapping like any other. */
const deflatedDetector: Detector<ExpiringCredential> = {
  keywords: ['SAML'],
  trigger: /SAMLRe(?:sponse|quest)["'=:%\\&]/,
  reach: { before: 0, after: MAX_REACH },
  find: (text) =>
    [...text.matchAll(MESSAGE)].flatMap(({ 1: name = '', 2: value = '', index }) =>
      deflatedMatches(value, index + name.length),
    ),
};

export const SAML_MESSAGES: Family = {
  kinds: [SAML],
  detectors: [assertionDetector, messageDetector, deflatedDetector],
  findInWholeText(text) {
    const [, lead = '', value] = ONLY_BASE64.exec(text) ?? [];
    // A value that is too large to read may be anything, so it is not reported as SAML.
    return value ? deflatedMatches(value, lead.length).filter(({ credential }) => !credential.pastLimit) : [];
  },
};

function findAssertions(text: string, reach: number): Match<ExpiringCredential>[] {
  return readAssertions(text, reach).flatMap((assertion) => {
    const { start, end } = assertion;
    const credential = assertionCredential(assertion, text.slice(start, end));
    return credential ? { start, end, credential } : [];
  });
}

function deflatedMatches(value: string, start: number): WrappedMatch<ExpiringCredential>[] {
  const encoded = percentDecoded(value).replace(/\s/g, '');
  const bytes = base64.decode(encoded);
  const inflated = bytes && inflateText(bytes);
  if (!inflated) return [];
  const range = { start, end: start + value.length };
  if (inflated === 'too-large') {
    const credential = { ...unreadableAssertion(value, 'compressed', TOO_LARGE), pastLimit: PAST_LIMIT };
    return [{ ...range, credential }];
  }

  const { text } = inflated;
  const percent: Wrapping[] = value.includes('%') ? [{ kind: 'percent' }] : [];
  const form = { kind: 'base64', deflated: true, urlSafe: false, padded: encoded.length % 4 === 0 } as const;
  return [...findMessages(text), ...findAssertions(text, Infinity)].map((inner) => ({
    ...range,
    credential: inner.credential,
    wrappings: [...percent, { ...form, before: text.slice(0, inner.start), after: text.slice(inner.end) }],
  }));
}
