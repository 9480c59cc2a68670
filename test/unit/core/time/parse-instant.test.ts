import assert from 'node:assert/strict';
import { parseMoment } from '../../../../src/core/time/parse-instant';

const NOW = Date.UTC(2030, 0, 1);

describe('parseMoment', () => {
  it('reads dates, times and offsets', () => {
    assert.equal(parseMoment('2031-02-03', NOW), Date.UTC(2031, 1, 3));
    assert.equal(parseMoment('2031-02-03T04:05:06', NOW), Date.UTC(2031, 1, 3, 4, 5, 6));
    assert.equal(parseMoment('2031-02-03T10:00+05:30', NOW), Date.UTC(2031, 1, 3, 4, 30));
    assert.equal(parseMoment(' +90d ', NOW), Date.UTC(2030, 3, 1));
    assert.equal(parseMoment('-1h30m', NOW), Date.UTC(2029, 11, 31, 22, 30));
    assert.equal(parseMoment('now', NOW), NOW);
  });

  it('refuses what would be a guess, and what no date can hold', () => {
    for (const text of ['', '90d', '+90', '01/02/2031', '2031-02-30', '1900000000', '+9999999999y']) {
      assert.equal(parseMoment(text, NOW), undefined, text);
    }
  });
});
