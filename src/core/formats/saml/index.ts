import type { Match } from '../../model/credential';
import { MAX_REACH, type Detector, type Family } from '../../model/detector';
import { base64 } from '../../text/base64';
import { percentDecoded } from '../../text/percent';
import { spelled } from '../../text/spelled';
import type { ExpiringCredential } from '../expiry/credential';
import { readAssertions } from './assertions';
import { assertionCredential, SAML, unreadableAssertion } from './credential';
import { inflateText } from './inflate';
import { findMessages, MESSAGE_REACH } from './messages';

// A query parameter, a member of a map, or a form field's `name="…" value="…"`.
const MESSAGE =
  /(SAMLRe(?:sponse|quest)["']?(?:[,\s]\s{0,80}["']?value["']?)? ?(?:=>|[=:]) ?["']?)([A-Za-z\d+/=%]{24,})/gi;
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
  find: (text) => [...text.matchAll(MESSAGE)].flatMap(deflatedMatches),
};

export const SAML_MESSAGES: Family = {
  kinds: [SAML],
  detectors: [assertionDetector, messageDetector, deflatedDetector],
};

function findAssertions(text: string, reach: number): Match<ExpiringCredential>[] {
  return readAssertions(text, reach).flatMap((assertion) => {
    const { start, end } = assertion;
    const credential = assertionCredential(assertion, text.slice(start, end));
    return credential ? { start, end, credential } : [];
  });
}

function deflatedMatches({
  1: name = '',
  2: value = '',
  index,
}: RegExpExecArray): Match<ExpiringCredential>[] {
  const bytes = base64.decode(percentDecoded(value).replace(/\s/g, ''));
  const inflated = bytes && inflateText(bytes);
  if (!inflated) return [];
  const credentials =
    inflated === 'too-large'
      ? [{ ...unreadableAssertion(value, 'compressed', TOO_LARGE), pastLimit: PAST_LIMIT }]
      : [...findMessages(inflated.text), ...findAssertions(inflated.text, Infinity)].map(
          ({ credential }) => credential,
        );
  const start = index + name.length;
  return credentials.map((credential) => ({ start, end: start + value.length, credential }));
}
