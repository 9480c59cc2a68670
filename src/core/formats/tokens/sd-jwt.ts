import { notesOf, type Block } from '../../model/card';
import { parseStructure } from '../../text/json';
import type { Details, ExpiringCredential } from '../expiry/credential';
import { jsonBlock } from './token-details';
import { compactTokenAt, type CompactToken } from './compact';
import { jwtCredential, tokenBlocks } from './jwt';
import { SD_JWT } from './kinds';
import { decodeText, isTooLarge, partAt } from './parts';
import { payloadOf, type Payload } from './payload';

// <issuer's JWT> ~ <disclosure> ~ … ~ <key-binding JWT, optional>

/** `[salt, name, value]`, or `[salt, value]` for an element of an array. */
interface Disclosure {
  json: string;
  items: unknown[];
}

interface Tail {
  end: number;
  disclosures: Disclosure[];
  keyBinding?: CompactToken;
}

/** Undefined unless the JWT at `start` goes on as an SD-JWT. */
export function sdJwtAt(
  source: string,
  start: number,
  token: CompactToken,
  payload: Payload,
): ExpiringCredential | undefined {
  const tail = tailAt(source, start + token.text.length);
  if (!tail) return undefined;
  const text = source.slice(start, tail.end);
  if (isTooLarge(text))
    return { ...jwtCredential(token, { kind: 'unread', reason: 'large' }), kind: SD_JWT, text };
  const disclosed = disclosedTimes(tail.disclosures);
  const jwt = jwtCredential(token, payload, disclosed);
  const endDisclosed = 'exp' in disclosed && payload.kind === 'claims' && !('exp' in payload.claims.values);

  const details = (): Details => {
    const { blocks = [], notes = [], ...rest } = jwt.details();
    const caveats = notesOf(
      endDisclosed && 'Its exp is in a disclosure, whose digest was not checked. A holder can leave it out.',
      jwt.window.end === 'never' && 'An exp may be in a disclosure that was left out.',
    );
    return { ...rest, blocks: [...blocks, ...tailBlocks(tail)], notes: [...caveats, ...notes] };
  };
  return { ...jwt, kind: SD_JWT, text, details };
}

function tailAt(source: string, tokenEnd: number): Tail | undefined {
  const disclosures: Disclosure[] = [];
  let end = tokenEnd;
  if (source[end] !== '~') return undefined;
  while (source[end] === '~') {
    const part = partAt(source, ++end);
    const disclosure = readDisclosure(part);
    if (!disclosure) break;
    disclosures.push(disclosure);
    end += part.length;
  }
  const next = compactTokenAt(source, end);
  if (next?.header.values.typ === 'kb+jwt')
    return { end: end + next.text.length, disclosures, keyBinding: next };
  // With nothing disclosed, only a lone `~` counts: `~~` is Markdown, and `~hmac=` another format.
  return disclosures.length > 0 || !/[\w~-]/.test(source.charAt(end)) ? { end, disclosures } : undefined;
}

function readDisclosure(part: string): Disclosure | undefined {
  // One that is too large is left undecoded, as the whole then is.
  if (isTooLarge(part)) return { json: '', items: [] };
  const json = decodeText(part) ?? '';
  const items = parseStructure(json);
  return Array.isArray(items) && (items.length === 2 || items.length === 3) ? { json, items } : undefined;
}

function disclosedTimes(disclosures: Disclosure[]): Record<string, unknown> {
  const times: Record<string, unknown> = {};
  for (const { items } of disclosures) {
    const [, name, value] = items;
    if (items.length === 3 && (name === 'exp' || name === 'nbf' || name === 'iat')) times[name] ??= value;
  }
  return times;
}

function tailBlocks({ disclosures, keyBinding }: Tail): Block[] {
  const list = `[${disclosures.map(({ json }) => json).join(',')}]`;
  const binding = keyBinding ? tokenBlocks(keyBinding, payloadOf(keyBinding)) : [];
  return [
    ...(disclosures.length > 0 ? [jsonBlock('Disclosures', list)] : []),
    ...binding.map((block) => ({ ...block, title: `Key binding: ${block.title.toLowerCase()}` })),
  ];
}
