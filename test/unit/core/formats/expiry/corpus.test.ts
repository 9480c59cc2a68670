import assert from 'node:assert/strict';
import { describeExpiry } from '../../../../../src/core/formats/expiry/describe';
import { expiryFaults } from '../../../../../src/core/formats/expiry/faults';
import { isoString } from '../../../../../src/core/time/parse-instant';
import { TEXT_KINDS } from '../../../../support/expiring';
import { findCredentials } from '../../../../../src/core/engine/find/whole-text';
import { DEFAULT_SETTINGS } from '../../../../../src/core/model/settings';
import { readCases } from '../../../../support/cases';

const CASES = readCases('corpus/expiry.jsonl');

function expiringIn(text: string, file: string) {
  return findCredentials(text, file).map(({ start, credential }) => {
    assert.ok(credential.window);
    return { line: text.slice(0, start).split(/\r\n?|\n/).length, credential };
  });
}

for (const [zone, minutesBehindUtc] of [
  ['UTC', 0],
  ['America/Los_Angeles', 480],
  ['Asia/Kolkata', -330],
] as const) {
  describe(`the expiry cases in ${zone}`, () => {
    const ownZone = process.env.TZ;
    before(() => {
      process.env.TZ = zone;
      assert.equal(new Date(Date.UTC(2024, 0, 1)).getTimezoneOffset(), minutesBehindUtc);
    });
    after(() => {
      if (ownZone === undefined) delete process.env.TZ;
      else process.env.TZ = ownZone;
    });

    for (const { name, file, text, expect } of CASES) {
      it(name, () => {
        const found = expiringIn(text, file).map(({ line, credential: { kind, window } }) => ({
          kind: kind.id,
          line,
          expiresAt: typeof window.end === 'number' ? isoString(window.end) : null,
          ...(window.start !== undefined && { notBefore: isoString(window.start) }),
        }));
        assert.deepEqual(found, expect);
      });
    }

    it('shows the same cards for this zone by default as by name', () => {
      for (const { credential } of CASES.flatMap(({ text, file }) => expiringIn(text, file))) {
        const view = { now: Date.UTC(2030, 0, 1), settings: DEFAULT_SETTINGS };
        assert.deepEqual(
          describeExpiry(credential, view),
          describeExpiry(credential, { ...view, timeZone: zone }),
        );
      }
    });
  });
}

describe('every kind that expires', () => {
  it('has a case', () => {
    const covered = new Set(CASES.flatMap(({ expect }) => expect.map(({ kind }) => kind)));
    assert.deepEqual([...covered].sort(), TEXT_KINDS.map(({ id }) => id).sort());
  });

  it('is never called valid, and keeps its text out of messages', () => {
    for (const { credential } of CASES.flatMap(({ text, file }) => expiringIn(text, file))) {
      const { end } = credential.window;
      for (const now of [0, typeof end === 'number' ? end - 5000 : 1, Date.UTC(2100, 0, 1)]) {
        const card = describeExpiry(credential, { now, settings: DEFAULT_SETTINGS });
        assert.doesNotMatch(JSON.stringify(card), /\bis valid\b|NaN|undefined|Infinity/);
        assert.doesNotMatch(card.headline, /valid/);
        for (const { message } of expiryFaults(credential, now, DEFAULT_SETTINGS)) {
          assert.ok(message.startsWith(credential.kind.name), message);
          const leaked = credential.text.match(/[\w-]{24,}/g)?.find((run) => message.includes(run));
          assert.equal(leaked, undefined);
        }
      }
    }
  });
});
