import { warning, type Note } from '../../model/card';
import { HOUR, MINUTE } from '../../time/duration';
import { cannedPolicyTiming, customPolicyTiming, sigV4Timing } from './aws';
import { storageSasTiming } from './azure';
import type { Carrier, Lookup, SignedFormat, UrlValidity } from './format';
import { URL_KINDS } from './kinds';
import { dateAndLength, epochEnd, withEpochStart } from './timings';

const CHECKED_ON_ARRIVAL: Note = {
  text: 'It is checked when a request arrives: a running download finishes, but a retry fails.',
  detail: true,
};

const SIGN_BLOB: Note = {
  text: 'If it was signed through signBlob, whose keys rotate, it is only assured for 12 hours.',
  below: true,
};

const AZURE_SKEW: Note = {
  text: 'Azure’s clocks may differ by up to 15 minutes either way. That is not a grace period.',
  below: true,
};

const GENERIC_SHAPE: Note = {
  text: 'Other frameworks write the same parameters, and may treat the last second differently.',
  detail: true,
};

/** Five formats have `Expires` and `Signature`, and differ in the parameter that names the key. */
function expiresWith(keyName: string): Pick<SignedFormat, 'signature' | 'companions' | 'timing' | 'shown'> {
  return {
    signature: { name: 'Signature', alphabet: 'base64' },
    companions: [keyName],
    timing: (get) => epochEnd('Expires', get('Expires')),
    shown: [['Key', keyName]],
  };
}

const CLOUDFRONT = {
  ...expiresWith('Key-Pair-Id'),
  service: 'CloudFront',
  edge: 'refused',
  notes: () => [CHECKED_ON_ARRIVAL],
} satisfies Partial<SignedFormat>;

/** The first row that fits is taken. */
export const QUERY_FORMATS: SignedFormat[] = [
  {
    kind: URL_KINDS.awsSigV4,
    subtitle: 'SigV4',
    service: 'the service',
    edge: 'not-established',
    signature: { name: 'X-Amz-Signature', alphabet: 'hex' },
    timing: sigV4Timing,
    shown: [['Key and scope', 'X-Amz-Credential']],
    notes: (get) => [
      ...temporaryCredentials(get('X-Amz-Security-Token')),
      ...scopeMismatch(get, 'X-Amz-'),
      ...(get('X-Amz-Credential')?.includes('/s3/') ? [CHECKED_ON_ARRIVAL] : []),
    ],
  },
  {
    kind: URL_KINDS.awsSigV2,
    subtitle: 'SigV2',
    service: 'the service',
    edge: 'accepted',
    ...expiresWith('AWSAccessKeyId'),
    notes: (get) => [...temporaryCredentials(get('x-amz-security-token')), CHECKED_ON_ARRIVAL],
  },
  { kind: URL_KINDS.cloudFrontCustom, subtitle: 'custom policy', ...CLOUDFRONT, timing: customPolicyTiming },
  { kind: URL_KINDS.cloudFrontCanned, subtitle: 'canned policy', ...CLOUDFRONT, timing: cannedPolicyTiming },
  {
    kind: URL_KINDS.gcsV2,
    subtitle: 'V2',
    service: 'Google',
    edge: 'accepted',
    ...expiresWith('GoogleAccessId'),
    notes: () => [SIGN_BLOB],
  },
  {
    kind: URL_KINDS.gcsV4,
    subtitle: 'V4',
    service: 'Google',
    edge: 'not-established',
    earlyMs: 15 * MINUTE,
    signature: { name: 'X-Goog-Signature', alphabet: 'hex' },
    timing: (get) => dateAndLength(get, 'X-Goog-Date', 'X-Goog-Expires'),
    shown: [['Key and scope', 'X-Goog-Credential']],
    notes: (get) => [...scopeMismatch(get, 'X-Goog-'), SIGN_BLOB],
  },
  { kind: URL_KINDS.cloudCdn, service: 'Google', edge: 'refused', ...expiresWith('KeyName') },
  {
    kind: URL_KINDS.azureSas,
    service: 'Azure',
    edge: 'refused',
    signature: { name: 'sig', alphabet: 'base64' },
    companions: ['sv'],
    timing: storageSasTiming,
    shown: [
      ['Permissions', 'sp'],
      ['Stored policy', 'si'],
      ['Client address', 'sip'],
    ],
    notes: () => [AZURE_SKEW],
  },
  {
    kind: URL_KINDS.azureBusSas,
    service: 'Azure',
    edge: 'not-established',
    signature: { name: 'sig', alphabet: 'base64' },
    companions: ['sr'],
    timing: (get) => (get('sv') ? undefined : epochEnd('se', get('se'))),
    shown: [
      ['Resource', 'sr'],
      ['Key', 'skn'],
    ],
  },
  {
    kind: URL_KINDS.alibabaOss,
    subtitle: 'V1',
    service: 'the service',
    edge: 'accepted',
    ...expiresWith('OSSAccessKeyId'),
    notes: (get) => temporaryCredentials(get('security-token')),
  },
  {
    kind: URL_KINDS.alibabaOss,
    subtitle: 'V4',
    service: 'the service',
    edge: 'accepted',
    earlyMs: 15 * MINUTE,
    signature: { name: 'x-oss-signature', alphabet: 'hex' },
    timing: (get) =>
      dateAndLength(get, 'x-oss-date', 'x-oss-expires', get('x-oss-security-token') ? 12 * HOUR : undefined),
    shown: [['Key and scope', 'x-oss-credential']],
    notes: (get) => [...temporaryCredentials(get('x-oss-security-token')), ...scopeMismatch(get, 'x-oss-')],
  },
  {
    kind: URL_KINDS.laravel,
    service: 'the application server',
    edge: 'accepted-whole-second',
    signature: { name: 'signature', alphabet: 'hex' },
    accepts: hasLaravelShape,
    timing: laravelTiming,
    notes: () => [GENERIC_SHAPE],
  },
];

export const AKAMAI_FORMAT: SignedFormat = {
  kind: URL_KINDS.akamai,
  service: 'the edge server',
  edge: 'not-established',
  signature: { name: 'hmac', alphabet: 'hex' },
  timing: (get) => withEpochStart(epochEnd('exp', get('exp')), 'st', get('st')),
  shown: [
    ['Covers', 'acl'],
    ['Client address', 'ip'],
  ],
};

/** Its names are so ordinary that their case and order are all there is to go by. */
function hasLaravelShape({ fields }: Carrier): boolean {
  const [name, value] = fields.at(-1) ?? [];
  return name === 'signature' && value?.length === 64 && fields.some(([other]) => other === 'expires');
}

function laravelTiming(get: Lookup): UrlValidity | undefined {
  if (get('expires') !== '0') return epochEnd('expires', get('expires'));
  return { end: 'never', unit: 'epoch seconds', explain: () => ({ arithmetic: 'expires 0 means never' }) };
}

function temporaryCredentials(token: string | undefined): Note[] {
  if (token === undefined) return [];
  return [
    warning('Signed with temporary credentials, whose end cannot be read: it may stop working sooner.'),
  ];
}

/** The scope is `<key>/<day>/…`. Days that differ betray a date that was edited by hand. */
function scopeMismatch(get: Lookup, prefix: string): Note[] {
  const day = /\/(\d{8})\//.exec(get(`${prefix}Credential`) ?? '')?.[1];
  if (day === undefined || get(`${prefix}Date`)?.startsWith(day)) return [];
  return [warning('The credential scope names another day than the signing date. Sign it again.')];
}
