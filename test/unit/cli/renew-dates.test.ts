import assert from 'node:assert/strict';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import jwt from 'jsonwebtoken';
import { propertyRuns } from '../../support/property';
import { DAY, NOW, renewed, SECRET, YEAR } from '../core/project/renewal/planning';
import { read, renew, renewJson, TOKEN } from './renewing';
import { credlens, folderWith } from './support';

// Yesterday is Thursday 14 January 2027. Ten years on, that day is a Wednesday.
const [OLD, NEW] = [1_799_913_600, 2_115_532_800];
const [OLD_ISO, NEW_ISO] = ['2027-01-14T08:00:00Z', '2037-01-14T08:00:00Z'];

const moved = (files, options = {}) => renewed(files, { dates: true, ...options });
const movedIn = async (path, text, options?) => (await moved({ [path]: text }, options))[path];
const logout = (end) =>
  `<samlp:LogoutRequest ID="_1" IssueInstant="2020-01-01T00:00:00Z" NotOnOrAfter="${end}"><NameID>é</NameID></samlp:LogoutRequest>`;
const OPAQUE = 'Zm9vYmFy0123456789abcdefZm9vYmFy0123456789abcdef';

describe('moving a date', () => {
  for (const [file, text, ...changes] of [
    ['a.json', `{"iat": 1600000000, "sub": "a", "exp": §}`, OLD, NEW],
    ['a.json', `{"body": "{\\"expires_at\\":\\"§\\"}"}`, OLD_ISO, NEW_ISO],
    ['a.yml', 'expires_at: §-01-14 13:30:00.000000 +05:30', 2027, 2037],
    ['a.js', 'const expiresAt = new Date(§, 0, 14, 8);', 2027, 2037],
    ['a.js', 'const expiresAt = §_000;', '1_799_913_600', '2_115_532_800'],
    ['A.java', 'b.withExpiresAt(new Date(§, Calendar.JANUARY, 14));', 127, 137],
    ['a.py', 'expires_at = datetime(year=§, month=1, day=14, tzinfo=ZoneInfo("Europe/Berlin"))', 2027, 2037],
    ['a.go', 'notAfter, _ := time.Parse("2006-01-02", "§-01-14")', 2027, 2037],
    [
      'a.txt',
      'Set-Cookie: a=2027-01-14; Expires=§ 08:00:00 GMT',
      'Thursday, 14-Jan-27',
      'Wednesday, 14-Jan-37',
    ],
    [
      'a.yaml',
      "headers:\n  Set-Cookie: ['a=b; expires=§ 08:00:00 GMT; path=/']",
      'Thu,\n    14-Jan-27',
      'Wed,\n    14-Jan-37',
    ],
    ['a.py', 'c = ("a=b; Expires=§ 08:00:00 GMT")', 'Thu, 14 Jan 20"\n  "27', 'Wed, 14 Jan 20"\n  "37'],
    ['cookies.txt', 'a.test\tTRUE\t/\tFALSE\t§\ta\tb', OLD, NEW],
    ['a.csv', 'id;expires_at\n1;"§"\n', '14.01.2027', '14.01.2037'],
    ['a.csv', 'id,expires_at\n1,§\n', 46401, 50054],
    ['a.xml', logout('§'), OLD_ISO, NEW_ISO],
  ]) {
    const [old, next] = changes.map((each) => text.replace('§', each));
    it(`keeps the spelling of ${JSON.stringify(old)}`, async () =>
      assert.equal(await movedIn(`test/${file}`, old), next));
  }

  it('writes the month and the day for a life in days', async () => {
    const lifetime = 200 * DAY;
    const go = (day) => `expiresAt := time.Date(2027, ${day}, 8, 0, 0, 0, time.UTC)`;
    assert.equal(await movedIn('a_test.go', go('time.January, 14'), { lifetime }), go('time.August, 3'));
    assert.equal(await movedIn('a_test.go', go('01, 14'), { lifetime }), go('8, 3'));
  });

  it('moves SAML inside base64 and deflate', async () => {
    const deflated = deflateRawSync(logout(OLD_ISO)).toString('base64');
    const files = await moved({
      'test/post': btoa(logout(OLD_ISO).replace('é', 'e')),
      'test/own': `${deflated.replace(/.{64}/g, '$&\n')}\n`,
      'test/url': `https://a.test/?SAMLRequest=${encodeURIComponent(deflated)}&RelayState=1`,
    });
    assert.equal(atob(files['test/post']), logout(NEW_ISO).replace('é', 'e'));
    for (const value of [files['test/own'], new URL(files['test/url']).searchParams.get('SAMLRequest')])
      assert.equal(String(inflateRawSync(Buffer.from(value, 'base64'))), logout(NEW_ISO));
  });

  it('moves every end of an assertion, and not its start', async () => {
    const xml = (year) =>
      `<Assertion IssueInstant="2020-01-01T00:00:00Z"><SubjectConfirmationData NotOnOrAfter="${year}-01-14T08:00:00Z"/>` +
      `<Conditions NotBefore="2020-01-01T00:00:00Z" NotOnOrAfter="${year}-01-15T08:00:00Z"/>` +
      `<AuthnStatement SessionNotOnOrAfter="${year + 1}-01-01T00:00:00Z"/></Assertion>`;
    assert.equal(await movedIn('test/a.xml', xml(2027)), xml(2037));
  });

  it('property: keeps order and equality, widens, and leaves what ended long ago', async () => {
    const day = fc.oneof(
      fc.integer({ min: -60, max: 60 }),
      fc.integer({ min: 400, max: 420 }),
      fc.integer({ min: 0, max: 9000 }),
    );
    const time = fc.tuple(day, fc.constantFrom(0, 3600)).map(([days, seconds]) => NOW + days * DAY + seconds);
    const spellings = [(t) => t, (t) => t * 1000, (t) => new Date(t * 1000).toISOString()];
    const lifetime = fc.constantFrom(90 * DAY, YEAR, 10 * YEAR);
    const property = fc.asyncProperty(fc.array(time, { maxLength: 8 }), lifetime, async (times, lifetime) => {
      const text = JSON.stringify(times.map((each, index) => ({ expires_at: spellings[index % 3](each) })));
      const after = JSON.parse(await movedIn('test/a.json', text, { lifetime })).map(
        ({ expires_at: value }, index) => (index % 3 === 0 ? value : new Date(value) / 1000),
      );
      times.forEach((old, index) => {
        assert.ok(
          old < NOW - 30 * DAY ? after[index] === old : after[index] >= Math.max(old, NOW + 30 * DAY),
        );
        times.forEach((other, at) =>
          assert.equal(Math.sign(old - other), Math.sign(after[index] - after[at])),
        );
      });
    });
    await fc.assert(property, propertyRuns(150));
  });

  it('takes along an assertion and a comment, and not another use of the number', async () => {
    const files = (seconds, iso, year) => ({
      'test/fixtures/a.json': `{"expires_at": ${seconds}, "joined": ${OLD}}`,
      'test/a.test.js': `// It expires at ${iso}.\nuser.joined = ${OLD};\nexpect(a.expiry).toEqual(\n  Date.UTC(${year}, 0, 14, 8),\n);`,
      'src/a.js': `if (a.expiry === ${OLD}) stop();`,
    });
    assert.deepEqual(await moved(files(OLD, OLD_ISO, 2027)), files(NEW, NEW_ISO, 2037));
  });

  it('keeps an int of seconds before 2038', async () => {
    const java = (end) => `claims.put("exp", ${end});`;
    assert.equal(await movedIn('ATest.java', java(OLD), { lifetime: 20 * YEAR }), java(NEW + 365 * DAY));
  });

  const field = `"expires": "${OLD_ISO}"`;
  for (const [why, files] of Object.entries({
    'outside the tests': { 'src/flags.json': `{${field}}`, 'e2e/.snyk': `expires: ${OLD_ISO}` },
    'asserted of a deadline': {
      'flags.json': `{${field}}`,
      'a.test.js': `assert.deepEqual(flag, {${field}});`,
    },
    'in signed XML': {
      'test/a.xml': logout(OLD_ISO).replace('<NameID', '<SignatureValue>a</SignatureValue><NameID'),
    },
    'in signed JSON': { 'test/a.json': `{"signatures": [{"sig": "${OPAQUE}"}], "signed": {${field}}}` },
    'under a proof': { 'test/a.json': `{${field}, "proof": {"jws": "${OPAQUE}"}}` },
    'in a licence': { 'test/a.lic': `Expires: ${OLD_ISO}\nSignature: ${OPAQUE}\n` },
    'in a signed redirect': {
      'test/url': `?SAMLRequest=${encodeURIComponent(deflateRawSync(logout(OLD_ISO)).toString('base64'))}&SigAlg=a&Signature=b`,
    },
    'under a fixed clock': { 'a.test.js': `const NOW = new Date('2027-01-01');\nconst a = {${field}};` },
    'before a fixed clock': {
      'test_a.py': `A = {${field}}${'\n'.repeat(30)}def f():\n    with freeze_time("2027-02-01"): pass`,
    },
    'of a deleted cookie': {
      'test/a': `HTTP/1.1 200 OK\nDate: Fri, 15 Jan 2027 08:00:00 GMT\nSet-Cookie: a=; Expires=Thu, 14 Jan 2027 08:00:00 GMT`,
    },
  })) {
    it(`leaves a date ${why}`, async () => assert.deepEqual(await moved(files), files));
  }

  it('moves a date beside an object that is signed', async () => {
    const text = (end) =>
      `[{"signature": "${OPAQUE}"}, {"expires": "${end}", "url": "/?a=1&signature=${OPAQUE}"}]`;
    assert.equal(await movedIn('test/a.json', text(OLD_ISO)), text(NEW_ISO));
  });

  it('gives a cookie the new end of the token in it', async () => {
    const token = jwt.sign({ exp: OLD }, SECRET, { noTimestamp: true });
    const text = await movedIn(
      'test/a',
      `Set-Cookie: a=${token}; Expires=${new Date(OLD * 1000).toUTCString()}`,
    );
    const { exp } = jwt.verify(text.match(TOKEN)[0], SECRET);
    assert.deepEqual([exp, text.split('Expires=')[1]], [NOW + 10 * YEAR, new Date(exp * 1000).toUTCString()]);
  });
});

