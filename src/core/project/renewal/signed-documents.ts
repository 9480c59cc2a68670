// What a signature covers cannot be rewritten: the copy would be new, and the document broken.
import { compactTokenAt } from '../../formats/tokens/compact';
import { decodeText } from '../../formats/tokens/parts';
import type { Finding } from '../../model/finding';
import { unescapedText } from '../../text/literals';
import type { TextRange } from '../../text/range';

const TAG = /(?:<|&lt;|\\u003c)(\\*\/)?([A-Za-z_][\w.:-]{0,100})/gi;
const CLEAR_SIGNED = /-----BEGIN PGP (SIGNED MESSAGE|SIGNATURE)-----/g;
const MAX_OPEN_TAGS_PASSED = 100;

/** The XML elements that hold a signature, and the messages that OpenPGP has signed in the clear. */
export function signedRangesIn(text: string): TextRange[] {
  const ranges = text.includes('SignatureValue') ? signedElements(text) : [];
  let start: number | undefined;
  for (const { 1: part, index } of text.matchAll(CLEAR_SIGNED)) {
    if (part === 'SIGNATURE' && start !== undefined) ranges.push({ start, end: index });
    start = part === 'SIGNATURE' ? undefined : index;
  }
  return ranges;
}

/** Whether a finding lies in a signed document that is itself written in base64. */
export function isSignedWithinBase64({ wrappings }: Finding): boolean {
  return wrappings.some((wrapping) => {
    if (wrapping.kind !== 'base64') return false;
    const at = wrapping.before.length;
    return signedRangesIn(wrapping.before + wrapping.after).some(({ start, end }) => start < at && at <= end);
  });
}

/** What a signed credential carries, as a token does its `x5c`. No finding is made of that. */
export function contentOfSigned({ credential, wrappings }: Finding): string {
  const parts = compactTokenAt(credential.text, 0)?.parts.slice(0, 2);
  if (parts) return parts.map(decodeText).join();
  const around = wrappings.findLast((wrapping) => wrapping.kind === 'base64');
  const whole = `${around?.before ?? ''}${credential.text}${around?.after ?? ''}`;
  return whole.includes('SignatureValue') ? whole : '';
}

/** So that a credential can be sought in it however its lines are broken. */
export function unbroken(text: string): string {
  return unescapedText(text).replace(/\s/g, '');
}

/** Only elements that close count, since in source code `<` also begins much else. */
function signedElements(text: string): TextRange[] {
  const ranges: TextRange[] = [];
  const open: { name: string; start: number }[] = [];
  let lastSignature = -1;
  for (const { 1: closing, 2: name = '', index } of text.matchAll(TAG)) {
    if (!closing) {
      open.push({ name, start: index });
      if (/(?:^|:)SignatureValue$/.test(name)) lastSignature = index;
      continue;
    }
    const recent = open.slice(-MAX_OPEN_TAGS_PASSED);
    const depth = recent.findLastIndex((tag) => tag.name === name);
    const [opened] = depth < 0 ? [] : open.splice(depth - recent.length);
    if (!opened || opened.start > lastSignature) continue;
    while ((ranges.at(-1)?.start ?? -1) >= opened.start) ranges.pop();
    ranges.push({ start: opened.start, end: index });
  }
  return ranges;
}
