import type { Match } from '../../model/credential';
import type { Detector, Family } from '../../model/detector';
import { byStart } from '../../text/range';
import { spelled } from '../../text/spelled';
import type { ExpiringCredential } from '../expiry/credential';
import { decodeText } from '../tokens/parts';
import { akamaiTokens } from './akamai';
import { cloudCdnCookies, cloudFrontCookies } from './cookies';
import { URL_KINDS } from './kinds';
import { signedQueries } from './query';
import { readCarriers } from './format';
import { AKAMAI_FORMAT, QUERY_FORMATS } from './table';

const EQUALS = spelled('=');
const SIGNATURE_START = String.raw`[\w%+/~\\-]{16}`;

const queryDetector: Detector<ExpiringCredential> = {
  keywords: [
    ...['sig', 'se', 'sv'].flatMap((name) => Array.from('=%&\\', (equals) => name + equals)),
    ...['signature', 'expires', 'y-pair-id'],
  ],
  // Each format has two of these, since a literal may be split inside one.
  trigger: new RegExp(
    `s(?:ig(?:nature)?${EQUALS}${SIGNATURE_START}|[ev]${EQUALS}[12]\\d{3}[\\d-])|expires${EQUALS}\\d|(?<=ke)y-pair-id`,
  ),
  reach: { before: 8192, after: 8192 },
  find: (text) => {
    const carriers = [...signedQueries(text), ...cloudFrontCookies(text), ...cloudCdnCookies(text)];
    return readCarriers(text, carriers, QUERY_FORMATS).sort(byStart);
  },
};

const akamaiDetector: Detector<ExpiringCredential> = {
  keywords: ['hmac'],
  trigger: new RegExp(`hmac${EQUALS}[\\da-f]`),
  reach: { before: 4200, after: 256 },
  find: (text) => readCarriers(text, akamaiTokens(text), [AKAMAI_FORMAT]),
};

/** An EKS token is a signed STS URL in base64url. */
const eksDetector: Detector<ExpiringCredential> = {
  keywords: ['k8s'],
  trigger: /k8s-aws-v1\./,
  reach: { before: 0, after: 8192 },
  find: (text) => [...text.matchAll(/k8s-aws-v1\.([\w-]+={0,2})/g)].flatMap(eksMatch),
};

function eksMatch({ 0: token, 1: encoded = '', index }: RegExpExecArray): Match<ExpiringCredential>[] {
  const url = decodeText(encoded) ?? '';
  const [signed] = readCarriers(url, signedQueries(url), QUERY_FORMATS);
  if (!signed) return [];
  const credential: ExpiringCredential = {
    ...signed.credential,
    text: token,
    details: () => ({ ...signed.credential.details(), subtitle: 'EKS token' }),
  };
  return [{ start: index, end: index + token.length, credential }];
}

export const URLS: Family = {
  kinds: Object.values(URL_KINDS),
  detectors: [queryDetector, akamaiDetector, eksDetector],
};
