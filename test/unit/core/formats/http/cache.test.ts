import assert from 'node:assert/strict';
import fc from 'fast-check';
import CachePolicy from 'http-cache-semantics';
import { expiringIn, onlyOneIn } from '../../../../support/expiring';
import { propertyRuns } from '../../../../support/property';

const NOW = Date.UTC(2020, 3, 20, 16);
const httpDate = (seconds: number) => new Date(NOW + seconds * 1000).toUTCString();
const response = (...headers: string[]) =>
  ['HTTP/1.1 200 OK', `Date: ${httpDate(0)}`, ...headers, ''].join('\r\n');
const freshFor = (...headers: string[]) => (Number(onlyOneIn(response(...headers)).window.end) - NOW) / 1000;
const CONTROL = 'Cache-Control';

describe('cache freshness', () => {
  it('property: agrees with http-cache-semantics as a shared cache', () => {
    const seconds = fc.integer({ min: 0, max: 1e8 });
    const directives = fc.uniqueArray(
      fc.oneof(
        fc.constantFrom('no-cache', 'no-store', 'private', 'must-revalidate', 'no-transform'),
        fc
          .tuple(fc.constantFrom('max-age', 's-maxage', 'stale-while-revalidate', 'stale-if-error'), seconds)
          .map((pair) => pair.join('=')),
      ),
      { selector: (directive) => directive.split('=')[0], maxLength: 3 },
    );
    const expires = fc.integer({ min: -1e8, max: 1e8 }).map(httpDate);
    const agrees = fc.property(directives, expires, seconds, (list, expires, age) => {
      const headers = { 'cache-control': list.join(', '), expires, age: String(age) };
      const policy = new CachePolicy(
        { headers: {} },
        { status: 200, headers: { ...headers, date: httpDate(0) } },
      );
      const lifetime = policy.maxAge();
      const lines = Object.entries(headers).map((header) => header.join(': '));
      assert.equal(freshFor(...lines), lifetime === 0 ? 0 : lifetime - age);
    });
    fc.assert(agrees, propertyRuns(300));
  });

  it('reads the three date forms of RFC 9110', () => {
    const forms = [
      'Sun, 06 Nov 1994 08:49:37 GMT',
      'Sunday, 06-Nov-94 08:49:37 GMT',
      'Sun Nov  6 08:49:37 1994',
    ];
    for (const date of forms) {
      assert.equal(onlyOneIn(`HTTP/2 200\nexpires: ${date}\n`).expiresAt, '1994-11-06T08:49:37.000Z');
    }
  });

  it('takes an invalid value as already stale', () => {
    for (const value of ['0', '-1', 'now', new Date(NOW + 1e9).toISOString()]) {
      assert.equal(freshFor(`Expires: ${value}`), 0);
    }
    assert.equal(freshFor(`${CONTROL}: max-age=-1`, `Expires: ${httpDate(60)}`), 0);
  });

  it('follows the rules for duplicates, overflow, quotes and qualified directives', () => {
    assert.equal(freshFor(`${CONTROL}: max-age=5, max-age=9`), 5);
    assert.equal(freshFor(`${CONTROL}: public`, `${CONTROL}: MAX-AGE="7"`), 7);
    assert.equal(freshFor(`${CONTROL}: max-age=${'9'.repeat(30)}`), 2 ** 31);
    assert.equal(freshFor(`${CONTROL}: no-cache="Set-Cookie, no-store", private=X-User, max-age=8`), 8);
    assert.equal(freshFor(`${CONTROL}: max-age=8`, 'Age: soon'), 8);
  });

  it('explains Age, the browser’s lifetime and stale use', () => {
    const found = onlyOneIn(response(`${CONTROL}: max-age=60, s-maxage=900, stale-if-error=30`, 'Age: 300'));
    assert.equal(found.details.arithmetic, 'Date 16:00:00 + s-maxage 900 s − Age 300 s = 16:10:00 UTC');
    assert.match(found.notes, /fresh until 2020-04-20 16:15:00 UTC/);
    assert.match(found.notes, /browser uses max-age: 1 min/);
    assert.match(found.notes, /30 s by stale-if-error/);
  });

  it('gives only a length where there is no Date', () => {
    const { window } = onlyOneIn(`${CONTROL}: max-age=60`);
    assert.deepEqual([window.end, window.lengthMs], ['unknown', 60_000]);
  });

  it('lists nothing where a cache would have to guess', () => {
    assert.deepEqual(expiringIn(response(`${CONTROL}: public`, `Last-Modified: ${httpDate(-9000)}`)), []);
  });
});
