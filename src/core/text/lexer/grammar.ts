import { cString, doubling, VERBATIM, type Reader, type StringDialect } from './readers';
import { END_OF_TEXT, type Body, type Rule } from './spans';

/** A language's strings and comments. It may refuse a safe place for a new comment, and must never allow an unsafe one. */
export interface Grammar {
  rules: Rule[];
  /** Reads what stands outside all strings and comments, where that is not plain code. */
  bare?: Reader;
  /** The quotes to put around a value that cannot stand as it is, best first. */
  quotes?: string[];
  /** Values need no quotes as a rule, so none are added to text that is not a value. */
  hasPlainValues?: boolean;
  /** Written before and after a comment's text. */
  comment?: [open: string, close?: string];
  /** Matches at the start of a line that takes a comment line above it. By default, every line does. */
  above?: string;
  /** Matches at the start of a line that takes a comment at its end. By default, none does. */
  after?: string;
  /** An indented comment would be something else. */
  isUnindented?: boolean;
}

export const re = String.raw;

export const ANY_LINE = '';
export const START_OF_TEXT = '(?<![^])';
export const ESCAPE: Rule = { start: re`\\(?:\r\n|[^])` };
export const CONTINUATION: Rule = { start: re`\\[ \t]*\r?\n` };
/** A well-formed one only: an apostrophe may also mark a lifetime, a symbol or thousands. */
export const CHARACTER: Rule = { start: re`'(?:[^'\\\r\n]|\\.[^'\r\n]{0,9})'` };

/** Nothing after `start` can be trusted to be code. */
export const allAfter = (start: string): Rule => ({ start, body: { end: END_OF_TEXT } });
export const lineComment = (start: string): Rule => ({ start: `${start}.*`, quoting: 'comment' });
export const comment = (rule: Rule): Rule => ({ ...rule, quoting: 'comment' });
export const readAs = (quoting: Rule['quoting'], rule: Rule): Rule => ({ ...rule, quoting });
export const literally = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

export function between(start: string, end: string, ...inside: Rule[]): Rule {
  return { start, body: { end, inside: () => inside } };
}

/** A string that no escape can keep open. */
export function raw(start: string, end = start): Rule {
  return readAs(VERBATIM, between(start, end));
}

/** A string with backslash escapes. */
export function quoted(quote: string, dialect?: StringDialect, ...inside: Rule[]): Rule {
  return readAs(cString(quote, dialect), between(quote, quote, ESCAPE, ...inside));
}

export const UNCLOSED_LINE: Rule = { start: re`(?=\r?\n)`, doubt: 'closes' };

/** The same, where it must end on its line. */
export function quotedLine(quote: string, dialect?: StringDialect, ...inside: Rule[]): Rule {
  return quoted(quote, dialect, ...inside, UNCLOSED_LINE);
}

/** A string in which the quote is written twice. */
export function doubled(start: string, quote: string, ...inside: Rule[]): Rule {
  return readAs(doubling(quote), between(start, `${quote}(?!${quote})`, { start: quote + quote }, ...inside));
}

export function nesting(start: string, end: string): Rule {
  const rule: Rule = { start, body: { end, inside: () => [rule] } };
  return rule;
}

/** Code inside a string, up to the bracket that matches. */
export function embedded(start: string, [open, close]: '{}' | '()', code: () => Rule[]): Rule {
  const body: Body = { end: `\\${close}`, inside: () => [...code(), { start: `\\${open}`, body }] };
  return { start, body, quoting: 'code' };
}

/** `start` ends in the word that closes it, with any quotes. `reader` gets the opener. */
export function hereDocument(
  start: string,
  reader: (opener: string) => Reader,
  { indent = '', after = '$', inside = (_opener: string): Rule[] => [] } = {},
): Rule {
  const body = (opener: string): Body => {
    const word = opener.replace(/^<+[-~]?[ \t]*|['"`\\]/g, '');
    return {
      end: `^${/^<<[-~]/.test(opener) ? '[ \\t]*' : indent}${literally(word)}${after}`,
      inside: () => inside(opener),
    };
  };
  return { start, body, quoting: reader, isDeferred: true };
}

/** For `hereDocument`, where single quotes around the word turn escapes and variables off. */
export function unlessSingleQuoted(reader: Reader): (opener: string) => Reader {
  return (opener) => (/['\\]/.test(opener) ? VERBATIM : reader);
}

/** `start` ends in its delimiter, as in `q{…}` or `%w|…|`. Brackets nest. */
export function delimited(start: string, ...inside: Rule[]): Rule {
  const bodyOf = (opener: string): Body => {
    const open = opener.slice(-1);
    const close = ')]}>'['([{<'.indexOf(open)];
    const nested: Rule[] = close ? [{ start: literally(open), body: bodyOf }] : [];
    return { end: literally(close ?? open), inside: () => [ESCAPE, ...inside, ...nested] };
  };
  return { start, body: bodyOf };
}
