import { sha1 } from '@noble/hashes/legacy.js';
import { sha256 } from '@noble/hashes/sha2.js';
import type { Row } from '../../model/card';
import { hexText } from '../../text/bytes';

export function fingerprintRows(der: Uint8Array): Row[] {
  return [
    { label: 'SHA-256 fingerprint', value: hexText(sha256(der), ':'), detail: true },
    { label: 'SHA-1 fingerprint', value: hexText(sha1(der), ':'), detail: true },
  ];
}
