import type { TextRange } from '../range';

/** Text in which a comment is no comment: a string, a here-document, a continued line. Patterns are regex sources. */
export interface Rule {
  start: string;
  /** Without a body, the start is all of it. */
  body?: Body | ((start: string) => Body);
  /** The body begins at the end of the line, as a here-document's does. */
  isDeferred?: boolean;
}

export interface Body {
  end: string;
  /** What may hide the end: escapes, interpolations, nested brackets. A function, since these recur. */
  inside?: () => Rule[];
}

export const END_OF_TEXT = '(?![^])';
/** An opener goes into the pattern of its end, and a pattern's size is limited. */
const MAX_OPENER = 1000;

interface Frame {
  rules: Rule[];
  pattern: RegExp;
}

/** The outermost matches of the rules, in order. Undefined if one is never closed: the text was then misread. */
export function spansOf(text: string, rules: Rule[]): TextRange[] | undefined {
  const frameOf = frameCache();
  const code = frameOf({ end: '(?!)', inside: () => rules });
  const spans: TextRange[] = [];
  const open: Frame[] = [];
  const deferred: { frame: Frame; depth: number }[] = [];
  let start = 0;

  for (let at = 0; at < text.length || open.length > 0;) {
    const frame = open.at(-1) ?? code;
    frame.pattern.lastIndex = at;
    const match = frame.pattern.exec(text);
    const lineEnd = deferred.length > 0 ? endOfLine(text, at) : Infinity;
    if (lineEnd <= (match?.index ?? text.length) && open.length <= (deferred[0]?.depth ?? 0)) {
      if (open.length === 0) start = lineEnd;
      open.push(
        ...deferred
          .splice(0)
          .map((each) => each.frame)
          .reverse(),
      );
      at = lineEnd;
      continue;
    }
    if (!match) break;

    if (open.length === 0) start = match.index;
    at = match.index + match[0].length;
    const rule = frame.rules.find((_, index) => match[index + 2] !== undefined);
    if (typeof rule?.body === 'function' && match[0].length > MAX_OPENER) return undefined;
    const body = typeof rule?.body === 'function' ? rule.body(match[0]) : rule?.body;
    if (body) {
      const inner = frameOf(body);
      if (rule?.isDeferred) deferred.push({ frame: inner, depth: open.length });
      else open.push(inner);
    } else if (!rule) open.pop();
    if (open.length === 0) spans.push({ start, end: at });
  }
  return open.length + deferred.length > 0 ? undefined : spans;
}

function endOfLine(text: string, from: number): number {
  const feed = text.indexOf('\n', from);
  return feed < 0 ? Infinity : Math.max(from, text[feed - 1] === '\r' ? feed - 1 : feed);
}

/** The end is group 1, and each rule has the next, so no pattern may capture. */
function frameCache(): (body: Body) => Frame {
  const frames = new WeakMap<Body, Frame>();
  return (body) => {
    const known = frames.get(body);
    if (known) return known;
    const rules = body.inside?.() ?? [];
    const source = [body.end, ...rules.map(({ start }) => start)].map((each) => `(${each})`).join('|');
    const frame = { rules, pattern: new RegExp(source, 'gm') };
    frames.set(body, frame);
    return frame;
  };
}
