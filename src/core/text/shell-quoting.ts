import type { Quoting, QuotingChange } from './language';

/** Something that is open: the script itself, brackets, backquotes, a string or a here-document. */
interface Frame {
  tokens: RegExp;
  quoting: Quoting;
  /** A token, or for a here-document a whole line. */
  closer?: string;
  isHeredoc?: boolean;
}

const LINE_END = String.raw`\r\n?|\n`;
const ESCAPE = String.raw`\\\r\n|\\[^]`;
const LITERAL = String.raw`(?<![^\s;(])#.*|\$'(?:[^'\\]|\\[^])*'?|'[^']*'?`;
// Taken whole, since its `<<` is a shift.
const ARITHMETIC = String.raw`\(\((?:[^()'"\r\n]|\([^()'"\r\n]{0,80}\)){0,200}\)\)`;
const HEREDOC = String.raw`(?<!<)<<-?[ \t]{0,8}(?<word>'.{1,64}?'|".{1,64}?"|[^\s;&|<>()'"\x60]{1,64})`;
const SUBSTITUTION = String.raw`\$${ARITHMETIC}|\$\(|\x60`;

const IN_CODE = anyOf(ESCAPE, `(?<literal>${LITERAL})`, ARITHMETIC, HEREDOC, '["`()]', LINE_END);
const IN_STRING = anyOf(ESCAPE, SUBSTITUTION, '"');
const IN_HEREDOC = anyOf(ESCAPE, SUBSTITUTION, LINE_END);
const IN_QUOTED_HEREDOC = anyOf(LINE_END);
const LINE = /.*/y;

function anyOf(...patterns: string[]): RegExp {
  return new RegExp(patterns.join('|'), 'g');
}

/** Quoting starts afresh inside `$(…)`, to any depth, so the shell takes a stack where other languages take a pattern. */
export function shellQuoting(text: string): QuotingChange[] {
  const changes: QuotingChange[] = [];
  const script: Frame = { tokens: IN_CODE, quoting: 'bare' };
  const open: Frame[] = [];
  // Here-documents begin after the line that names them.
  const named: Frame[] = [];

  for (let frame = script, at = 0; ;) {
    frame.tokens.lastIndex = at;
    const match = frame.tokens.exec(text);
    if (!match) return changes;
    const { 0: token, index, groups } = match;
    at = index + token.length;

    if (groups?.literal) changes.push({ start: index + 1, quoting: 'literal' });
    else if (groups?.word) named.push(heredocOf(groups.word));
    else if (token.startsWith('\r') || token === '\n') {
      if (!frame.isHeredoc) while (named.length > 0) open.push(named.pop() as Frame);
      LINE.lastIndex = at;
      const heredoc = open.at(-1);
      if (heredoc?.isHeredoc && LINE.exec(text)?.[0].trim() === heredoc.closer) {
        open.pop();
        at = LINE.lastIndex;
      }
    } else if (token === frame.closer && !frame.isHeredoc) open.pop();
    else {
      const opened = frameOpenedBy(token, frame);
      if (opened) open.push(opened);
    }

    frame = open.at(-1) ?? script;
    if (frame.quoting !== changes.at(-1)?.quoting) changes.push({ start: at, quoting: frame.quoting });
  }
}

function frameOpenedBy(token: string, outer: Frame): Frame | undefined {
  const within = (quoting: Quoting): Quoting => (outer.quoting === 'backquoted' ? 'backquoted' : quoting);
  if (token === '`') return { tokens: IN_CODE, quoting: 'backquoted', closer: '`' };
  if (token === '"') return { tokens: IN_STRING, quoting: within('interpolating'), closer: '"' };
  if (token === '(' || token === '$(') return { tokens: IN_CODE, quoting: within('bare'), closer: ')' };
  return undefined;
}

function heredocOf(word: string): Frame {
  const closer = word.replace(/['"\\]/g, '');
  return closer === word
    ? { tokens: IN_HEREDOC, quoting: 'interpolating', closer, isHeredoc: true }
    : { tokens: IN_QUOTED_HEREDOC, quoting: 'literal', closer, isHeredoc: true };
}
