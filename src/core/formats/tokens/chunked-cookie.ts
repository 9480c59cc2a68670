import type { Finding } from '../../model/finding';
import { compactTokenAt } from './compact';
import { jweCredential } from './jwe';

const CHUNK = /(?<![\w.-])([\w.-]{1,100})\.(\d{1,2})=([\w.-]+)/g;

/** A session cookie of over 4 KB travels as `name.0=…; name.1=…`. Its finding has the range of the first part. */
export function chunkedCookieFindings(text: string): Finding[] {
  const chunks = (text.includes('.0=eyJ') ? [...text.matchAll(CHUNK)] : []).map((match) => {
    const [whole, name, number, value = ''] = match;
    return { name, number: Number(number), value, end: match.index + whole.length };
  });
  const first = chunks.find(({ number, value }) => number === 0 && value.startsWith('eyJ'));
  const values: string[] = [];
  for (const { name, number, value } of chunks) if (name === first?.name) values[number] ??= value;
  const token = values.length > 1 ? compactTokenAt(values.join(''), 0) : undefined;
  if (!first || !token?.encrypted) return [];
  const { end, value } = first;
  return [{ start: end - value.length, end, credential: jweCredential(token), wrappings: [], context: {} }];
}