describe('renewing a token', () => {
  it('takes along its decoded payload in a comment', async () => {
    const iat = OLD - YEAR;
    const text = (token, iat, exp) =>
      `// {\n//   sub: 'a',\n//   iat: ${iat},\n//   exp: ${exp},\n// }\n/* until ${new Date(exp * 1000).toISOString().slice(0, 10)} */\n` +
      `const token = '${token}';\nconst other = ${OLD};`;
    const files = { 'a.js': text(jwt.sign({ iat, exp: OLD }, SECRET), iat, OLD) };
    for (const fromNow of [false, true]) {
      const after = (await renewed(files, { fromNow }))['a.js'];
      assert.equal(after, text(after.match(TOKEN)[0], fromNow ? NOW : iat, NOW + 10 * YEAR));
    }
  });

  it('writes it back as a list of its parts', async () => {
    const list = (token) => `['${token.replaceAll('.', "',\n  '")}'].join('.')`;
    const after = await renewed({ 'a.js': list(jwt.sign({ exp: OLD }, SECRET, { noTimestamp: true })) });
    assert.equal(after['a.js'], list(jwt.sign({ exp: NOW + 10 * YEAR }, SECRET, { noTimestamp: true })));
  });
});

describe('credlens renew --dates', () => {
  const text = `{"expires_at": ${Math.floor(Date.now() / 1000) - DAY}}`;
  const isMoved = (folder, path) => JSON.parse(read(folder, path)).expires_at > Date.now() / 1000 + 9 * YEAR;

  it('moves no date again in a second run that takes it too', () => {
    const folder = folderWith({
      'test/a.json': `{"expires_at": ${Math.floor(Date.now() / 1000) - 20 * DAY}}`,
    });
    const run = () => [
      renew(folder, '--dates', '--within', '20y', '--write').status,
      read(folder, 'test/a.json'),
    ];
    const first = run();
    assert.ok(isMoved(folder, 'test/a.json'));
    assert.deepEqual(run(), first);
  });

  it('leaves and names a file whose signature stands beside it', () => {
    const folder = folderWith({ 'test/a.json': text, 'test/a.json.sig': 'signature' });
    const { status, credentials } = renewJson(folder, '--dates', '--write');
    assert.deepEqual([status, read(folder, 'test/a.json')], [1, text]);
    assert.match(credentials[0].left[0].reason, /signed document/);
  });

  it('moves nothing without the flag, and a deadline only in a file that is named', () => {
    const folder = folderWith({ 'test/a.json': text, 'flags/a.json': text });
    assert.match(credlens(['check'], { cwd: folder }).stdout, /credlens renew (?:(?!flags).)*--dates/);
    assert.match(renew(folder, '--write').stdout, /--dates/);
    assert.equal(read(folder, 'test/a.json'), text);

    const { status, credentials } = renewJson(folder, 'test', 'flags', '--dates', '--write');
    assert.deepEqual(
      [status, isMoved(folder, 'test/a.json'), isMoved(folder, 'flags/a.json')],
      [1, true, false],
    );
    assert.match(credentials[0].left[0].reason, /deadline/);

    assert.equal(renew(folder, 'flags/a.json', '--dates', '--write').status, 0);
    assert.equal(read(folder, 'flags/a.json'), read(folder, 'test/a.json'));
  });
});
