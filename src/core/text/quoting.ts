import type { Language, Quoting, QuotingChange } from './language';
import { countWhile } from './range';
import { shellQuoting } from './shell-quoting';

// Every closer is optional, so that an unclosed string runs to the end and nothing backtracks.
const SINGLE = String.raw`'(?:[^'\\]|\\[^])*'?`;
const DOUBLE = String.raw`"(?:[^"\\]|\\[^])*"?`;
const heredoc = (opener: string, name: string): string =>
  String.raw`${opener}(?<${name}>[A-Za-z_]\w{0,63})[^]*?(?:^[ \t]{0,200}\k<${name}>\b|$(?![^]))`;

function lexer(literal: string[], interpolating: string[]): RegExp {
  return new RegExp(
    String.raw`\\[^]|(?<literal>${literal.join('|')})|(?<open>${interpolating.join('|')})`,
    'gm',
  );
}

/** The text after one of Perl's quote operators. Brackets nest, and are followed three deep. */
function perlQuote(operator: string): string {
  const nested = (open: string, close: string, depth: number): string =>
    `\\${open}(?:[^\\${open}\\${close}]${depth > 1 ? `|${nested(open, close, depth - 1)}` : ''})*\\${close}?`;
  const bracketed = ['{}', '()', '[]', '<>'].map((pair) => nested(pair.charAt(0), pair.charAt(1), 3));
  const delimited = ['/', '|', '!', '~', '#'].map((sign) => `[${sign}][^${sign}]*[${sign}]?`);
  return String.raw`(?<![\w$@%&/|\\-])${operator}(?: ?(?:${bracketed.join('|')})|${delimited.join('|')})`;
}

/** Patterns and `$'` defeat any simple lexer of Perl, so a string outlasts its line only where it is plainly a value. */
function perlString(quote: string): string {
  const value = String.raw`${quote}(?<=(?:[=>,.]\s{1,80}|\w\(|(?:print|return) ).)(?:[^${quote}\\]|\\[^])*(?:${quote}(?=\s{0,80}[;,.)])|$(?![^]))`;
  return String.raw`${value}|${quote}(?:[^${quote}\\\r\n]|\\.)*${quote}?`;
}

const LEXERS: Partial<Record<Language, () => RegExp>> = {
  dockerfile: () =>
    lexer(
      [
        String.raw`^[ \t]{0,200}#.*`,
        String.raw`^(?:RUN|CMD|ENTRYPOINT)[ \t]{1,20}\[[ \t]{0,20}"(?!(?:/bin/)?(?:ba)?sh")(?:\\\r?\n|.)*`,
        String.raw`'(?:[^'\r\n]|(?<=\\)\r?\n)*'?`,
        heredoc(`(?<!<)<<-?[ \t]?['"]`, 'quoted'),
      ],
      [String.raw`"(?:[^"\\\r\n]|\\\r?[^])*"?`],
    ),
  php: () =>
    lexer(
      [
        String.raw`(?:\?>|(?<![^])(?=[^]{0,2000}?<\?))[^]*?(?:<\?|$(?![^]))`,
        String.raw`(?://|#(?!\[))(?:(?!\?>).)*`,
        String.raw`/\*[^]*?(?:\*/|$(?![^]))`,
        SINGLE,
        heredoc("<<<[ \t]?'", 'quoted'),
      ],
      [DOUBLE, heredoc('<<<[ \t]?"?', 'plain')],
    ),
  perl: () =>
    lexer(
      [
        String.raw`(?<!\$)#.*`,
        String.raw`^(?:=[a-z]|__(?:END|DATA)__)[^]*?(?:^=cut|$(?![^]))`,
        perlString("'"),
        perlQuote('qw?'),
        heredoc("<<~? ?'", 'quoted'),
      ],
      [perlString('"'), perlQuote('qq'), heredoc('<<~?(?: ?")?', 'plain')],
    ),
};

/** Whether quoting in this language can depend on text any distance back. */
export function isLexed(language: Language): boolean {
  return language === 'shell' || language === 'markdown' || LEXERS[language] !== undefined;
}

/** Reads the text once, and then tells the quoting at any offset. */
export function quotingIn(text: string, language: Language): (offset: number) => Quoting {
  const changes = language === 'shell' ? shellQuoting(text) : changesBy(LEXERS[language]?.(), text);
  return (offset) => changes[countWhile(changes, ({ start }) => start <= offset) - 1]?.quoting ?? 'bare';
}

function changesBy(pattern: RegExp | undefined, text: string): QuotingChange[] {
  const changes: QuotingChange[] = [];
  for (const { 0: token, index, groups } of pattern ? text.matchAll(pattern) : []) {
    if (!groups?.literal && !groups?.open) continue;
    changes.push(
      { start: index + 1, quoting: groups.literal ? 'literal' : 'interpolating' },
      { start: index + token.length, quoting: 'bare' },
    );
  }
  return changes;
}
