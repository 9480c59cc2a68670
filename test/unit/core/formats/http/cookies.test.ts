import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Cookie, parseDate } from 'tough-cookie';
import { parseCookieDate } from '../../../../../src/core/time/parse-instant';
import { expiringIn, onlyOneIn } from '../../../../support/expiring';
import { propertyRuns } from '../../../../support/property';

const NOW = new Date(Date.UTC(2020, 3, 20, 16));
const HEADER = 'Set-Cookie';
const response = (cookie: string) => `HTTP/1.1 200 OK\nDate: ${NOW.toUTCString()}\n${HEADER}: ${cookie}\n`;

const number = (max: number, width: number) => fc.nat(max).map((value) => String(value).padStart(width, '0'));
const looseDate = fc
  .tuple(
    fc.shuffledSubarray([0, 1, 2, 3, 4, 5], { minLength: 5 }),
    fc.tuple(
      fc.constantFrom('Wed,', 'Wednesday'),
      number(32, 1),
      fc.constantFrom('Jan', 'feb', 'APRIL', 'Dec', 'Foo'),
      fc.oneof(number(99, 2), number(3000, 4)),
      fc.tuple(number(24, 2), number(60, 1), number(60, 2)).map((parts) => parts.join(':')),
      fc.constantFrom('GMT', 'PST'),
    ),
    fc.constantFrom(' ', '-', '/'),
  )
  .map(([order, parts, delimiter]) => order.map((index) => parts[index]).join(delimiter));

