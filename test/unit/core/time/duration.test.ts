import assert from 'node:assert/strict';
import { DAY, formatExactSpan, formatSpan, HOUR, MINUTE, SECOND } from '../../../../src/core/time/duration';

describe('spans', () => {
  for (const [ms, rounded, exact] of [
    [0, '0 s', '0 s'],
    [120, '0 s', '0.12 s'],
    [12 * MINUTE + 4 * SECOND, '12 min 4 s', '12 min 4 s'],
    [15 * MINUTE + 4 * SECOND, '15 min', '15 min 4 s'],
    [HOUR, '1 h', '1 h'],
    [3 * HOUR + 14 * MINUTE + 59 * SECOND, '3 h 14 min', '3 h 14 min 59 s'],
    [DAY + 2 * HOUR + MINUTE, '1 day 2 h', '1 day 2 h 1 min'],
    [45 * DAY + HOUR, '45 days', '45 days 1 h'],
    [366 * DAY, '1 year', '366 days'],
    [1000 * DAY, '2 years', '1,000 days'],
  ] as const) {
    it(`shows ${exact} as ${rounded}`, () => {
      assert.equal(formatSpan(ms), rounded);
      assert.equal(formatExactSpan(ms), exact);
    });
  }
});
