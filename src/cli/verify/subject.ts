// Tells a certificate from the other things that `verify` takes.
import { existsSync } from 'node:fs';
import { startsLikeSignedObject, storeFormatOf } from '../../core/api/stores';
import { decodeText } from '../../core/api/text';

export const CERTIFICATE_FLAGS = ['ca', 'host', 'at', 'alias'];

/** A name that is mistyped still counts, so that the error says so. */
export function isCertificateFile(subject: string): boolean {
  return /^[^$]*\.(?:pem|crt|cer|cert|der|p12|pfx|jks|p7b)$/i.test(subject) || existsSync(subject);
}

export function holdsCertificate(bytes: Uint8Array): boolean {
  return (
    ((bytes[1] ?? 0) >= 0x80 && (startsLikeSignedObject(bytes) || storeFormatOf(bytes) !== undefined)) ||
    /-----BEGIN (?:[A-Z\d]+ )?CERTIFICATE-----/.test(decodeText(bytes))
  );
}
