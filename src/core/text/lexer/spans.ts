// The lexer. It knows strings, comments and little else, by the rules of a grammar.
import { memoized } from '../../memoize';
import { countWhile, type TextRange } from '../range';
import type { Reader } from './readers';

/** What the text in a span is: a string and how it is read, a comment, or code inside a string. */
export type Quoting = Reader | 'comment' | 'code';

/** A string, a comment, or other text in which their marks mean nothing. Patterns are regex sources, and never capture. */
export interface Rule {
  /** Stands before the start, and is no part of a value: a key, say. */
  lead?: string;
  start: string;
  /** Without a body, the start is all of it. A function gets the lead and the start. */
  body?: Body | ((opener: string) => Body);
  /** By default, that of the text around it. */
  quoting?: Quoting | ((opener: string) => Quoting);
  /** The body begins at the end of the line, as a here-document's does. */
  isDeferred?: boolean;
  /** It only brings other rules into force, as brackets may, and makes no span. */
  isGroup?: boolean;
  /** Where it matches, the text may have been misread. With `closes`, the open span ends there. */
  doubt?: 'continues' | 'closes';
}

export interface Body {
  end: string;
  /** What may hide the end: escapes, interpolations, nested brackets. A function, since these recur. */
  inside?: () => Rule[];
}

export interface Span extends TextRange {
  /** Where its opening mark stands: after a lead, or on the line before a here-document. */
  opener: number;
  /** Between its marks. */
  body: TextRange;
  quoting?: Quoting;
  parent?: Span;
}

export interface LexedText {
  /** In order. Those that have no quoting are left out if they lie in another. */
  spans: Span[];
  /** From here on the spans are a guess: one was never closed, say. Infinity if there is no such place. */
  doubtfulFrom: number;
  /** The innermost span that has a quoting, or else the outermost. */
  spanAt(offset: number): Span | undefined;
}

export const END_OF_TEXT = '(?![^])';
/** An opener goes into the pattern of its end, and a pattern's size is limited. */
const MAX_OPENER = 1000;
const MAX_KNOWN_OPENERS = 200;

interface Opened {
  quoting?: Quoting;
  body?: Body;
}

interface Matcher {
  rules: Rule[];
  pattern: RegExp;
}

interface Frame {
  matcher: Matcher;
  /** Its own span, or else the nearest around it. */
  span?: Span;
  ownsSpan: boolean;
}

export function lex(text: string, top: Body): LexedText {
  const spans: Span[] = [];
  const root: Frame = { matcher: matcherOf(top), ownsSpan: false };
  const open: Frame[] = [];
  const deferred: { frame: Frame; span: Span; depth: number }[] = [];
  let doubtfulFrom = Infinity;
  let at = 0;
  let lineEnd = -1;

  function beginDeferred(start: number): void {
    const next = deferred.shift();
    if (!next) return;
    next.span.start = next.span.body.start = at = start;
    next.span.parent = open.at(-1)?.span;
    spans.push(next.span);
    open.push(next.frame);
  }

  for (;;) {
    const frame = open.at(-1) ?? root;
    const { pattern, rules } = frame.matcher;
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (open.length <= (deferred[0]?.depth ?? -1)) {
      if (lineEnd < at) lineEnd = endOfLine(text, at);
      if (lineEnd <= (match?.index ?? text.length)) {
        beginDeferred(lineEnd);
        continue;
      }
    }
    if (!match) break;

    const { 0: token, index } = match;
    at = index + token.length;
    const place = match[1] === undefined ? ruleIndexOf(match) : -1;
    const rule = rules[place];
    const isOversized = token.length > MAX_OPENER && typeof rule?.body === 'function';
    if (rule?.doubt || isOversized) doubtfulFrom = Math.min(doubtfulFrom, index);
    if (!rule || rule.doubt === 'closes') {
      if (frame.span && frame.ownsSpan) [frame.span.body.end, frame.span.end] = [index, at];
      open.pop();
      continue;
    }
    if (isOversized) continue;

    const { quoting, body } = opened(rule, token);
    const ownsSpan = quoting !== undefined || !(frame.span || rule.isGroup);
    let { span } = frame;
    if (ownsSpan) {
      const opener = index + (match[place + 2]?.length ?? 0);
      const end = body ? text.length : at;
      span = { start: index, end, opener, body: { start: body ? at : index, end }, quoting, parent: span };
      if (!rule.isDeferred) spans.push(span);
    }
    if (!body) continue;
    const inner = { matcher: matcherOf(body), span, ownsSpan };
    if (rule.isDeferred && span) deferred.push({ frame: inner, span, depth: open.length });
    else open.push(inner);
  }

  for (const { span } of [...open, ...deferred]) doubtfulFrom = Math.min(doubtfulFrom, span?.opener ?? 0);
  return {
    spans,
    doubtfulFrom,
    spanAt(offset) {
      let span = spans[countWhile(spans, ({ start }) => start <= offset) - 1];
      while (span && span.end <= offset) span = span.parent;
      return span;
    },
  };
}

function endOfLine(text: string, from: number): number {
  const feed = text.indexOf('\n', from);
  return feed < 0 ? Infinity : Math.max(from, text[feed - 1] === '\r' ? feed - 1 : feed);
}

function ruleIndexOf(match: RegExpExecArray): number {
  let group = 2;
  while (match[group] === undefined) group++;
  return group - 2;
}

const openings = new WeakMap<Rule, Map<string, Opened>>();

/** Most of a text's strings open alike, and a pattern is slow to make. */
function opened(rule: Rule, token: string): Opened {
  const { quoting, body } = rule;
  if (typeof quoting !== 'function' && typeof body !== 'function') return { quoting, body };
  const known = openings.get(rule) ?? new Map<string, Opened>();
  if (known.size >= MAX_KNOWN_OPENERS) known.clear();
  const result = known.get(token) ?? {
    quoting: typeof quoting === 'function' ? quoting(token) : quoting,
    body: typeof body === 'function' ? body(token) : body,
  };
  openings.set(rule, known.set(token, result));
  return result;
}

/** The end is group 1, and each rule's lead is the next, even an empty one. */
const matcherOf = memoized((body: Body): Matcher => {
  const rules = body.inside?.() ?? [];
  const starts = rules.map(({ lead = '', start }) => `(${lead})(?:${start})`);
  return { rules, pattern: new RegExp([`(${body.end})`, ...starts].join('|'), 'gm') };
}, new WeakMap());
