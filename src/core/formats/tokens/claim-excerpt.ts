import { inert, shortened } from '../../text/inert';
import { inlineJson, isNestedTooDeep, membersOf, type Member } from '../../text/json';
import type { Details } from '../expiry/credential';
import { meaningOf, type TimeReader } from './token-details';
import { summarise } from './claim-summary';
import { innermost, type Payload } from './payload';

/** A hover shows this many one-line claims without scrolling, even under a problem's message. */
const FEW = { claims: 6, width: 84 };
const MAX = { claims: 100, name: 120, value: 1000, total: 16_000 };
/** The line above the claims gives their dates. */
const WINDOW_CLAIMS = ['iat', 'nbf', 'exp'];

/**
 * A token's content for a hover. A few claims stand as they are written. Of many, those that a person looks
 * for become rows, and the others follow. `envelope` is the header or the footer.
 */
export function claimDetails(
  payload: Payload,
  readTime: TimeReader,
  envelope?: { name: string; json: string },
): Pick<Details, 'rows' | 'excerpt'> {
  const inner = innermost(payload);
  const members = inner.kind === 'claims' ? membersOf(inner.claims.json) : [];
  const { rows, others } = summarise(members);
  const areFew =
    members.length <= FEW.claims && members.every((member) => lineOf(member).length <= FEW.width);
  const isTime = ({ name }: Member): number => Number(WINDOW_CLAIMS.includes(name));
  const listed = areFew ? members : others.toSorted((a, b) => isTime(a) - isTime(b));
  const lines = [
    ...(inner.kind === 'text' ? [`${fitted(JSON.stringify(inner.text), MAX.value)} // payload`] : []),
    ...claimLines(listed, readTime),
    ...(envelope && !isNestedTooDeep(envelope.json)
      ? [`${fitted(inlineJson(envelope.json), MAX.value)} // ${envelope.name}`]
      : []),
  ];
  return { rows: rows.map((row) => ({ ...row, detail: areFew })), excerpt: lines.join('\n') };
}

/** The braces share lines with claims, since lines are scarce. */
function claimLines(members: Member[], readTime: TimeReader): string[] {
  const lines: string[] = [];
  let room = MAX.total;
  for (const [index, member] of members.entries()) {
    if (index === MAX.claims || room < 0) {
      return [...lines, `} // and ${members.length - index} more, which Open Decoded shows`];
    }
    const code = `${index === 0 ? '{' : ' '} ${lineOf(member)}${index < members.length - 1 ? ',' : ' }'}`;
    const meaning = meaningOf(member, readTime);
    const words = WINDOW_CLAIMS.includes(member.name) ? meaning?.replace(/ -?\d.*/, '') : meaning;
    const line = words && code.length + words.length + 4 <= FEW.width ? `${code} // ${words}` : code;
    lines.push(line);
    room -= line.length;
  }
  return lines;
}

function lineOf({ name, value }: Member): string {
  return `${fitted(JSON.stringify(name), MAX.name)}: ${fitted(inlineJson(value), MAX.value)}`;
}

/** A cut string gets its closing quote back, or the highlighting of all that follows would be wrong. */
function fitted(json: string, length: number): string {
  const text = inert(json.slice(0, length + 1));
  if (text.length <= length) return text;
  const kept = shortened(text, length).replace(/\\+(?:u[\da-f]{0,3})?\u2026$/, '…');
  const isInString = kept.replace(/\\.|[^"]/g, '').length % 2 === 1;
  return isInString ? `${kept}"` : kept;
}
