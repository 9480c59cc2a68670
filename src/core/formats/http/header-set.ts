import type { TextRange } from '../../text/range';

/** The only headers that bear on expiry. */
export const TIMED_NAMES = 'date|age|cache-control|expires|set-cookie';

/** The range is that of the value. */
export interface Header extends TextRange {
  /** In lower case. */
  name: string;
  value: string;
}

export type Side = 'request' | 'response';

/** The headers of one message. */
export interface HeaderSet {
  headers: Header[];
  /** Undefined where nothing around them tells. */
  side: Side | undefined;
  /** Written as on the wire, not as data or configuration. */
  raw: boolean;
}

export function headerAt(text: string, name: string, range: TextRange): Header {
  return { ...range, name: name.toLowerCase(), value: text.slice(range.start, range.end) };
}

export function firstHeader({ headers }: HeaderSet, name: string): Header | undefined {
  return headers.find((header) => header.name === name);
}

/** Recordings keep headers under `response.headers` or `responseHeaders`, and likewise for a request. */
export function sideByKeys(outerKey: string, key: string): Side | undefined {
  const match = /(?:^|\.)(?:(req(?:uest)?)|res(?:p|ponse)?)[._-]?(?:raw)?headers?$/i.exec(
    `${outerKey}.${key}`,
  );
  if (!match) return undefined;
  return match[1] ? 'request' : 'response';
}
