// Where a hash ends in running text. `.` and `/` are in most alphabets, and also end sentences and path segments.
import { B64, MAX_FIELD_LENGTH, runEnd, type Encoding } from '../codecs/encodings';
import { usualLengths } from '../layout/digest-field';
import { digestFieldOf, type Split } from '../layout/split';

const ALPHANUMERIC = /[A-Za-z0-9]/;
const QUOTE = /['"`]/;
const DELIMITER = /[\s,;:)<|&.]/;
const WORD_RUN = new RegExp(`[A-Za-z0-9]{0,${MAX_FIELD_LENGTH}}`, 'y');
const ANY_SALT: Encoding = { ...B64, alphabet: `${B64.alphabet}.` };

/** A wrapping that was not undone, a line end or a quote is no wrong character in the hash. */
const NOT_A_WRONG_CHARACTER = /[\r\n\t'"`\\\u2026]|&[#a-z]\w{1,6};|%[0-9A-F]{2}|[\s,;:)<|&]$/;

/** Padding, a further field, or more of another alphabet. */
const REST_OF_VALUE = /^(?:={1,2}(?![\w=>"'$]\w|>)|[$*+_-][A-Za-z0-9]{2})/;

/** Whether a hash that ended here would be only the start of a value, and so of some other format. */
export function endsMidValue(text: string, end: number): boolean {
  return REST_OF_VALUE.test(text.slice(end, end + 4));
}

/** The possible ends, the likeliest first. A caller takes the first that reads well, or else the first. */
export function possibleEnds(split: Split, text: string): number[] {
  if (split.missing) return [runEnd(ANY_SALT, text, split.headEnd)];

  const digest = digestFieldOf(split);
  const run = runEnd(digest.encoding, text, split.headEnd);
  const before = text.charAt(split.start - 1);
  if (QUOTE.test(before) && text[run] === before) return [run];

  const usualEnds = usualLengths(digest)
    .map((length) => split.headEnd + length)
    .filter((end) => end <= text.length && !ALPHANUMERIC.test(text.charAt(end)));
  const hasFixedSize = 'bytes' in digest;
  const isUsual = usualEnds.includes(run);
  if (isUsual && (hasFixedSize || text[run - 1] === '=')) return [run];

  const shorter = isUsual ? [] : usualEnds.filter((end) => end < run).sort((a, b) => b - a);
  if (shorter.length > 0) return hasFixedSize || before === '/' ? shorter : [run, ...shorter];

  const beyond = usualEnds.find((end) => end > run && isMangledRest(text.slice(run, end), digest.encoding));
  if (beyond !== undefined && !isUsual) return DELIMITER.test(text.charAt(run)) ? [beyond, run] : [beyond];

  // What precedes a wrong character would often read well as a digest of some odd size.
  const isLikeliest = usualLengths(digest)
    .slice(0, 2)
    .includes(run - split.headEnd);
  if (!hasFixedSize && !isLikeliest && /^[!#*?@^~_-][\w+/=]/.test(text.slice(run, run + 2))) {
    return [runEnd(digest.encoding, text, run + 1)];
  }

  WORD_RUN.lastIndex = run;
  return [WORD_RUN.test(text) ? WORD_RUN.lastIndex : run];
}

/** Whether the text would complete a digest but for its first character, and any `+` that became a space. */
function isMangledRest(rest: string, encoding: Encoding): boolean {
  if (NOT_A_WRONG_CHARACTER.test(rest) || rest.split(' ').length > 6) return false;
  const restored = rest.startsWith(' ') && encoding.alphabet.includes('+') ? rest.replaceAll(' ', '+') : rest;
  return runEnd(encoding, restored, 1) === rest.length;
}
