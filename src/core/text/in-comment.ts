import { lexed, type Language } from './language';
import type { LexedText } from './lexer/spans';
import { lineBefore } from './lines';

const MARK_IN_LINE = /\/\/|#|--|^\s*[;%'*!]|^\s*rem\s/i;
const OPENS_BLOCK = /\/\*|<!--|<#|\(\*|\{-|"""|'{3}|^=begin/m;
const DOCSTRING_HEAD = /(?:^|(?:\)|->[^\n]{1,100}|\bclass \w+):[ \t]*\r?\n)\s*[ru]?$/;
const MAX_LINE = 400;

/** Tells whether an offset lies in a comment or a docstring. The text is lexed only if there may be one. */
export function commentTest(text: string, language: Language): (offset: number) => boolean {
  let lexedText: LexedText | undefined;
  let hasBlocks: boolean | undefined;
  const before = (offset: number): string => text.slice(Math.max(0, offset - MAX_LINE), offset);
  const leadOf = (offset: number): string => lineBefore(text, offset, MAX_LINE);

  return (offset) => {
    if (!MARK_IN_LINE.test(leadOf(offset)) && !(hasBlocks ??= OPENS_BLOCK.test(text))) return false;
    lexedText ??= lexed(text, language);
    const span = lexedText.spanAt(offset);
    if (!span || span.start >= offset) return false;
    if (span.quoting !== 'comment')
      return (
        language === 'python' &&
        /^[ru]?(?:"""|'{3})/.test(text.slice(span.start, span.start + 4)) &&
        DOCSTRING_HEAD.test(before(span.start))
      );
    // Where the lexer has lost its way, the `//` may be that of a URL.
    return span.start < lexedText.doubtfulFrom || leadOf(span.start).trim() === '';
  };
}
