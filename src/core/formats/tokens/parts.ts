import { MAX_CREDENTIAL_BYTES } from '../../limits';
import { base64url } from '../../text/base64';
import { utf8Text } from '../../text/bytes';
import { matchAt } from '../../text/range';

const RUN = /[\w-]*/y;

/** The base64url text at an offset. Padding is not allowed in tokens, but some issuers write it. */
export function partAt(text: string, offset: number): string {
  const run = matchAt(RUN, text, offset)?.[0] ?? '';
  const padding = ['', '', '==', '='][run.length % 4] ?? '';
  return text.startsWith(padding, offset + run.length) ? run + padding : run;
}

/** Exactly `count` parts joined by dots, any of which may be empty. */
export function partsAt(text: string, offset: number, count: number): string[] | undefined {
  const part = partAt(text, offset);
  if (count === 1) return [part];
  const end = offset + part.length;
  const rest = text[end] === '.' ? partsAt(text, end + 1, count - 1) : undefined;
  return rest && [part, ...rest];
}

export function isTooLarge(encoded: string): boolean {
  return (encoded.length * 3) / 4 > MAX_CREDENTIAL_BYTES;
}

export function decodeText(part: string): string | undefined {
  const bytes = base64url.decode(part);
  return bytes && utf8Text(bytes);
}