describe('Set-Cookie', () => {
  it('property: reads dates as tough-cookie does', () => {
    const agrees = fc.property(looseDate, (text) =>
      assert.equal(parseCookieDate(text), parseDate(text)?.getTime()),
    );
    fc.assert(agrees, propertyRuns(3000));
  });

  it('property: ends when tough-cookie says, and a deletion on receipt', () => {
    const attribute = fc.oneof(
      fc.constantFrom('Secure', 'Path=/expires=1', 'Max-Age=1.5', 'Max-Age=', 'Expires=never', 'X-Max-Age=7'),
      fc
        .tuple(fc.constantFrom('Max-Age=', 'max-age = '), fc.integer({ min: -5, max: 1e9 }))
        .map((p) => p.join('')),
      fc.tuple(fc.constantFrom('Expires=', 'EXPIRES='), looseDate).map((pair) => pair.join('')),
    );
    const agrees = fc.property(fc.array(attribute, { maxLength: 4 }), (attributes) => {
      const cookie = ['max-age=9', ...attributes].join('; ');
      const end = Cookie.parse(cookie)?.expiryTime(NOW);
      assert.deepEqual(
        expiringIn(response(cookie)).map(({ window }) => window.end),
        end === Infinity ? [] : [end === -Infinity ? NOW.getTime() : end],
      );
    });
    fc.assert(agrees, propertyRuns(300));
  });

  it('is read in prose and logs, up to the closing quote', () => {
    const cookie = 'sid=a; Max-Age=60';
    for (const text of [`It sends \`${HEADER}: ${cookie}\` once.`, `INFO got ${HEADER}: ${cookie}`]) {
      assert.equal(onlyOneIn(text).source, cookie);
    }
  });

  it('is read with no header name beside it, and labelled by its name', () => {
    const expires = `Expires=${NOW.toUTCString()}`;
    for (const cookie of [
      `sid=a; ${expires}`,
      `sid=YQ==;Path=/a;Secure;${expires};HttpOnly`,
      `sid="a b"; domain=.example.com; expires=Mon, 20-Apr-20 16:00:00 GMT; SameSite=Lax`,
      'sid=a=1&b=2; expires=Monday, 20-Apr-2020 16:00:00 UTC',
    ]) {
      for (const text of [
        `jar.add('${cookie}', url);`,
        `cookie='${cookie}'`,
        `- ${cookie}\n`,
        `<c>${cookie}</c>`,
      ]) {
        const { source, expiresAt, label } = onlyOneIn(text);
        assert.deepEqual([source, expiresAt, label], [cookie, NOW.toISOString(), 'sid']);
      }
    }
  });

  it('is told from its neighbours in a string of several', () => {
    const cookie = `sid=a; Path=/; Expires=${NOW.toUTCString()}`;
    assert.equal(onlyOneIn(`jar.load("first=1; ${cookie}; path-test=2; Max-Age=60")`).source, cookie);
  });

  it('is quiet on code that deletes or builds one', () => {
    for (const text of [
      `document.cookie = 'sid=gone; expires=${new Date(0).toUTCString()}';`,
      `document.cookie = 'sid=; expires=${NOW.toUTCString()}';`,
      `document.cookie = name + '=; path=/; expires=${NOW.toUTCString()}';`,
      `document.cookie = \`sid=\${id}; expires=${NOW.toUTCString()}\`;`,
      "document.cookie = 'sid=a; expires=' + end.toUTCString();",
      `expires=${NOW.toUTCString()}`,
    ]) {
      assert.deepEqual(expiringIn(text), [], text);
    }
  });

  it('is read from byte strings, with the Date beside it', () => {
    const [date, cookie] = [NOW.toUTCString(), 'sid=a; Max-Age=60'];
    for (const text of [
      `headers = [(b"date", b"${date}"), (b"${HEADER}", b"${cookie}")]`,
      `headers = {b'Date': b'${date}', b'${HEADER}': [b'${cookie}']}`,
    ]) {
      assert.equal(onlyOneIn(text, 'a.py').window.end, NOW.getTime() + 60_000);
    }
  });

  it('finds a bare one after a megabyte of hostile repeats', () => {
    const cookie = `sid=a; Expires=${NOW.toUTCString()}`;
    for (const repeat of ['a=', '; path=/', '; expires=Mon, 1 ', `"; expires=${NOW.toUTCString()}`]) {
      assert.equal(onlyOneIn(`${repeat.repeat(1e6 / repeat.length)}\n${cookie}`).source, cookie);
    }
  });

  it('explains precedence, deletion and the 400-day cap, and suspects none of them', () => {
    const both = onlyOneIn(response(`sid=a; Expires=${NOW.toUTCString()}; Max-Age=60`));
    assert.equal(both.details.arithmetic, 'Date 16:00:00 + Max-Age 60 s = 16:01:00 UTC');
    assert.match(both.notes, /Max-Age beats it/);
    const deletion = onlyOneIn(response(`sid=; Expires=${new Date(0).toUTCString()}`));
    assert.match(deletion.notes, /deletes a cookie/);
    assert.equal(deletion.suspicion, undefined);
    assert.match(onlyOneIn(response(`sid=a; Max-Age=${401 * 86400}`)).notes, /400 days/);
  });

  it('leaves a token in its value its own finding', () => {
    const part = (value: object) => Buffer.from(JSON.stringify(value)).toString('base64url');
    const token = `${part({ alg: 'HS256' })}.${part({ exp: 2e9 })}.${'a'.repeat(43)}`;
    assert.deepEqual(
      expiringIn(response(`sid=${token}; Max-Age=60`)).map(({ kind }) => kind),
      ['set-cookie', 'jwt'],
    );
  });
});

describe('cookie jars', () => {
  const line = (expiry: string | number, ...rest: string[]) =>
    ['.example.com', 'TRUE', '/', 'FALSE', expiry, 'sid', ...rest].join('\t');

  it('reads HttpOnly lines, empty values and fractions, with any line end', () => {
    const lines = [`#HttpOnly_${line(2e9, 'a')}`, line(2e9, ''), line(2e9), line('2000000000.25', 'a b')];
    for (const lineEnd of ['\n', '\r\n', '\r']) {
      assert.deepEqual(
        expiringIn(lines.join(lineEnd)).map(({ source, window }) => [source, window.end]),
        lines.map((text, index) => [text, index < 3 ? 2e12 : 2e12 + 250]),
      );
    }
  });

  it('leaves out session cookies, comments and wider tables', () => {
    for (const text of [line(0, 'a'), line('', 'a'), `#${line(2e9, 'a')}`, line(2e9, 'a', 'b')]) {
      assert.deepEqual(expiringIn(text), [], text);
    }
  });

  it('suspects milliseconds', () => {
    assert.match(onlyOneIn(line(2e12, 'a')).suspicion ?? '', /milliseconds/);
  });
});
