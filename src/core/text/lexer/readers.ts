// How each kind of string is read and written. `read(write(value))` is the value, wherever the string can hold it.
import { utf8Text } from '../bytes';

export interface Reader {
  /** What the program gets. Each variable becomes `VARIABLE`. */
  read(written: string): string;
  write(value: string): string;
  /** Only if it expands `$`, and as a message names it: `Compose`, `the shell`. */
  expander?: string;
  /** The quotes that suit a value better than escapes here do. */
  betterQuote?: string;
  /** What it gives is read again, as a shell script. */
  holdsScript?: boolean;
}

/** Stands for what is not known until the program runs. Unicode has no such character. */
export const VARIABLE = '\uffff';

export const VERBATIM: Reader = { read: (written) => written, write: (value) => value };
/** Patterns are regex sources, and never capture. */
interface Escaping extends Omit<Reader, 'read' | 'write'> {
  escape: string;
  /** By default, the escape's last character. */
  unescape?: (escape: string) => string;
  /** Begins a variable. */
  variable?: string;
  /** A character that must be escaped. */
  special: string;
  escaped: (character: string) => string;
}

const re = String.raw;
const lastOf = (escape: string): string => (escape.endsWith('\n') ? '' : escape.slice(-1));
const backslashed = (character: string): string => `\\${character}`;
const twice = (character: string): string => character + character;

export function escaping({
  escape,
  unescape = lastOf,
  variable = '(?!)',
  special,
  escaped,
  ...traits
}: Escaping): Reader {
  const [tokens, specials] = [new RegExp(`(${escape})|${variable}`, 'g'), new RegExp(special, 'g')];
  return {
    ...traits,
    read: (written) => written.replace(tokens, (_, found?: string) => (found ? unescape(found) : VARIABLE)),
    write: (value) => value.replace(specials, escaped),
  };
}

/** Has no escapes, and so cannot hold what matches `pattern`. */
export function without(pattern: string): Reader {
  return escaping({ escape: '(?!)', variable: pattern, special: '(?!)', escaped: String });
}

/** Each of `signs`, the inside of a character class, is written twice. */
export function doubling(signs: string, more?: Partial<Escaping>): Reader {
  return escaping({ escape: `[${signs}]{2}`, special: `[${signs}]`, escaped: twice, ...more });
}

/** A backslash escapes `signs`, the inside of a character class, and before anything else it stays. */
export function backslashing(signs: string, more?: Partial<Escaping>): Reader {
  return escaping({ escape: re`\\[${signs}]`, special: `[${signs}]`, escaped: backslashed, ...more });
}

const CONTROLS = new Map([...'0abefnrtv'].map((letter, index) => [letter, '\0\x07\b\x1b\f\n\r\t\v'[index]]));
const CODE_POINT = re`u\{[\da-fA-F]{1,6}\}|u[\da-fA-F]{4}|U[\da-fA-F]{8}`;

function characterOf(code: number): string {
  return code <= 0x10ffff ? String.fromCodePoint(code) : VARIABLE;
}

/** `\n`, `\x41`, `\101` or `\u00e9`, after any escape character. */
function decoded(escape: string): string {
  const rest = escape.slice(1);
  if (/^[1-7]|^0./.test(rest)) return characterOf(parseInt(rest, 8));
  if (/^[uUx]./.test(rest)) return characterOf(parseInt(rest.slice(1).replace('{', ''), 16));
  return CONTROLS.get(rest) ?? lastOf(escape);
}

export interface StringDialect extends Pick<Escaping, 'expander' | 'variable'> {
  /** What else must be escaped, beside the backslash and the quote. */
  special?: string;
  /** The characters that a backslash escapes, if it stays before the others. */
  known?: string;
  /** `\xc3\xa9` is two bytes of UTF-8. */
  hasBytes?: boolean;
  /** No escape gives a character by its number. */
  hasNoCodes?: boolean;
}

