// Sigstore signs with a certificate of ten minutes, which verifiers judge at the time in its log.
import type { Match } from '../../model/credential';
import { MAX_REACH } from '../../model/detector';
import { HOUR } from '../../time/duration';
import { parseCertificate } from './x509-certificate';
import { extensionsOf } from './x509-extensions';

const FULCIO_EXTENSIONS = '1.3.6.1.4.1.57264.1.';
/** Sigstore's own bundles and npm's, PyPI's attestations, cosign's bundles and its image annotations. */
const BUNDLE =
  /verification_?material|rekorBundle|base64Signature|SignedEntryTimestamp|dev\.sigstore\.cosign/i;
/** The members that hold a certificate, or a log entry with a copy of it. */
const MEMBER = /["/](?:raw_?bytes|certificate|cert|chain|body|canonicalized_?body)\\*"\s*:\s*\\*"$/i;

export function isSigstoreCertificate(text: string, match: Match): boolean {
  return isInBundle(text, match) || isFromFulcio(match);
}

function isInBundle(text: string, { start }: Match): boolean {
  const before = (length: number): string => text.slice(Math.max(0, start - length), start);
  return MEMBER.test(before(48)) && BUNDLE.test(before(MAX_REACH) + text.slice(start, start + MAX_REACH));
}

/** Also on its own, as the `.pem` that cosign writes beside a release. */
function isFromFulcio({ credential: { window, bytes } }: Match): boolean {
  const isBrief = typeof window?.end === 'number' && window.end - (window.start ?? 0) <= HOUR;
  const certificate = isBrief && bytes && parseCertificate(bytes);
  return !!certificate && extensionsOf(certificate).some(({ id }) => id.startsWith(FULCIO_EXTENSIONS));
}
