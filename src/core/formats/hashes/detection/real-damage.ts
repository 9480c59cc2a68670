// Tells a real hash that was damaged from a placeholder, a pattern, a bare salt or an excerpt in prose.
import { COLUMN_WIDTHS, usualLengths } from '../layout/digest-field';
import { encodesWords, looksRandom } from '../layout/randomness';
import { digestFieldOf, fieldsOf, type Split } from '../layout/split';

const SHORTEST_DAMAGED = 20;

/** Beyond this many extra characters it is some other format under the same marker. */
const MOST_EXTRA_CHARACTERS = 4;

/** Characters of the salts that libraries generate, which stand alone as settings. */
const USUAL_SALT_LENGTHS = [16, 22, 24, 32, 43, 44, 64];

/** What may follow a value: nothing that continues, abbreviates or matches it. */
const VALUE_END =
  /^(?:$|[\r\n\t,;:|)\]}]|<[/\s]| (?! ?(?:\.\.|\u2026|[[(<]\s?(?:\.\.|\u2026|trunc|snip|cut)))|['"`](?!['"`]?\s*(?:[+.&~%*]|\|\||<<|<>)))/i;

/** Code that only looks at the start of a hash. */
const PREFIX_TEST = /(?:starts?_?with|hasprefix|contain\w*|includes|match\w*|like|grep)\W{1,6}$|\^$/i;

// The ways in which a hash goes on: in an adjacent literal, folded as in LDIF, or wrapped in a comment or a mail.
const NEXT_LITERAL = /^['"`](?:\s*\\?\r?\n\s*| )[bur]?['"`][\w./+$=]+(?:$|['"`])/;
const FOLDED_LINE = /^\r?\n [\w./+]*=*(?<=\S)(?:$|[\r\n])/;
const NEXT_LINE = /^[ \t]*\r?\n[\s#*/>]*([\w./+]{12,})=*(?:$|[\s'"`])/;

/** A template's gap, or words typed for an example. */
const MADE_UP_SALT = /\.\.\.|[[{<].*[\]}>]|%[sd]|(?![a-f]{16})[a-z]{16}/;

const ELLIPSIS = /\.\.$|\.\.\./;

export function isRealDamage(split: Split, text: string, end: number): boolean {
  const { layout, start, headEnd, missing } = split;
  if (end - start < SHORTEST_DAMAGED || layout.unmarked) return false;
  const rest = text.slice(headEnd, end);
  const after = text.slice(end, end + 160);
  const isExcerpt =
    ELLIPSIS.test(rest) ||
    !VALUE_END.test(after) ||
    PREFIX_TEST.test(text.slice(Math.max(0, start - 20), start));
  if (isExcerpt || layout.genuine?.(fieldsOf(split, rest)) === false) return false;
  if (!missing) return isRealDigest(split, rest, after, end - start);

  // Only the width of a column tells a cut salt from one that stands alone.
  const isCutSalt = rest.length < (missing.longest ?? 0) && !USUAL_SALT_LENGTHS.includes(rest.length);
  return (
    isCutSalt &&
    end - start >= 40 &&
    COLUMN_WIDTHS.includes(end - start) &&
    looksRandom(rest) &&
    !continues(after)
  );
}

function isRealDigest(split: Split, text: string, after: string, hashLength: number): boolean {
  const salt = split.groups.get('salt') ?? '';
  const digest = digestFieldOf(split);
  const whole = usualLengths(digest)[0] ?? 0;

  // A bare salt, perhaps with a full stop after it.
  const fillsColumn = COLUMN_WIDTHS.includes(hashLength) && (/\w/.test(text) || hashLength >= 60);
  if (text.length < 3 && !fillsColumn) return false;
  if ('bytes' in digest && text.length > whole + MOST_EXTRA_CHARACTERS) return false;
  if ((text.length !== whole && continues(after)) || MADE_UP_SALT.test(salt) || encodesWords(text))
    return false;
  // Home-made hashers borrow a marker, and write hex where it has Base64.
  if (/^[0-9a-f]{20,}$/i.test(text) && digest.encoding.alphabet.includes('Z')) return false;

  if (text.length >= 20) return looksRandom(text.replace(/[^A-Za-z0-9]/, ''));
  return salt.length + text.length >= 18 && /^[\w./+=-]*$/.test(salt) && looksRandom(salt + text);
}

function continues(after: string): boolean {
  return NEXT_LITERAL.test(after) || FOLDED_LINE.test(after) || looksRandom(NEXT_LINE.exec(after)?.[1] ?? '');
}
