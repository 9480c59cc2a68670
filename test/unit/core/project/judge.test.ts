import assert from 'node:assert/strict';
import bcrypt from 'bcryptjs';
import jwt from 'jsonwebtoken';
import { findCredentials } from '../../../../src/core/engine/find/whole-text';
import { DEFAULT_SETTINGS } from '../../../../src/core/model/settings';
import { FolderRules } from '../../../../src/core/project/folder-rules';
import { failsCheck, isFailing, judge, standingOf } from '../../../../src/core/project/judge';

const DAY = 86_400;
const NOW = Date.UTC(2031, 4, 17) / 1000;

const token = (days, claims = {}) =>
  jwt.sign({ exp: NOW + days * DAY, ...claims }, 'throw-away', { noTimestamp: !('iat' in claims) });
const httpDate = (days) => new Date((NOW + days * DAY) * 1000).toUTCString();
const response = (sentDays, header) => `HTTP/1.1 200 OK\nDate: ${httpDate(sentDays)}\n${header}\n`;
const HASH = bcrypt.hashSync('sample', '$2b$04$uxx3FDofYGeqorx75N6HYe');

function judgeText(text, { path = 'a.txt', ...settings } = {}) {
  const findings = findCredentials(text, path);
  assert.equal(findings.length, 1);
  const view = { now: NOW * 1000, settings: { ...DEFAULT_SETTINGS, ...settings } };
  const judged = judge(findings[0], view, new FolderRules('', {}, []).exemptionsOf(path));
  return { ...judged, standing: standingOf(judged) };
}

