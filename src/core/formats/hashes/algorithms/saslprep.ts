import { utf8Bytes, utf8Text, type Bytes } from '../../../text/bytes';
import { LEFT_TO_RIGHT, PERMITTED, RIGHT_TO_LEFT } from './stringprep-tables';

const SPACES = /[\u00a0\u1680\u2000-\u200b\u202f\u205f\u3000]/g;
const INVISIBLE = /\u034f|[\u180b-\u180d]|[\ufe00-\ufe0f]|\u200d|[\u00ad\u1806\u200c\u2060\ufeff]/g;

/**
 * RFC 4013 as PostgreSQL applies it: the checks come before normalising, and a password that fails
 * them is used as it is.
 */
export function saslprep(password: Bytes): Bytes {
  const mapped = utf8Text(password)?.replace(SPACES, ' ').replace(INVISIBLE, '');
  if (!mapped) return password;
  const codes = Array.from(mapped, (character) => character.codePointAt(0)!);
  const isAcceptable = codes.every(memberOf(PERMITTED)) && hasOneDirection(codes);
  return isAcceptable ? utf8Bytes(mapped.normalize('NFKC')) : password;
}

function hasOneDirection(codes: number[]): boolean {
  const isRightToLeft = memberOf(RIGHT_TO_LEFT);
  if (!codes.some(isRightToLeft)) return true;
  return isRightToLeft(codes[0]!) && isRightToLeft(codes.at(-1)!) && !codes.some(memberOf(LEFT_TO_RIGHT));
}

function memberOf(table: string): (code: number) => boolean {
  let edge = 0;
  const edges = table.split(/\s/).map((run) => (edge += parseInt(run, 36)));
  return (code) => edges.findIndex((next) => code < next) % 2 === 1;
}
