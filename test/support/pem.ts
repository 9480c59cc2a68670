import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import fc from 'fast-check';
import { describe } from '../../src/core/engine/describe';
import type { Scan } from '../../src/core/model/finding';
import { DEFAULT_SETTINGS } from '../../src/core/model/settings';

export function readFiles(name: string) {
  return JSON.parse(readFileSync(resolve(__dirname, '../fixtures/expiry', name), 'utf8'));
}

/** The bytes in PEM or in OpenPGP's armour. */
export function derIn(pem: string) {
  return Buffer.from(pem.replace(/^(?:-----|=|\w+: ).*/gm, ''), 'base64');
}

export function pemAround(label: string, der: Uint8Array) {
  const lines = Buffer.from(der)
    .toString('base64')
    .replace(/.{1,64}/g, '$&\n');
  return `-----BEGIN ${label}-----\n${lines}-----END ${label}-----\n`;
}

export function reasonsIn({ unread }: Scan) {
  return unread.map(({ reason }) => reason).join('\n');
}

/** A sample with some bytes overwritten, and perhaps cut. */
export function damaged(samples: Uint8Array[]) {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 0x80, 0x84, 0xff));
  const changes = fc.array(fc.tuple(fc.oneof(fc.nat(24), fc.nat()), byte), { maxLength: 4 });
  return fc
    .tuple(fc.constantFrom(...samples), changes, fc.option(fc.nat(), { freq: 2 }))
    .map(([sample, edits, cut]) => {
      const bytes = Uint8Array.from(sample);
      for (const [at, value] of edits) bytes[at % bytes.length] = value;
      return cut === null ? bytes : bytes.subarray(0, cut % bytes.length);
    });
}

/** The cards of a scan, none of which may show a slip of ours. */
export function assertShowable(scan: Scan | undefined) {
  const view = { now: Date.UTC(2026, 0, 1), settings: DEFAULT_SETTINGS };
  const cards = (scan?.findings ?? []).map((finding) => describe(finding, view));
  assert.doesNotMatch(JSON.stringify([cards, scan?.unread ?? []]), /NaN|undefined|failed to read/);
  return cards;
}
