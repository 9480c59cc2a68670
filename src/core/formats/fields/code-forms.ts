import { matchAt } from '../../text/range';
import { keyBefore, valueAt } from './assignment';
import { readKey, type FieldKey } from './keys';
import type { LoneField } from './scopes';

const SETTER_VERB = /(?<=^|\.)(?:[sS]et|[wW]ith)(?:_|(?=[A-Z]))(?=\w+$)/;
/** A method that reads, tests or works out a time, and does not state one. */
const OTHER_VERB =
  /(?:^|\.)_?(?:get|is|has|find|assert|expect|check|verify|validate|parse|format|calc|calculate|compute|to|from|should|test|delete|remove|convert|normalize|filter|where|count)(?![a-z])\w*$/;
const CLOSES_CALL = /\s{0,200}(?:,\s{0,200})?\)/y;
const CLOSES_BLOCK = /\s{0,200}\}/y;

/** `"exp"`, Ruby's `:exp`, or a constant such as `Claims.EXPIRATION`, with the call that it may open. */
const KEY_ARGUMENT =
  /(?<=(?:([\w.]{1,64})?\(|[,[{])\s{0,200}(["'][\w.-]{3,64}["']|:\w{3,40}|(?:\w{1,64}\.){1,3}[A-Z]\w{2,32}|[A-Z_]{3,40})),/y;
const CLAIMS = /claim|jwt|payload|token/i;
const LET = /(?<=\blet!?\(:(\w{3,64})\) )\{/y;
const PLIST_ENTRY = /<key>([\w.-]{3,100})<\/key>\s{0,200}<(date|string|integer|real)>([^<]{0,64})<\/\2>/y;

/** `.withExpiresAt(…)`, `set_not_after(…)` or `.expiration(…)`, at its parenthesis. */
export function setterAt(text: string, parenthesis: number): LoneField | undefined {
  const { written, start } = keyBefore(text, parenthesis) ?? {};
  if (written === undefined || start === undefined) return undefined;
  const key = keyInCode(written.replace(SETTER_VERB, ''));
  if (!key || OTHER_VERB.test(written.replace(/(?<=^|\.)[A-Z]/g, (first) => first.toLowerCase())))
    return undefined;
  const isMethod = written.includes('.') || text.startsWith('->', start - 2);
  if (key.prefix && !isMethod && !SETTER_VERB.test(written)) return undefined;
  // In a chain only the first call has the builder's name before it.
  const dot = written.lastIndexOf('.') + 1;
  const own = written.slice(dot);
  const ownKey =
    key.name === 'exp' && /math/i.test(written) ? undefined : readKey(own.replace(SETTER_VERB, ''));
  return ownKey && closed(text, { ...ownKey, written: own, start: start + dot }, parenthesis, CLOSES_CALL);
}

/** RSpec's `let(:expires_at) { … }` and FactoryBot's `expires_at { … }`, at the brace. */
export function blockAt(text: string, brace: number): LoneField | undefined {
  if (text[brace - 1] !== ' ') return undefined;
  const name = matchAt(LET, text, brace)?.[1];
  const place = name ? { written: name, start: brace - name.length - 2 } : keyBefore(text, brace);
  const key = place && keyInCode(place.written);
  return key && closed(text, { ...key, ...place }, brace, CLOSES_BLOCK);
}

/** `put("exp", …)`, at its comma. */
export function argumentPairAt(text: string, comma: number): LoneField | undefined {
  const { 1: callee = '', 2: argument } = matchAt(KEY_ARGUMENT, text, comma) ?? [];
  if (argument === undefined) return undefined;
  const written = argument.replace(/^[:"']|["']$/g, '');
  const key = keyInCode(written);
  // That is the cache's `Expires`.
  if (!key || /header/i.test(callee + written)) return undefined;
  const isClaim = CLAIMS.test(callee + written);
  const start = comma - argument.length;
  return { ...key, written, isClaim, start, end: comma, literal: undefined, ...valueAt(text, comma + 1) };
}

/** `options.expiresAt ?? …`, at its operator. */
export function defaultAt(text: string, operator: number, valueStart: number): LoneField | undefined {
  const place = keyBefore(text, operator);
  const key = place && keyInCode(place.written);
  const value = key && valueAt(text, valueStart);
  return value && { ...key, ...place, ...value };
}

/** A property list's `<key>` and the element after it. */
export function plistEntryAt(text: string, start: number): LoneField | undefined {
  const { 0: whole = '', 1: written = '', 3: content = '' } = matchAt(PLIST_ENTRY, text, start) ?? [];
  const key = written ? readKey(written) : undefined;
  return key && { ...key, written, literal: content.trim(), start, end: start + whole.length };
}

/** A length in code is a setting, such as `expires_in || 3600`, and belongs to no one credential. */
function keyInCode(written: string): FieldKey | undefined {
  const key = readKey(written);
  return key?.role === 'duration' ? undefined : key;
}

/** The field whose value is all that stands between two brackets. */
function closed(
  text: string,
  field: Omit<LoneField, 'literal' | 'end'>,
  opening: number,
  closer: RegExp,
): LoneField {
  const value = valueAt(text, opening + 1);
  const closing = value && matchAt(closer, text, value.end);
  return closing
    ? { ...field, ...value, end: value.end + closing[0].length }
    : { ...field, literal: undefined, end: opening };
}
