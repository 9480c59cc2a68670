import type { Block, Note } from '../../model/card';
import { SECOND } from '../../time/duration';
import { formatUtc, isOnCalendar } from '../../time/format-instant';
import type { Window } from '../../model/window';
import { claimsBlock, jsonBlock, type TimeReader } from './claim-blocks';
import { innermost, WHY_UNREAD, type Payload } from './payload';

export const SIGNATURE_NOT_CHECKED: Note = { text: 'Signature not checked', caveat: true };

export function payloadBlocks(payload: Payload, readTime: TimeReader): Block[] {
  switch (payload.kind) {
    case 'claims':
      return [claimsBlock('Claims', payload.claims.json, readTime)];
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
  const notes = inner === payload ? [] : [{ text: 'The payload is another token, which holds the times.' }];
  if (inner.kind === 'unread') notes.push({ text: WHY_UNREAD[inner.reason] });
  if (inner.kind === 'text') notes.push({ text: 'The payload is not a JSON object, so it has no claims.' });
  return notes;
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
