import assert from 'node:assert/strict';
import { problemsOf } from '../../../../src/core/engine/assess';
import { findCredentials } from '../../../../src/core/engine/find/whole-text';
import { DEFAULT_SETTINGS, readSettings } from '../../../../src/core/model/settings';
import { readCases } from '../../../support/cases';
import { EXPIRED_JWT } from '../../../support/specimens';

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
});
