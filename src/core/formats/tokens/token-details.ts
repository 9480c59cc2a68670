// The blocks, notes and arithmetic that the cards of JWTs and PASETOs share.
import { notesOf, type Block, type Note } from '../../model/card';
import type { Window } from '../../model/window';
import { indentedJson, inlineJson, isNestedTooDeep, membersOf, type Member } from '../../text/json';
import { SECOND } from '../../time/duration';
import { formatUtc, isOnCalendar } from '../../time/format-instant';
import { innermost, WHY_UNREAD, type Payload } from './payload';

export const SIGNATURE_NOT_CHECKED: Note = { text: 'Signature not checked', caveat: true };

/** How a kind of token writes its times. */
export type TimeReader = (value: unknown) => number | undefined;

const LINE_WIDTH = 72;

export const TIME_CLAIMS = new Map([
  ['exp', 'expires'],
  ['nbf', 'not before'],
  ['iat', 'issued'],
  ['auth_time', 'signed in'],
  ['updated_at', 'profile updated'],
]);

/** From the IANA registry of JWT claims; those whose name says it all are left out. */
const OTHER_CLAIMS = new Map([
  ['iss', 'issuer'],
  ['sub', 'subject'],
  ['aud', 'audience'],
  ['jti', 'token id'],
  ['azp', 'authorized party'],
  ['sid', 'session id'],
  ['nonce', 'ties it to one request'],
  ['scope', 'granted scopes'],
  ['acr', 'authentication class'],
  ['amr', 'authentication methods'],
  ['act', 'acting party'],
  ['cnf', "holder's key"],
  ['at_hash', 'hash of the access token'],
  ['c_hash', 'hash of the authorization code'],
  ['vct', 'credential type'],
  ['_sd', 'digests of the disclosures'],
  ['_sd_alg', 'their hash function'],
  ['sd_hash', 'hash of the presented SD-JWT'],
]);

export function payloadBlocks(payload: Payload, readTime: TimeReader): Block[] {
  switch (payload.kind) {
    case 'claims':
      return [claimsBlock(payload.claims.json, readTime)];
    case 'nested':
      return [
        jsonBlock('Inner header', payload.token.header.json),
        ...payloadBlocks(payload.payload, readTime),
      ];
    case 'text':
      return [{ title: 'Payload', language: 'text', text: payload.text }];
    case 'unread':
      return [];
  }
}

export function payloadNotes(payload: Payload): Note[] {
  const inner = innermost(payload);
  return notesOf(
    inner !== payload && 'The payload is another token, which holds the times.',
    inner.kind === 'unread' && WHY_UNREAD[inner.reason],
    inner.kind === 'text' && 'The payload is not a JSON object, so it has no claims.',
  );
}

/** `exp 1700003600 − iat 1700000000 = 3600 s`, with each time as `written` gives it. */
export function claimArithmetic(
  { start, issued, end }: Window,
  written: (claim: string) => string,
  unit = '',
): string | undefined {
  if (typeof end !== 'number' || !isOnCalendar(end)) return undefined;
  const [name, from] = start === undefined ? ['iat', issued] : ['nbf', start];
  if (from === undefined || !isOnCalendar(from)) return `exp ${written('exp')}${unit} = ${formatUtc(end)}`;
  return `exp ${written('exp')} − ${name} ${written(name)} = ${(end - from) / SECOND} s`;
}

/** On one line where it fits. */
export function jsonBlock(title: string, json: string): Block {
  if (isNestedTooDeep(json)) return { title, language: 'text', text: WHY_UNREAD.deep };
  return { title, language: 'json', text: laidOut(json, 0) };
}

/** One claim a line, in order, with the meaning of a registered one in a comment. */
function claimsBlock(json: string, readTime: TimeReader): Block {
  const members = membersOf(json);
  const lines = members.map((member, index) => {
    const comma = index < members.length - 1 ? ',' : '';
    const text = `  ${JSON.stringify(member.name)}: ${laidOut(member.value, 1)}${comma}`;
    const meaning = meaningOf(member, readTime);
    return meaning ? text.replace(/\n|$/, ` // ${meaning}$&`) : text;
  });
  return { title: 'Claims', language: 'json', text: lines.length > 0 ? `{\n${lines.join('\n')}\n}` : '{}' };
}

function laidOut(json: string, depth: number): string {
  const inline = inlineJson(json);
  return inline.length <= LINE_WIDTH ? inline : indentedJson(json, depth);
}

export function meaningOf({ name, value }: Member, readTime: TimeReader): string | undefined {
  const event = TIME_CLAIMS.get(name);
  if (!event) return OTHER_CLAIMS.get(name);
  const ms = readTime(JSON.parse(value));
  return ms === undefined ? `${event}: not a time` : `${event} ${formatUtc(ms)}`;
}