describe('a judged finding', () => {
  const CASES = [
    ['a token with 31 days left', token(31), 'later'],
    ['a token with 30 days left', token(30), 'ends-soon'],
    ['a token that ends now', token(0), 'just-ended'],
    ['a token that ended 30 days ago', token(-30), 'just-ended'],
    ['a token that ended 31 days ago', token(-31), 'long-dead'],
    ['an ended token that lived an hour', token(-1, { iat: NOW - DAY - 3600 }), 'recording'],
    ['the same with an nbf of 0', token(-1, { iat: NOW - DAY - 3600, nbf: 0 }), 'recording'],
    ['an ended token that lived a whole day', token(-1, { iat: NOW - 2 * DAY }), 'just-ended'],
    ['a short-lived token that still works', token(0.25, { iat: NOW - 60 }), 'ends-soon'],
    ['a token of an hour that is issued tomorrow', token(1, { iat: NOW + DAY - 3600 }), 'recording'],
    [
      'a field of an hour that is issued tomorrow',
      `{"iat": ${NOW + DAY}, "exp": ${NOW + DAY + 3600}}`,
      'recording',
    ],
    ['an ended field beside an iat', `{"iat": ${NOW - DAY}, "token_expiry": ${NOW - DAY + 60}}`, 'recording'],
    [
      'claims that are put one by one',
      `claims.put("iat", ${NOW - DAY});\nclaims.put("exp", ${NOW - DAY + 60});`,
      'recording',
    ],
    ['a token that starts tomorrow', token(2, { nbf: NOW + DAY }), 'not-started'],
    ['a token named as expired', `expiredToken = "${token(-1)}"`, 'meant'],
    ['an ignored token', `${token(1)} # credlens-ignore`, 'meant'],
    ['a token with no end', jwt.sign({ sub: 'a' }, 'throw-away'), 'timeless'],
    ['a field that ended yesterday', `{"expires_at": ${NOW - DAY}}`, 'just-ended'],
    ['a field that ended last year', `{"expires_at": ${NOW - 365 * DAY}}`, 'long-dead'],
    ['a length with no start', '{"access_token": "a", "expires_in": 3600}', 'unjudged'],
    [
      'a cookie that ended yesterday',
      response(-366, `Set-Cookie: a=b; Expires=${httpDate(-1)}`),
      'just-ended',
    ],
    ['a cookie that a server deleted', response(-1, `Set-Cookie: a=; Expires=${httpDate(-2)}`), 'recording'],
    ['a cache header that ends tomorrow', response(-9, `Cache-Control: max-age=${10 * DAY}`), 'timeless'],
    ['a cache header that ended yesterday', response(-9, `Cache-Control: max-age=${8 * DAY}`), 'timeless'],
    ['a weak hash', HASH, 'timeless'],
    ['a cut hash', `"${HASH.slice(0, 50)}"`, 'broken'],
  ];
  for (const [name, text, standing] of CASES) {
    it(`is ${standing} for ${name}`, () => {
      const judged = judgeText(text);
      assert.equal(judged.standing, standing);
      const fails = ['ends-soon', 'just-ended', 'broken'].includes(standing);
      assert.equal(failsCheck(judged.standing), fails);
      assert.equal(
        judged.checkProblems.some(({ code }) => isFailing(code, judged)),
        fails,
      );
    });
  }

  it('measures both sides with the same span', () => {
    const warnWithinMs = 90 * DAY * 1000;
    assert.equal(judgeText(token(89), { warnWithinMs }).standing, 'ends-soon');
    assert.equal(judgeText(token(-89), { warnWithinMs }).standing, 'just-ended');
  });

  it('takes a problem that is turned off as meant', () => {
    assert.equal(judgeText(token(-1), { severities: { expired: 'off' } }).standing, 'meant');
    assert.equal(
      judgeText(`{"expires_at": ${NOW - DAY}}`, { severities: { expired: 'off' } }).standing,
      'meant',
    );
  });

  it('counts a field or a cookie in prose, and fails on a token there', () => {
    for (const path of ['docs/api.md', 'a.rst', 'README', 'docs/ref/api.txt']) {
      for (const text of [`"expires_at": ${NOW + DAY}`, `Set-Cookie: a=b; Expires=${httpDate(-1)}`]) {
        const { standing, checkProblems } = judgeText(text, { path });
        assert.deepEqual([standing, checkProblems], ['example', []]);
      }
      assert.equal(judgeText(token(-1), { path }).standing, 'just-ended');
    }
  });

  it('counts a field or a cookie in a comment, and fails on one in a string or after a URL', () => {
    const field = `expires_at: ${NOW - DAY}`;
    for (const [path, text, standing] of [
      ['a.ts', `// ${field}`, 'example'],
      ['A.java', `/*\n  Set-Cookie: a=b; Expires=${httpDate(-1)}\n*/`, 'example'],
      ['a.yml', `a: 1 # ${field}`, 'example'],
      ['a.py', `def f():\n    """Returns\n    ${field}\n    """`, 'example'],
      ['a.py', `body = """\n${field}\n"""`, 'just-ended'],
      ['a.ts', `f({ url: 'http://a/*', ${field} })`, 'just-ended'],
      ['cookies.txt', `#HttpOnly_a.test\tTRUE\t/\tTRUE\t${NOW - DAY}\ta\tb`, 'just-ended'],
      ['a.ts', `// ${token(-1)}`, 'just-ended'],
    ])
      assert.equal(judgeText(text, { path }).standing, standing, text);
  });

  it('fails on a damaged hash everywhere but in the code of a test', () => {
    const fails = (path, lead = '') => {
      const judged = judgeText(`${lead}hash = '${HASH.slice(0, 50)}'`, { path });
      assert.equal(judged.standing, isFailing('damaged-hash', judged) ? 'broken' : 'test-input');
      return judged.standing === 'broken';
    };
    const tests =
      'a_test.go tests/hashers.py src/a.spec.ts src/test/java/BCryptTests.java test/test_config.py';
    const others =
      'src/latest.py test/fixtures/users.js tests/seed.py test/users.sql spec/factories/user.rb test/config.js tests/conftest.py';
    assert.deepEqual(
      tests.split(' ').filter((path) => fails(path)),
      [],
    );
    assert.deepEqual(
      others.split(' ').filter((path) => !fails(path)),
      [],
    );
    assert.equal(fails('src/lib.rs', '#[cfg(test)]\nmod tests {\n'), false);
  });

  it('fails on a hash whose dollars are expanded', () => {
    assert.equal(judgeText(`HASH="${HASH}"`, { path: 'run.sh' }).standing, 'broken');
  });
});
