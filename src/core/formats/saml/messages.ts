import type { Match } from '../../model/credential';
import type { Details, ExpiringCredential, ExpiryKind } from '../expiry/credential';
import { timesIn } from './assertions';
import { SAML, samlCredential } from './credential';

/** How far a request's conditions may lie from its start: past a signature with its certificate. */
export const MESSAGE_REACH = 8000;

const SAML_MESSAGE: ExpiryKind = { ...SAML, name: 'SAML message' };
const TAG =
  /<(\/?)(?:[\w.-]{1,40}:)?((?:[A-Z][A-Za-z]{1,24})?(?:Request|Response|Query|Resolve)|Assertion|Conditions|SubjectConfirmationData)(\s[^<>]*)?>/g;
const BOUNDING = /^(?:Conditions|SubjectConfirmationData)$/;

interface Message {
  name: string;
  start: number;
  /** Of the last tag that has an end. */
  end: number;
  /** The attributes of its own tag, and then of those that bound it. */
  tags: string[];
}

/** Protocol messages with a `NotOnOrAfter` outside any assertion, as a `LogoutRequest` or an `AuthnRequest` may have. */
export function findMessages(text: string): Match<ExpiringCredential>[] {
  const messages: Message[] = [];
  let open: Message | undefined;
  for (const { 0: whole, 1: closing, 2: name = '', 3: attributes = '', index } of text.matchAll(TAG)) {
    const end = index + whole.length;
    if (BOUNDING.test(name)) {
      if (!open || end - open.start > MESSAGE_REACH || !attributes.includes('NotOnOrAfter')) continue;
      open.tags.push(attributes);
      open.end = end;
    } else if (closing || name === 'Assertion') {
      open = undefined;
    } else {
      const message = { name, start: index, end, tags: [attributes] };
      messages.push(message);
      // The conditions in a response are those of its assertions.
      open = attributes.endsWith('/') || name.endsWith('Response') ? undefined : message;
    }
  }
  return messages.flatMap((message) => matchOf(message, text));
}

function matchOf({ name, start, end, tags }: Message, text: string): Match<ExpiringCredential>[] {
  const stated = (attribute: string): number[] => timesIn(tags, attribute).map(({ ms }) => ms);
  const ends = stated('NotOnOrAfter');
  if (ends.length === 0) return [];
  const xml = text.slice(start, end);
  const times = { start: stated('NotBefore')[0], issued: stated('IssueInstant')[0], end: Math.min(...ends) };
  const details = (): Details => ({ subtitle: name, blocks: [{ title: name, language: 'xml', text: xml }] });
  const credential = { ...samlCredential(xml, times, details), kind: SAML_MESSAGE, label: () => name };
  return [{ start, end, credential }];
}
