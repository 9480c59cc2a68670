import type { Language } from '../../text/language';
import { countWhile, type TextRange } from '../../text/range';
import { headLineCount } from '../../text/statement';

export const IGNORE_MARKER = 'credlens-ignore';

const COMMENT_START =
  /^\s*(?:\/\/|#|--|;|%|!|::|rem\s|'\s|\.\.\s|\*|\{?\/\*|<!--|\{#|\(\*|<%#|\{\{-?\s?(?:!|\/\*))/i;
const CODE_AFTER_COMMENT = /(?:\*\/|-->|#\}|\*\))[^\w"']{0,80}[\w"']/;

/** Tells whether a range is silenced: by `credlens-ignore`, or as a line that a patch removes. */
export function silenceIn(text: string, language: Language): (range: TextRange) => boolean {
  if (language !== 'patch' && !text.includes(IGNORE_MARKER)) return () => false;

  const lines = Array.from(text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g), ({ 1: line = '', index: start }) => {
    const marked = line.includes(IGNORE_MARKER);
    const silencesNext = marked && COMMENT_START.test(line) && !CODE_AFTER_COMMENT.test(line);
    return { text: line, start, marked, silencesNext };
  });
  const lineOf = (offset: number): number => countWhile(lines, ({ start }) => start <= offset) - 1;

  return ({ start, end }) => {
    const first = lineOf(start);
    const lineStart = lines[first]?.start ?? 0;
    if (language === 'patch' && text[lineStart] === '-' && start > lineStart) return true;
    const head = first - headLineCount(text.slice(lineStart, start), (count) => lines[first - count]?.text);
    return (
      lines[head - 1]?.silencesNext === true ||
      lines.slice(head, first + 1).some(({ marked }) => marked) ||
      lines[lineOf(end)]?.marked === true ||
      lines[first - 1]?.silencesNext === true
    );
  };
}
