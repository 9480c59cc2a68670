// A token that a terminal, a log or a mail has wrapped over lines.
import { matchAt, type TextRange } from '../../text/range';
import { splicedText } from '../../text/splice';
import { compactTokenAt } from './compact';

export interface WrappedToken extends TextRange {
  /** In one piece. */
  text: string;
}

const FIRST_PIECE = /eyJ[\w.=~-]*/g;
/** With a shell's backslash before it, and indentation or a mail's `>` after it. */
const NEXT_PIECE = /[ \t]{0,200}\\?\r?\n[ \t>]{0,200}([\w.=~-]+)/y;
const MAX_PIECES = 400;

/** In order. A token on one line is not among them. */
export function wrappedTokensIn(text: string): WrappedToken[] {
  const tokens: WrappedToken[] = [];
  const starts = new RegExp(FIRST_PIECE);
  for (let first = starts.exec(text); first; first = starts.exec(text)) {
    const token = { start: first.index, end: starts.lastIndex, text: first[0] };
    for (let count = 1; count < MAX_PIECES; count++) {
      const piece = matchAt(NEXT_PIECE, text, token.end)?.[1];
      if (piece === undefined || !continues(token.text, piece)) break;
      token.text += piece;
      token.end = NEXT_PIECE.lastIndex;
    }
    if (token.text !== first[0] && compactTokenAt(token.text, 0)) tokens.push(token);
    starts.lastIndex = token.end;
  }
  return tokens;
}

export function withTokensJoined(text: string): string {
  return splicedText(text, wrappedTokensIn(text));
}

/** In characters. */
const SIGNATURE_LENGTHS = new Map([
  ['HS256', [43]],
  ['HS384', [64]],
  ['HS512', [86]],
  ['ES256', [86]],
  ['ES256K', [86]],
  ['ES384', [128]],
  ['ES512', [176]],
  ['EdDSA', [86, 152]],
  ['none', [0]],
]);
const RSA_LENGTHS = [342, 512, 683];
const TAG_LENGTHS = [22, 32, 43];

/** What follows a whole token is a prompt, a word or the next token. */
function continues(joined: string, piece: string): boolean {
  const token = compactTokenAt(joined, 0);
  if (!token) return true;
  if (joined.length > token.text.length || piece.startsWith('~'))
    return !/^eyJ[\w-]*\./.test(piece) || joined.endsWith('~');
  const lengths = token.encrypted ? TAG_LENGTHS : (SIGNATURE_LENGTHS.get(token.algorithm) ?? RSA_LENGTHS);
  return !lengths.includes(token.parts.at(-1)?.replace(/=+$/, '').length ?? 0) && !/^[^~]*\./.test(piece);
}
