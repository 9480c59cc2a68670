import { matchAt } from '../../text/range';
import { assignedAt, keyBefore } from './assignment';
import { argumentPairAt, blockAt, defaultAt, plistEntryAt, setterAt } from './code-forms';
import { readKey } from './keys';
import { Scopes, type Field, type LoneField } from './scopes';

const PUNCTUATION =
  /[{[(}\])\r\n]|=>|:=|[:=]|<\/?|\/>|(?:\?\?|\|\|)=?|,(?<=(?:["'A-Z]|[.:][A-Za-z]\w{2,40}),)/g;
const LINE_START = /([ \t]*)(?:(-(?=\s))|(---|\[\[?[\w."' :-]{1,200}\]\]?(?=[ \t]*(?:[\r\n#]|$)))|[^\s#)])/y;
/** Nothing but a YAML anchor, tag or comment follows the colon. */
const OPENS_BLOCK = /(?:[ \t]{1,8}[&!]\S{1,100}){0,2}[ \t]{0,64}[\r\n#]/y;
const STRING_VALUE = /[ \t]{0,64}("[^"\r\n]{0,400}"|'[^'\r\n]{0,400}')(?=[\s,;)\]}]|$)/y;
/** A start tag that is empty, or holds only text, or holds elements. `List<String>` is none of these. */
const ELEMENT = /((?:[\w.-]{1,64}:)?([\w.-]{1,64}))(?:\s[^<>]*)?(?:\/>|>(?:([^<]*)<\/\1>|\s*<))/y;

/**
 * Every known key in the text, each with the others of its object. One pass follows brackets, XML
 * elements, YAML indentation and TOML tables at once, since an excerpt does not say what language it is in.
 */
export function readFields(text: string): Field[] {
  const fields: Field[] = [];
  const scopes = new Scopes();
  const punctuation = new RegExp(PUNCTUATION);
  let lineStart = 0;
  let lineIndent = 0;

  /** Passes over its value, and tells whether it has one. */
  function take(field: LoneField | undefined, isArgument = false): boolean {
    if (field) fields.push(scopes.add(field, isArgument));
    if (field?.literal === undefined) return false;
    punctuation.lastIndex = field.end;
    return true;
  }

  function beginLine(offset: number): void {
    lineStart = offset;
    const [, indent, listItem, section] = matchAt(LINE_START, text, offset) ?? [];
    if (indent === undefined) return;
    lineIndent = indent.length;
    scopes.beginLine(lineIndent);
    if (listItem) scopes.openBlock(lineIndent);
    if (section) scopes.beginSection();
  }

  function assign(separator: number, valueStart: number): void {
    const { written, start } = keyBefore(text, separator) ?? {};
    if (written === undefined || start === undefined) return;
    const key = readKey(written);
    const value = key && assignedAt(text, valueStart, key.role !== 'duration');
    if (take(key && { ...key, written, literal: undefined, start, end: valueStart, ...value })) return;
    if (text[separator] === ':' && matchAt(OPENS_BLOCK, text, valueStart))
      scopes.openBlock(start - lineStart);
    else skipString(valueStart);
  }

  /** Brackets in a string open nothing. A string that holds fields of its own is read like any text. */
  function skipString(offset: number): void {
    const string = matchAt(STRING_VALUE, text, offset)?.[0];
    if (string && !/exp|after|until|update/i.test(string)) punctuation.lastIndex = offset + string.length;
  }

  function openElement(start: number): void {
    const [whole, , written = '', content] = matchAt(ELEMENT, text, start + 1) ?? [];
    if (whole === undefined) return;
    const key = content === undefined ? undefined : readKey(written);
    const literal = content?.trim();
    if (key) fields.push(scopes.add({ ...key, written, literal, start, end: start + 1 + whole.length }));
    scopes.openBracket();
  }

  beginLine(0);
  for (let found = punctuation.exec(text); found; found = punctuation.exec(text)) {
    const { 0: mark, index } = found;
    if (mark === '\n' || mark === '\r') beginLine(index + 1);
    else if (mark === ',') take(argumentPairAt(text, index), true);
    else if (/^[?|]/.test(mark)) take(defaultAt(text, index, index + mark.length));
    else if (mark === '<') {
      if (!take(plistEntryAt(text, index))) openElement(index);
    } else if (mark === '(') {
      if (!take(setterAt(text, index))) scopes.openParenthesis(lineIndent);
    } else if (mark === '{') {
      if (!take(blockAt(text, index))) scopes.openBracket();
    } else if (mark === ')') scopes.closeParenthesis();
    else if (mark === '[') scopes.openBracket();
    else if (mark === '}' || mark === ']' || mark.includes('/')) scopes.closeBracket();
    else assign(index, index + mark.length);
  }
  return fields;
}
