import { cutsOf, layerOf, type Layer } from './layer';

const COMPONENT = /[^\s"'`<>&?=;,\\()[\]{}|]+/g;
const ENCODED = /%[0-7][\da-f]/i;
const ENCODED_OR_PLUS = /%[0-7][\da-f]|\+/gi;

export interface UrlComponent {
  start: number;
  written: string;
}

/** The parameter values and path segments that hold percent-encoded ASCII. */
export function percentComponents(text: string): UrlComponent[] {
  if (!text.includes('%') || !ENCODED.test(text)) return [];
  const components: UrlComponent[] = [];
  for (const { 0: written, index: start } of text.matchAll(COMPONENT)) {
    if (ENCODED.test(written)) components.push({ start, written });
  }
  return components;
}

export function percentLayer(written: string): Layer | undefined {
  // A lazy encoder leaves base64's `+` alone; a form encoder writes it for a space.
  const plusIsSpace = !written.includes('%20') && /%(?:2b|22|26|3a|0a)/i.test(written);
  const cuts = cutsOf(written, ENCODED_OR_PLUS, (match) => {
    if (match === '+') return plusIsSpace ? ' ' : undefined;
    return String.fromCharCode(parseInt(match.slice(1), 16));
  });
  return layerOf(written, cuts, { kind: 'percent' });
}

/** A `+` stays: it is far more often base64 or a zone offset than a space. */
export function percentDecoded(value: string): string {
  try {
    return value.includes('%') ? decodeURIComponent(value) : value;
  } catch {
    return value;
  }
}