/** A string with the escapes of C. `quote` is empty for one that only a line can close. */
export function cString(
  quote: string,
  { special, known = '^', hasBytes, hasNoCodes, ...more }: StringDialect = {},
): Reader {
  const hex = re`(?:\\x[\da-fA-F]{2})${hasBytes ? '+' : ''}`;
  const codes = re`${hex}|\\(?:${CODE_POINT}|x\{[\da-fA-F]{1,6}\}|[0-7]{1,3})|`;
  return escaping({
    ...more,
    escape: re`${hasNoCodes ? '' : codes}\\(?:\r\n|[${known}])`,
    unescape(escape) {
      if (!hasBytes || !/^\\x\w/.test(escape)) return decoded(escape);
      const bytes = Uint8Array.from(escape.split('\\x').slice(1), (digits) => parseInt(digits, 16));
      return utf8Text(bytes) ?? VARIABLE;
    },
    special: re`[\\${quote.charAt(0)}]${special ? `|${special}` : ''}`,
    escaped: backslashed,
  });
}

/** As in PHP, Perl and Ruby. */
export const SINGLE_QUOTED = backslashing(re`\\'`);

/** A name of a variable begins with no digit. */
export const NAMED_VARIABLE = re`\$[A-Za-z_{]`;
const SHELL_VARIABLE = re`\$[\w{$(]`;

/** The shell's three ways to read a word. Docker reads them alike. */
export function shellReaders(expander: string): Record<'bare' | 'double' | 'hereDocument', Reader> {
  const inString = (signs: string): Reader =>
    backslashing(signs, { expander, variable: SHELL_VARIABLE, escape: re`\\(?:[${signs}]|\r?\n)` });
  return {
    bare: backslashing('^', {
      expander,
      variable: SHELL_VARIABLE,
      escape: re`\\(?:\r\n|[^])`,
      special: re`[\s\\$"'\x60;&|<>()*?[!]|^[#~]|\{(?=[^}]*(?:,|\.\.)[^}]*\})`,
    }),
    double: inString(re`\\$"\x60`),
    hereDocument: inString(re`\\$\x60`),
  };
}

export const SHELL_SINGLE_QUOTED = escaping({
  escape: re`'\\''`,
  special: "'",
  escaped: () => re`'\''`,
});
export const BACKQUOTED = backslashing(re`\\$\x60`, { special: re`[\\\x60]`, holdsScript: true });

export function powershellString(special: string, betterQuote?: string): Reader {
  return escaping({
    expander: 'PowerShell',
    betterQuote,
    escape: re`\x60(?:u\{[\da-fA-F]{1,6}\}|\r\n|[^])${special.includes('"') ? '|""' : ''}`,
    unescape: (escape) => (/^`[1-7]/.test(escape) ? lastOf(escape) : decoded(escape)),
    variable: re`\$[\w{($?^]`,
    special: re`[\x60$${special}]`,
    escaped: (character) => `\`${character}`,
  });
}

/** Compose 1 refuses any `$` that is not doubled, even where no name follows. */
export const COMPOSE = doubling('$', { expander: 'Compose', variable: re`\$` });

export const NAMED_ENTITIES = new Map([
  ['amp', '&'],
  ['quot', '"'],
  ['apos', "'"],
  ['lt', '<'],
  ['gt', '>'],
]);

export function entityNameOf(character: string): string | undefined {
  return [...NAMED_ENTITIES].find(([, each]) => each === character)?.[0];
}

export function xmlText(quote = ''): Reader {
  return escaping({
    escape: re`&(?:amp|quot|apos|lt|gt|#\d{1,7}|#x[\da-fA-F]{1,6});`,
    unescape: (entity) =>
      NAMED_ENTITIES.get(entity.slice(1, -1)) ?? characterOf(Number(`0${entity.slice(2, -1)}`)),
    special: `[&<${quote}]`,
    escaped: (character) => `&${entityNameOf(character)};`,
  });
}

/** The same string with `{…}` for values, as in Python and C#. With none in it, a plain string is better. */
export function withBraces(reader: Reader): Reader {
  return { ...stacked([reader, doubling('{}', { variable: re`\{` })]), betterQuote: '"' };
}

/** One reader after another, outermost first. */
export function stacked(readers: readonly Reader[]): Reader {
  return {
    read: (written) => readers.reduce((text, reader) => reader.read(text), written),
    write: (value) => readers.reduceRight((text, reader) => reader.write(text), value),
  };
}
