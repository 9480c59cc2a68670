import assert from 'node:assert/strict';
import jwt from 'jsonwebtoken';
import { assess, problemsOf } from '../../../../src/core/engine/assess';
import { findCredentials } from '../../../../src/core/engine/find/whole-text';
import { DEFAULT_SETTINGS, readSettings } from '../../../../src/core/model/settings';
import { readCases } from '../../../support/cases';
import { BCRYPT, EXPIRED_JWT } from '../../../support/specimens';

describe('problems', () => {
  for (const { name, file, text, at, findings, problems } of readCases('corpus/problems.jsonl')) {
    it(name, () => {
      const found = findCredentials(text, file);
      const codes = found
        .flatMap((each) => problemsOf(each, Date.parse(at), DEFAULT_SETTINGS))
        .map(({ code }) => code);
      assert.deepEqual([found.length, codes.sort()], [findings, problems]);
    });
  }

  it('take their severity from the settings', () => {
    const [finding] = findCredentials(EXPIRED_JWT, '');
    const severities = (level) => {
      const { settings } = readSettings((key) => (key === 'problems' ? { expired: level } : undefined));
      return problemsOf(finding, Date.UTC(2030, 0), settings).map(({ severity }) => severity);
    };
    assert.deepEqual(['error', 'off', 'loud'].map(severities), [['error'], [], ['warning']]);
  });

  describe('hold until', () => {
    const NOW = Date.UTC(2030, 0, 1, 0, 0, 10);
    const endingIn = (seconds) => jwt.sign({ exp: NOW / 1000 + seconds }, 'k', { noTimestamp: true });
    const until = (text) => assess(findCredentials(text, ''), NOW, DEFAULT_SETTINGS).until;

    it('the moment of a change of status', () => {
      assert.equal(until(endingIn(7)), NOW + 7000);
      assert.equal(until(endingIn(31 * 86_400)), NOW + 86_400_000);
    });

    it('a message changes, so that it never disagrees with the countdown beside it', () => {
      assert.equal(until(endingIn(54 * 60 + 7)), NOW + 8000);
      assert.equal(until(endingIn(200)), NOW + 21_000);
      assert.equal(until(endingIn(-3)), NOW + 57_000);
    });

    it('a whole minute, roughly, where only the wording changes', () => {
      const findings = findCredentials(`${endingIn(200)} ${endingIn(-3)}`, '');
      assert.equal(assess(findings, NOW, DEFAULT_SETTINGS).roughlyUntil, Date.UTC(2030, 0, 1, 0, 1));
    });

    it('for ever, where nothing expires', () => assert.equal(until(BCRYPT), Infinity));
  });
});
