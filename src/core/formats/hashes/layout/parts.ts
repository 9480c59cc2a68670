import { memoized, once } from '../../../memoize';
import { spelled } from '../../../text/spelled';
import { MAX_FIELD_LENGTH } from '../codecs/encodings';
import type { Part } from '../format';

export function part(role: Part['role'], source: RegExp | string, longest?: number): Part {
  return { role, longest, pattern: once(() => new RegExp(source, 'y')) };
}

function literals(markers: string[], group: string, flags: string): Part {
  const source = (): string => `(?<${group}>${markers.join('|').replace(/[$.*{}]/g, '\\$&')})`;
  return { role: 'scheme', markers, pattern: once(() => new RegExp(source(), flags)) };
}

/** One of these texts, as the field `marker`. */
export function marker(...markers: string[]): Part {
  return literals(markers, 'marker', 'y');
}

/** One of these `{TAG}`s in any letter case, as LDAP servers and Dovecot read them: the field `tag`. */
export function tag(...tags: string[]): Part {
  return literals(tags, 'tag', 'iy');
}

/** Text put in front of another format's string, as the field `prefix`. */
export function prefix(...prefixes: string[]): Part {
  return literals(prefixes, 'prefix', 'y');
}

export function parameters(source: RegExp | string): Part {
  return part('parameters', source);
}

/** The field `salt` and its separator. It admits wrong characters, so that `read` can name them. */
export function salt(longest = MAX_FIELD_LENGTH, separator = '$'): Part {
  const source = `(?<salt>[^${separator}$'"\`\\r\\n]{0,${MAX_FIELD_LENGTH}})[${separator}]`;
  return part('salt', source, longest);
}

/** The field `salt`, where no separator follows. */
export function fixedSalt(length: number): Part {
  return part('salt', `(?<salt>[^'"\`\\r\\n]{${length}})`, length);
}

/** `spelled` for text in the middle of a keyword, where the escapes before it must be matched too. */
export const spelledInside = memoized((text) => spelled(`_${text}`).slice(1));

export const DOLLAR = spelledInside('$');
