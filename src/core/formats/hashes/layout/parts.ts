import { spelled } from '../../../text/spelled';
import { MAX_FIELD_LENGTH } from '../codecs/encodings';
import type { Part } from '../format';

/** Compiles on first use: a registry's worth of patterns would slow activation. */
function part(about: Omit<Part, 'pattern'>, source: () => string, flags = 'y'): Part {
  let pattern: RegExp | undefined;
  return {
    ...about,
    get pattern() {
      return (pattern ??= new RegExp(source(), flags));
    },
  };
}

function literals(markers: string[], group: string, flags: string): Part {
  const source = (): string => `(?<${group}>${markers.join('|').replace(/[$.*{}]/g, '\\$&')})`;
  return part({ role: 'scheme', markers }, source, flags);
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

export function parameters(pattern: RegExp): Part {
  return part({ role: 'parameters' }, () => pattern.source);
}

/** The field `salt` and its separator. It admits wrong characters, so that `read` can name them. */
export function salt(longest = MAX_FIELD_LENGTH, separator = '$'): Part {
  const source = `(?<salt>[^${separator}$'"\`\\r\\n]{0,${MAX_FIELD_LENGTH}})[${separator}]`;
  return part({ role: 'salt', longest }, () => source);
}

/** The field `salt`, where no separator follows. */
export function fixedSalt(length: number): Part {
  return part({ role: 'salt', longest: length }, () => `(?<salt>[^'"\`\\r\\n]{${length}})`);
}

/** `spelled` for text in the middle of a keyword, where the escapes before it must be matched too. */
export function spelledInside(text: string): string {
  return spelled(`_${text}`).slice(1);
}
