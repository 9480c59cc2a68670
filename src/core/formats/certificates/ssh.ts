import type { Row } from '../../model/card';
import type { Match } from '../../model/credential';
import type { Detector } from '../../model/detector';
import type { Window } from '../../model/window';
import { base64 } from '../../text/base64';
import { spelled } from '../../text/spelled';
import { SECOND } from '../../time/duration';
import type { Details, ExpiringCredential } from '../expiry/credential';
import { expiryKind } from '../expiry/kind';
import { endsTooEarly, epochText, millisecondSlip } from '../expiry/stated-times';
import { parseSshCertificate, type SshCertificate } from './openssh';

export const SSH_CERT = expiryKind({
  id: 'ssh-cert',
  name: 'SSH certificate',
  advice: 'Sign the key again.',
  nextStep:
    'Sign the key again with its authority’s key: ssh-keygen -s CA_KEY -I ID -n PRINCIPALS -V +520w KEY.pub',
  answers: {
    start: 'valid after; 0 means always',
    length: 'until valid before; all bits set means forever',
    clock: 'the verifier’s; epoch seconds',
    edge: 'refused',
  },
});

const LINE =
  /((?:sk-)?(?:ssh-(?:ed25519|rsa|dss)|ecdsa-sha2-nistp\d{3})-cert-v01@openssh\.com)\s{1,80}(AAAA[A-Za-z\d+/]+={0,2})/g;
const FOREVER = 2n ** 64n - 1n;

export const sshDetector: Detector<ExpiringCredential> = {
  keywords: ['-cert'],
  trigger: new RegExp(spelled('-cert-v01@')),
  reach: { before: 32, after: 8192 },
  find: (text) => [...text.matchAll(LINE)].flatMap(matchOf),
};

function matchOf(match: RegExpExecArray): Match<ExpiringCredential>[] {
  const { 0: text, 1: type = '', 2: encoded = '', index } = match;
  const blob = base64.decode(encoded);
  const certificate = blob && parseSshCertificate(type, blob);
  if (!certificate) return [];
  const { validAfter, validBefore } = certificate;
  const window: Window = {
    start: validAfter === 0n ? undefined : Number(validAfter) * SECOND,
    end: validBefore === FOREVER ? 'never' : Number(validBefore) * SECOND,
    clock: 'epoch seconds, on the verifier’s clock',
    edge: 'refused',
  };
  const credential: ExpiringCredential = {
    kind: SSH_CERT,
    text,
    window,
    suspicion:
      millisecondSlip('Its end', String(validBefore)) ??
      millisecondSlip('Its start', String(validAfter)) ??
      endsTooEarly(window),
    details: () => detailsOf(certificate),
  };
  return [{ start: index, end: index + text.length, credential }];
}

function detailsOf(certificate: SshCertificate): Details {
  const rows: Row[] = [
    { label: 'Key ID', value: certificate.keyId },
    { label: 'Principals', value: certificate.principals.join(', ') || 'none listed' },
    { label: 'Restrictions', value: certificate.criticalOptions.join(', ') },
    { label: 'Extensions', value: certificate.extensions.join(', '), below: true },
    { label: 'Serial', value: String(certificate.serial), detail: true },
    { label: 'CA key', value: certificate.authorityKeyType, detail: true },
  ];
  const forever = certificate.validBefore === FOREVER;
  return {
    subtitle: certificate.role,
    arithmetic: forever
      ? 'valid before has all bits set, which means forever'
      : epochText('valid before', String(certificate.validBefore)),
    rows: rows.filter(({ value }) => value),
    notes: forever
      ? []
      : [{ text: 'ssh-keygen -L prints these times in local time, without a zone.', detail: true }],
  };
}
