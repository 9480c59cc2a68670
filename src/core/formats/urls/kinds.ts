import type { ExpiryKind } from '../expiry/credential';
import { expiryKind } from '../expiry/kind';

const EPOCH = 'the service’s; epoch seconds';
const LENGTH = 'the service’s; a length in seconds';
const NOT_ESTABLISHED = 'not established';

/** By the first word of a kind's name. */
const ISSUERS: Record<string, string> = {
  AWS: 'the holder of that AWS access key',
  CloudFront: 'the holder of that CloudFront key pair',
  Cloud: 'the holder of that Google Cloud key',
  Azure: 'the holder of that Azure key',
  Alibaba: 'the holder of that Alibaba Cloud access key',
  Akamai: 'the holder of that Akamai key',
  Laravel: 'the application, with its APP_KEY',
};

function kind(
  id: string,
  name: string,
  [start, length, clock, edge]: [string, string, string, string],
  advice = 'Sign a new URL.',
): ExpiryKind {
  const nextStep = `Only its issuer can sign it again: ${ISSUERS[name.split(' ')[0] ?? ''] ?? 'the service'}. ${advice}`;
  return expiryKind({ id, name, advice, nextStep, answers: { start, length, clock, edge } });
}

export const URL_KINDS = {
  awsSigV4: kind('aws-sigv4', 'AWS signed URL', [
    '`X-Amz-Date`',
    '`X-Amz-Expires`, at most 7 days; 15 minutes for STS',
    LENGTH,
    NOT_ESTABLISHED,
  ]),
  awsSigV2: kind('aws-sigv2', 'AWS signed URL', ['none', 'until `Expires`', EPOCH, 'accepted']),
  cloudFrontCanned: kind(
    'cloudfront-canned',
    'CloudFront signature',
    ['none', 'until `Expires`', EPOCH, 'refused'],
    'Sign a new URL or new cookies.',
  ),
  cloudFrontCustom: kind(
    'cloudfront-custom',
    'CloudFront signature',
    ['after `DateGreaterThan`, if present', 'until `DateLessThan` in `Policy`', EPOCH, 'refused'],
    'Sign a new URL or new cookies.',
  ),
  gcsV2: kind('gcs-v2', 'Cloud Storage signed URL', ['none', 'until `Expires`', EPOCH, 'accepted']),
  gcsV4: kind('gcs-v4', 'Cloud Storage signed URL', [
    '15 minutes before `X-Goog-Date`',
    '`X-Goog-Expires`, at most 7 days',
    LENGTH,
    NOT_ESTABLISHED,
  ]),
  cloudCdn: kind(
    'cloud-cdn',
    'Cloud CDN signature',
    ['none', 'until `Expires`', EPOCH, 'refused'],
    'Sign a new URL or cookie.',
  ),
  azureSas: kind(
    'azure-sas',
    'Azure Storage SAS',
    ['`st`, if present', 'until the earlier of `se` and `ske`', 'the service’s; ISO 8601', 'refused'],
    'Generate a new SAS.',
  ),
  azureBusSas: kind(
    'azure-bus-sas',
    'Azure messaging SAS',
    ['none', 'until `se`', EPOCH, NOT_ESTABLISHED],
    'Generate a new SAS.',
  ),
  alibabaOss: kind('alibaba-oss', 'Alibaba OSS signed URL', [
    'V1 none; V4 15 minutes before `x-oss-date`',
    'V1 until `Expires`; V4 `x-oss-expires`, at most 7 days',
    'the service’s; V1 epoch seconds, V4 a length in seconds',
    'accepted',
  ]),
  akamai: kind(
    'akamai-token',
    'Akamai token',
    ['`st`, if present', 'until `exp`', EPOCH, NOT_ESTABLISHED],
    'Generate a new token.',
  ),
  laravel: kind('laravel-signed-url', 'Laravel signed URL', [
    'none',
    'until `expires`; 0 means never',
    'the application server’s; epoch seconds',
    'accepted for that whole second',
  ]),
};
