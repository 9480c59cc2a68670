import type { Carrier } from './format';
import { splitField } from './query';

// [ip=… ~] [st=… ~] exp=… ~ [acl=… ~] [id=… ~] [data=… ~] hmac=…, where `~` is configurable.
const HMAC = /(%7e|[^\w\s%=])hmac=[\da-f]+(?!\w|\.\.|\u2026)/gi;
const MAX_TOKEN_LENGTH = 4096;

export function akamaiTokens(text: string): Carrier[] {
  const tokens: Carrier[] = [];
  let floor = 0;
  for (const { 0: hmac, 1: delimiter = '', index } of text.matchAll(HMAC)) {
    const end = index + hmac.length;
    const pieces = tokenPieces(text.slice(Math.max(floor, index - MAX_TOKEN_LENGTH), end), delimiter);
    floor = end;
    // With `&` it is any site's signed query, unless Akamai's own field is there.
    if (pieces.length === 0 || (delimiter === '&' && !pieces.some((piece) => /^acl=/i.test(piece)))) continue;
    tokens.push({ start: end - pieces.join(delimiter).length, end, fields: pieces.map(splitField) });
  }
  return tokens;
}

/** The fields that end `text`, from `exp` or the optional ones before it. */
function tokenPieces(text: string, delimiter: string): string[] {
  const pieces = text.split(delimiter);
  const exp = pieces.findLastIndex((piece) => fieldEnding(piece, 'exp') !== undefined);
  if (exp < 0 || pieces.slice(exp + 1).some((piece) => /[\r\n"<>]/.test(piece))) return [];
  const token = pieces.slice(exp + 1);
  let index = exp;
  for (const name of ['exp', 'st', 'ip']) {
    const piece = pieces[index] ?? '';
    const field = fieldEnding(piece, name);
    if (field === undefined) continue;
    token.unshift(field);
    if (field !== piece) break;
    index--;
  }
  return token;
}

/** The first field shares its piece with whatever precedes the token. */
function fieldEnding(piece: string, name: string): string | undefined {
  const match = /(?<![a-z\d])(exp|st|ip)=[\w.:%-]{1,60}$/i.exec(piece.slice(-70));
  return match?.[1]?.toLowerCase() === name ? match[0] : undefined;
}
