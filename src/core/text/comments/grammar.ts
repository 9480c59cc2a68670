import { END_OF_TEXT, type Body, type Rule } from './spans';

/** Where a language takes a comment. It may refuse a safe place, and must never allow an unsafe one. */
export interface Grammar {
  /** Written before and after the comment's text. */
  comment: [open: string, close?: string];
  rules: Rule[];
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
export const lineComment = (start: string): Rule => ({ start: `${start}.*` });
export const literally = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

export function between(start: string, end: string, ...inside: Rule[]): Rule {
  return { start, body: { end, inside: () => inside } };
}

/** A string with backslash escapes. */
export function quoted(quote: string, ...inside: Rule[]): Rule {
  return between(quote, quote, ESCAPE, ...inside);
}

/** A string that must end on its line. One that does not was misread, and is never closed. */
export function quotedLine(quote: string, ...inside: Rule[]): Rule {
  return quoted(quote, ...inside, allAfter(re`\n`));
}

export function nesting(start: string, end: string): Rule {
  const rule: Rule = { start, body: { end, inside: () => [rule] } };
  return rule;
}

/** Code inside a string, up to the bracket that matches. */
export function embedded(start: string, [open, close]: '{}' | '()', code: () => Rule[]): Rule {
  const body: Body = { end: `\\${close}`, inside: () => [...code(), { start: `\\${open}`, body }] };
  return { start, body };
}

/** `start` ends in the word that closes it, with any quotes. */
export function hereDocument(start: string, indent: string, after = '$'): Rule {
  const body = (opener: string): Body => {
    const word = opener.replace(/^<+[-~]?[ \t]*|['"`\\]/g, '');
    return { end: `^${/^<<[-~]/.test(opener) ? '[ \\t]*' : indent}${literally(word)}${after}` };
  };
  return { start, body, isDeferred: true };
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
