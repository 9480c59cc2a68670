import type { ExpiringCredential } from '../expiry/credential';
import { jsonBlock } from './claim-blocks';
import { claimDetails } from './claim-excerpt';
import type { CompactToken } from './compact';
import { jwtSuspicion, jwtWindow, numericDate, UNKNOWN_WINDOW } from './jwt-times';
import { JWE } from './kinds';
import { WHY_UNREAD } from './payload';

const REPEATED_NOTE = 'The times come from the header. The encrypted claims decide, and may differ.';

export function jweCredential(token: CompactToken): ExpiringCredential {
  const { text, header } = token;
  // RFC 7519 §5.3: claims may be repeated in the header, in clear.
  const repeatsEnd = header.values.exp !== undefined;
  const window = repeatsEnd ? jwtWindow(header.values) : UNKNOWN_WINDOW;
  return {
    kind: JWE,
    text,
    window,
    suspicion: jwtSuspicion(header.values, window),
    details: () => ({
      subtitle: jweSubtitle(token),
      ...claimDetails({ kind: 'unread', reason: 'encrypted' }, numericDate, {
        name: 'header',
        json: header.json,
      }),
      blocks: [jsonBlock('Header', header.json)],
      notes: [{ text: repeatsEnd ? REPEATED_NOTE : WHY_UNREAD.encrypted }],
    }),
  };
}

export function jweSubtitle({ algorithm, header }: CompactToken): string {
  return `JWE, ${algorithm.slice(0, 32)} with ${String(header.values.enc).slice(0, 32)}`;
}
