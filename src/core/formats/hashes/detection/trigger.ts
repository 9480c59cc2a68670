import { once } from '../../../memoize';
import { spelled } from '../../../text/spelled';
import type { Layout, Trigger } from '../format';
import { spelledInside } from '../layout/parts';
import { LAYOUTS } from '../schemes';

/** By default the innermost marker: a wrapper's prefix lies within the detector's reach of it. */
function triggersOf({ head, trigger }: Layout): Trigger[] {
  const markers = head.findLast((part) => part.markers)?.markers ?? [];
  return trigger ? [trigger].flat() : markers.map(shortened);
}

/** Closing punctuation needs only the first character of its spellings, which keeps the pattern small. */
function shortened(marker: string): Trigger {
  const end = marker.search(/[.@]|\W$/);
  if (end < 0) return { keyword: marker, then: '' };
  return {
    keyword: marker.slice(0, end),
    then: `[${marker.startsWith('{') ? '}.@' : marker.charAt(end)}%&\\\\\\x60]`,
  };
}

/** Begins a word at a character that is rare in source, and looks back for the rest. */
function anchored({ keyword, then }: Trigger): Trigger {
  const at = Math.max(0, Math.min(keyword.length - 3, keyword.search(/[^\w-]|[2qy]/i)));
  const lookBack = at > 0 && /^[\w-]+$/.test(keyword) ? `(?<=${keyword})` : '';
  return { keyword: keyword.slice(at), then: lookBack + then };
}

/** Alternatives that share their start are tried as one, which is several times faster than a flat list. */
function tree(triggers: Trigger[], depth: number): string {
  const branches = new Set<string>();
  const byCharacter = new Map<string, Trigger[]>();
  for (const trigger of triggers) {
    const next = trigger.keyword.charAt(depth).toLowerCase();
    if (next) byCharacter.set(next, [...(byCharacter.get(next) ?? []), trigger]);
    else branches.add(trigger.then);
  }
  if (branches.has('')) return '';
  for (const [next, group] of byCharacter) {
    branches.add((depth === 0 ? spelled(next) : spelledInside(next)) + tree(group, depth + 1));
  }
  return branches.size > 1 ? `(?:${[...branches].join('|')})` : [...branches].join('');
}

const distinctTriggers = once((): Trigger[] => {
  const triggers = LAYOUTS.flatMap(({ layout }) => triggersOf(layout));
  const byText = new Map(triggers.map((each) => [each.keyword + each.then, each]));
  return [...byText.values()].map(anchored);
});

export const hashTrigger = once(() => new RegExp(tree(distinctTriggers(), 0)));

/** The start of each trigger: as written, or with an escape for any punctuation. */
export function hashKeywords(): string[] {
  const escapes = ['%2', '%3', '%7', '&#', '\\', '`$'];
  const keywords = distinctTriggers().flatMap(({ keyword }) => {
    if (keyword === '*') return Array.from('0123456789abcdef', (digit) => keyword + digit);
    const plain = /^.{0,3}[\w-]*/.exec(keyword)?.[0] ?? '';
    const escapable = [1, 2].filter((at) => /[^\w-]/.test(keyword.charAt(at)));
    return [
      plain,
      ...escapable.flatMap((at) => escapes.map((escape) => keyword.slice(0, at) + escape)),
      ...escapesOf(keyword.charAt(0)),
    ];
  });
  return [...new Set(keywords)];
}

/** How the spellings of a punctuation mark begin. Of several backslashes, the last will do. */
function escapesOf(character: string): string[] {
  if (/[\w-]/.test(character)) return [];
  const code = character.charCodeAt(0);
  const hex = code.toString(16);
  return [
    `%${hex}`,
    '%25',
    `&#${code}`,
    `&#0${code}`,
    `&#x${hex}`,
    `\\u00${hex}`,
    `\\x${hex}`,
    ...(character === '$' ? ["${'"] : []),
  ];
}

/** Matches wherever some layout may begin, in clean text. Markers are grouped by their first character. */
export const hashStarts = once((): RegExp => {
  const literal = (text: string): string => text.replace(/\W/g, '\\$&');
  const byFirst = new Map<string, Set<string>>();
  const unmarked = new Set<string>();
  for (const first of LAYOUTS.flatMap(({ layout }) => layout.head.slice(0, 1))) {
    if (!first.markers) unmarked.add(first.pattern().source.replace(/\(\?<\w+>/g, '(?:'));
    for (const marker of first.markers ?? []) {
      const key = literal(marker.charAt(0).toLowerCase());
      const rests = byFirst.get(key) ?? new Set<string>();
      byFirst.set(key, rests.add(literal(marker.slice(1, 6).toLowerCase())));
    }
  }
  const marked = [...byFirst].map(([first, rests]) => `${first}(?:${[...rests].join('|')})`);
  return new RegExp([...marked, ...unmarked].join('|'), 'gi');
});
