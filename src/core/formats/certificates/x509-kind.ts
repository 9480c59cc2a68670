import type { Note } from '../../model/card';
import type { Context, ContextReader } from '../../model/credential';
import type { Fault } from '../../model/problem';
import type { ExpiryKind } from '../expiry/credential';
import { namedKind } from '../expiry/faults';
import { expiryKind } from '../expiry/kind';
import { keyMismatchIn } from './key-mismatch';
import { certificateRenewer } from './renew';
import { isSigstoreCertificate } from './sigstore';

const BY_TIME = expiryKind({
  id: 'x509',
  name: 'X.509 certificate',
  advice: 'Renew it.',
  verifiedBy: 'chain',
  renewer: ({ bytes }) => bytes && certificateRenewer(bytes),
  answers: {
    start: '`notBefore`',
    length: 'through `notAfter`',
    clock: 'the verifier’s; ASN.1 time in UTC',
    edge: 'accepted; OpenSSL 3.0 refuses',
  },
});

const MISMATCH_NOTE: Note = {
  text: 'A private key here belongs to none of the certificates beside it.',
  warning: true,
  restates: 'key-mismatch',
};
const SIGSTORE_NOTE: Note = { text: 'Sigstore judges it at the time of signing, so it needs no renewal.' };

const contextReader: ContextReader = (text, origin) => {
  const byName = BY_TIME.contextReader(text, origin);
  const hasForeignKey = keyMismatchIn(text, origin);
  return (match): Context => ({
    ...byName(match),
    ...(hasForeignKey(match) && { keyMismatch: true }),
    ...(isSigstoreCertificate(text, match) && { judgedAtSigning: true }),
  });
};

/** Judged by its window, and by what stands around it. */
export const X509: ExpiryKind = {
  ...BY_TIME,
  contextReader,
  faults(credential, context, view) {
    const faults: Fault[] = context.judgedAtSigning ? [] : BY_TIME.faults(credential, context, view);
    if (!context.keyMismatch) return faults;
    const message = `${namedKind(credential)} does not match the private key beside it.`;
    return [...faults, { code: 'key-mismatch', message }];
  },
  card(credential, context, view) {
    const card = BY_TIME.card(credential, context, view);
    if (context.keyMismatch) return { ...card, notes: [MISMATCH_NOTE, ...card.notes] };
    return context.judgedAtSigning
      ? { ...card, tone: 'neutral', notes: [SIGSTORE_NOTE, ...card.notes] }
      : card;
  },
};
