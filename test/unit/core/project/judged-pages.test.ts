import assert from 'node:assert/strict';
import jwt from 'jsonwebtoken';
import { findCredentials } from '../../../../src/core/engine/find/whole-text';
import { DEFAULT_SETTINGS } from '../../../../src/core/model/settings';
import { judgePage } from '../../../../src/core/project/judged-pages';
import { BCRYPT } from '../../../support/specimens';

describe('a judged page holds until', () => {
  const NOW = Date.UTC(2030, 0, 1, 0, 0, 10);
  const VIEW = { now: NOW, settings: DEFAULT_SETTINGS };
  const endingIn = (seconds) => jwt.sign({ exp: NOW / 1000 + seconds }, 'k', { noTimestamp: true });
  const until = (text) => judgePage(findCredentials(text, ''), VIEW).until;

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
    assert.equal(judgePage(findings, VIEW).roughlyUntil, Date.UTC(2030, 0, 1, 0, 1));
  });

  it('for ever, where nothing expires', () => assert.equal(until(BCRYPT), Infinity));
});
