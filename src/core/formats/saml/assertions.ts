import { parseIsoTime, type Instant } from '../../time/parse-instant';

/** What one `Assertion` element says. Times are as written. */
export interface Assertion {
  start: number;
  end: number;
  encrypted: boolean;
  /** The attributes of each tag of these names, less their namespace prefix. */
  tags: Map<string, string[]>;
  /** The text of the first element of these names. */
  texts: Map<string, string>;
}

const PREFIX = String.raw`(?:[\w.-]{1,40}:)?`;
const TAGS =
  'Assertion|EncryptedAssertion|Conditions|SubjectConfirmationData|SubjectConfirmation|AuthnStatement';
const TEXTS = 'Issuer|NameID|NameIdentifier|Audience|X509Certificate|CipherValue';
const MARKUP = new RegExp(String.raw`<!--|<(/?)${PREFIX}(?:(${TAGS})|(${TEXTS}))(\s[^<>]*|/)?>([^<]*)`, 'g');

/**
 * Reads tags, not XML: the text may be a fragment of a log, and entities are already undone.
 * An assertion whose end is out of reach ends with the last tag that has a time.
 */
export function readAssertions(text: string, reach: number): Assertion[] {
  const all: Assertion[] = [];
  const open: Assertion[] = [];
  const markup = new RegExp(MARKUP);
  let hasCommentEnd = true;
  for (let match; (match = markup.exec(text));) {
    const { 0: whole, 1: closing, 2: tag, 3: textTag, 4: attributes = '', 5: content = '', index } = match;
    const end = index + whole.length - content.length;
    const isAssertion = tag?.endsWith('Assertion') ?? false;
    const inner = open.at(-1);
    const current = inner && end - inner.start <= reach ? inner : undefined;
    if (whole === '<!--') {
      const commentEnd: number = current && hasCommentEnd ? text.indexOf('-->', index) : index;
      hasCommentEnd &&= commentEnd >= 0;
      markup.lastIndex = Math.max(markup.lastIndex, commentEnd);
    } else if (closing) {
      if (isAssertion && current) current.end = end;
      if (isAssertion) open.pop();
    } else if (isAssertion) {
      const tags = new Map([['Assertion', [attributes]]]);
      const assertion: Assertion = {
        start: index,
        end,
        encrypted: tag !== 'Assertion',
        tags,
        texts: new Map(),
      };
      all.push(assertion);
      if (!attributes.endsWith('/')) open.push(assertion);
    } else if (current && tag) {
      current.tags.set(tag, [...(current.tags.get(tag) ?? []), attributes].slice(0, 16));
      current.end = end;
    } else if (current && textTag && !current.texts.has(textTag)) {
      current.texts.set(textTag, content.trim());
    }
  }
  return all;
}

/** The values of one attribute on some tags, each given as the text of its attributes. */
export function attributeValues(tags: string[] | undefined, attribute: string): string[] {
  // The space before it keeps `SessionNotOnOrAfter` from passing for `NotOnOrAfter`.
  const pattern = new RegExp(String.raw`\s${attribute}\s{0,8}=\s{0,8}["']([^"']*)`);
  return (tags ?? []).flatMap((attributes) => pattern.exec(attributes)?.[1]?.trim() ?? []);
}

export function timesIn(tags: string[] | undefined, attribute: string): Instant[] {
  return attributeValues(tags, attribute).flatMap((value) => parseIsoTime(value) ?? []);
}
