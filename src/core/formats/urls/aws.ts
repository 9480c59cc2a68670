import { parseStructure } from '../../text/json';
import { MINUTE } from '../../time/duration';
import { base64Codec } from '../../text/base64';
import { utf8Text } from '../../text/bytes';
import type { Details } from '../expiry/credential';
import { sumText } from '../expiry/stated-times';
import type { Lookup, UrlValidity } from './format';
import { dateAndLength, epochEnd, withEpochStart } from './timings';

const STS_LIFETIME_MS = 15 * MINUTE;
const CLOUDFRONT_LATEST = 2 ** 31 - 1;
// Not base64url: `-` is 62, `~` is 63, and `_` is the padding.
const cloudFrontBase64 = base64Codec('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-~');

export function sigV4Timing(get: Lookup): UrlValidity | undefined {
  const timing = dateAndLength(get, 'X-Amz-Date', 'X-Amz-Expires');
  // The scope ends `<service>/aws4_request`.
  if (timing?.start === undefined || get('X-Amz-Credential')?.split('/').at(-2) !== 'sts') return timing;
  const { start, unit } = timing;
  const end = start + STS_LIFETIME_MS;
  const explain = (): Details => ({
    arithmetic: sumText('X-Amz-Date', start, '+ 900 s for STS', end),
    endIsDerived: true,
    notes: [{ text: 'STS URLs, as in EKS tokens, last 15 minutes whatever X-Amz-Expires says.' }],
  });
  return { start, end, unit, explain };
}

export function cannedPolicyTiming(get: Lookup): UrlValidity | undefined {
  return get('Policy') ? undefined : epochEnd('Expires', get('Expires'), CLOUDFRONT_LATEST);
}

export function customPolicyTiming(get: Lookup): UrlValidity | undefined {
  const bytes = cloudFrontBase64.decode((get('Policy') ?? '').replaceAll('_', '='));
  const statement = member(parseStructure((bytes && utf8Text(bytes)) ?? ''), 'Statement', '0');
  const condition = (...path: string[]): string | undefined =>
    scalar(member(statement, 'Condition', ...path));
  const timing = withEpochStart(
    epochEnd('DateLessThan', condition('DateLessThan', 'AWS:EpochTime'), CLOUDFRONT_LATEST),
    'DateGreaterThan',
    condition('DateGreaterThan', 'AWS:EpochTime'),
  );
  if (!timing) return undefined;
  const rows = [
    { label: 'Covers', value: scalar(member(statement, 'Resource')) ?? 'every file' },
    { label: 'Client address', value: condition('IpAddress', 'AWS:SourceIp') ?? 'any' },
  ];
  return { ...timing, startExcluded: true, explain: () => ({ ...timing.explain(), rows }) };
}

function member(root: unknown, ...path: string[]): unknown {
  const step = (value: unknown, key: string): unknown =>
    typeof value === 'object' && value !== null ? Reflect.get(value, key) : undefined;
  return path.reduce(step, root);
}

function scalar(value: unknown): string | undefined {
  return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
}
