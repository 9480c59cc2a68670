import type { Match } from '../../model/credential';
import type { Detector } from '../../model/detector';
import type { ExpiringCredential } from '../expiry/credential';
import { compactTokenAt, isUnsigned, type CompactToken } from './compact';
import { jweCredential } from './jwe';
import { jwtCredential } from './jwt';
import { partAt } from './parts';
import { payloadOf, type Payload } from './payload';
import { sdJwtAt } from './sd-jwt';

/** `{` in base64url, followed by a quote or by whitespace, or after whitespace. */
const HEADER_START = /ey[JIA]|ew[o0k]|IHs|Cns|DQp7|ICB7/g;
/** A token may follow a letter directly, so one run may have several starts. Each try decodes it again. */
const MAX_STARTS_IN_RUN = 8;
/** The shortest real signature, an HS256 one, has 43 characters; a placeholder is a word. */
const MIN_SIGNATURE_LENGTH = 27;

/** Finds JWTs, JWEs and SD-JWTs, which all begin with a JOSE header. */
export const joseDetector: Detector<ExpiringCredential> = {
  keywords: ['eyJ', 'eyAg', 'eyAi', 'ewog', 'ewoi', 'ewoJ', 'ew0K', 'ewki', 'ewkJ'],
  // Without regard to case, a bare `ewo` would be in every "framework".
  trigger: /e(?:yJ|yA[gi]|wo[giJ]|w0K|wk[iJ])[\w-]{4}/,
  reach: { before: 512, after: 12 * 1024 },
  find(text) {
    const matches: Match<ExpiringCredential>[] = [];
    const starts = new RegExp(HEADER_START);
    for (let first = starts.exec(text); first; first = starts.exec(text)) {
      const run = partAt(text, first.index);
      const match = firstTokenIn(text, first.index, run);
      if (match) matches.push(match);
      starts.lastIndex = match?.end ?? first.index + run.length;
    }
    return matches;
  },
};

function firstTokenIn(text: string, offset: number, run: string): Match<ExpiringCredential> | undefined {
  const after = text[offset + run.length];
  if (after !== '.' && after !== '=') return undefined;
  const starts = Array.from(run.matchAll(HEADER_START), ({ index }) => offset + index);
  // The first start is the usual one; after a flood of false starts, the true one is among the last.
  starts.splice(1, starts.length - MAX_STARTS_IN_RUN);
  for (const start of starts) {
    const credential = credentialAt(text, start);
    if (credential) return { start, end: start + credential.text.length, credential };
  }
  return undefined;
}

function credentialAt(text: string, start: number): ExpiringCredential | undefined {
  const token = compactTokenAt(text, start);
  if (!token) return undefined;
  if (token.encrypted) return jweCredential(token);
  const payload = payloadOf(token);
  if (isPlaceholder(token, payload, text.startsWith('..', start + token.text.length))) return undefined;
  return sdJwtAt(text, start, token, payload) ?? jwtCredential(token, payload);
}

/** Documentation shortens tokens: a real header, and then `...` or `.payload.signature`. */
function isPlaceholder(token: CompactToken, payload: Payload, endsInEllipsis: boolean): boolean {
  const [, body, signature = ''] = token.parts;
  if (signature === '' && (endsInEllipsis || body === '')) return true;
  const isOpaque =
    payload.kind === 'text' || (payload.kind === 'unread' && ['binary', 'detached'].includes(payload.reason));
  if (!isOpaque) return false;
  return signature.length < MIN_SIGNATURE_LENGTH && !(isUnsigned(token) && signature === '');
}
