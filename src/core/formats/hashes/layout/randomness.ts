import { base64 } from '../../../text/base64';

const PLACEHOLDER_WORDS = /hash|salt|passw|dummy|fake|mock|example|sample|invalid|secret|holder|your|redact/i;
/** `xxxxx`, `abcde`, `12345`: one in a million real digests has such a run. */
const LONGEST_RUN = 4;

/** Whether text could be encoded random bytes, not something that a person typed. Short text never is. */
export function looksRandom(text: string): boolean {
  if (text.length < 12 || PLACEHOLDER_WORDS.test(text)) return false;
  if (/^(?:[0-9a-f]+|[0-9A-F]+)$/.test(text)) {
    return longestRun(text) <= LONGEST_RUN + 2 && /\d/.test(text) && /\D/.test(text);
  }
  // In Base64 the kind of character changes at two places in three. In camelCase it is one in three.
  return (
    longestRun(text) <= LONGEST_RUN &&
    /[A-Z]/.test(text) &&
    /[a-z]/.test(text) &&
    changeRate(text) >= leastRate(text)
  );
}

/** Whether text is Base64 of typed words, as `aGFzaA` is of "hash". */
export function encodesWords(text: string): boolean {
  const bytes = base64.decode(text);
  return bytes !== undefined && /^[\w -]{4,}$/.test(String.fromCharCode(...bytes));
}

/** Three standard deviations under the mean, and never as low as that of words. */
function leastRate(text: string): number {
  return Math.max(0.33, 0.63 - 1.5 / Math.sqrt(text.length));
}

function kindOf(code: number): number {
  return code >= 97 ? 0 : code >= 65 ? 1 : 2;
}

function changeRate(text: string): number {
  let changes = 0;
  for (let at = 1; at < text.length; at++) {
    if (kindOf(text.charCodeAt(at)) !== kindOf(text.charCodeAt(at - 1))) changes++;
  }
  return changes / (text.length - 1);
}

/** Of equal or ascending characters. */
function longestRun(text: string): number {
  let longest = 1;
  for (let at = 1, equal = 1, ascending = 1; at < text.length; at++) {
    const step = text.charCodeAt(at) - text.charCodeAt(at - 1);
    equal = step === 0 ? equal + 1 : 1;
    ascending = step === 1 ? ascending + 1 : 1;
    longest = Math.max(longest, equal, ascending);
  }
  return longest;
}
