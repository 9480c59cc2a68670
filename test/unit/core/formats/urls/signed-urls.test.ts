import assert from 'node:assert/strict';
import { URLS } from '../../../../../src/core/formats/urls';
import { DEFAULT_SETTINGS } from '../../../../../src/core/model/settings';
import { statusAt } from '../../../../../src/core/model/window';
import { readCases } from '../../../../support/cases';
import { assertSurvivesDamage, expiringIn, onlyOneIn } from '../../../../support/expiring';

// Signed by each vendor's SDK at 2031-06-15 23:50:00 UTC.
const CASES = readCases('expiry/signed-urls.jsonl');
const signed = (name: string): string => CASES.find((each) => each.name === name).text;
const HEX = 'd717ad35e480aa70'.repeat(4);
const BASE64 = 'JfXR2hFh%2Fx%2FPVOBn5T95MGTKBhU%3D';
const withExpires = (value: string | number, key = 'AWSAccessKeyId') =>
  `https://example.com/a?${key}=K1&Expires=${value}&Signature=${BASE64}`;
const laravel = (query: string) => `https://example.com/verify?${query.replace('SIGNATURE', HEX)}`;

describe('signed URLs', () => {
  it('are usable 15 minutes before their date at Google and Alibaba, which stays their stated start', () => {
    const dated = CASES.filter(({ text }) => /x-(?:goog|oss|amz)-date=/i.test(text));
    assert.deepEqual([...new Set(dated.map(({ kind }) => kind))].sort(), [
      'alibaba-oss',
      'aws-sigv4',
      'gcs-v4',
    ]);
    for (const { kind, text, notBefore } of dated) {
      const first = Date.parse(notBefore) - (kind === 'aws-sigv4' ? 0 : 900_000);
      const isEarly = (now: number) =>
        statusAt(onlyOneIn(text).window, now, DEFAULT_SETTINGS) === 'not-yet-valid';
      assert.deepEqual([isEarly(first - 1), isEarly(first)], [true, false], kind);
    }
  });

  for (const { name, source, kind, text, expiresAt, notBefore, suspect = false } of CASES) {
    it(`reads ${name} from ${source}, wherever it stands`, () => {
      const places = [
        '@',
        '[a](@).',
        'See @.',
        '<@>',
        '**@**',
        `x = '@';`,
        'URL=@\r\n',
        '7,@,ok',
        '链接：@。',
      ];
      for (const place of places) {
        const found = onlyOneIn(place.replace('@', () => text));
        assert.deepEqual(
          [found.kind, found.source, found.expiresAt, found.notBefore, found.suspicion !== undefined],
          [kind, text, expiresAt, notBefore, suspect],
        );
      }
    });

    it(`reads ${name} inside another URL, JSON and XML`, () => {
      const wrapped = [
        `https://viewer.example.com/?url=${encodeURIComponent(text)}&lang=en`,
        JSON.stringify({ text }).replaceAll('&', '\\u0026').replaceAll('/', '\\/'),
        `<a href="${text.replaceAll('&', '&amp;')}">`,
      ];
      for (const each of wrapped) assert.equal(onlyOneIn(each).expiresAt, expiresAt);
    });
  }

  it('takes parameters in any order and letter case', () => {
    for (const { text, kind, expiresAt } of CASES.filter((each) => each.text.startsWith('https:'))) {
      const [path, query] = text.split('?');
      const reversed = query.split('&').reverse().join('&');
      const found = onlyOneIn(
        `${path}?${reversed.replace(/(?<=^|&)[\w-]+/g, (name: string) => name.toLowerCase())}`,
      );
      assert.deepEqual([found.kind, found.expiresAt], [kind, expiresAt]);
    }
  });

  it('reads on over an apostrophe inside a value or a path, but not over a quote', () => {
    const disposition = encodeURIComponent("attachment; filename*=UTF-8''Ana's (1).pdf");
    const url = `https://example.com/Ana's.pdf?${signed('azure-bare').replace('&sig', `&rscd=${disposition}&sig`)}&a=b`;
    for (const text of [`b'${url}'`, `EXEC('SET x = ''${url}''')`]) assert.equal(onlyOneIn(text).source, url);
  });

  it('tells neighbours apart', () => {
    const texts = ['sigv4', 'gcs-v2', 'azure-policy-and-end', 'oss-v1'].map(signed);
    assert.deepEqual(
      expiringIn(texts.join(',')).map(({ source }) => source),
      texts,
    );
  });

  it('finds a SAS in a connection string, and no expiry in one with only a key', () => {
    for (const sas of [signed('azure-bare'), signed('azure-bus')]) {
      assert.equal(
        onlyOneIn(`Endpoint=https://a.example.com/;SharedAccessSignature=${sas};Path=q`).source,
        sas,
      );
    }
    assert.deepEqual(expiringIn('Endpoint=sb://a/;SharedAccessKeyName=send;SharedAccessKey=dGhyb3c='), []);
  });

  it('reads every precision of an Azure time', () => {
    const endOf = (se: string) => onlyOneIn(signed('azure-bare').replace(/se=[^&]+/, `se=${se}`)).expiresAt;
    assert.equal(endOf('2032-01-02'), '2032-01-02T00:00:00.000Z');
    assert.equal(endOf('2032-01-02T03%3A04Z'), '2032-01-02T03:04:00.000Z');
    assert.equal(endOf('2032-01-02T03:04:05.1234567Z'), '2032-01-02T03:04:05.123Z');
    assert.equal(endOf('2032-01-02T03:04:05+05:30'), '2032-01-01T21:34:05.000Z');
  });

  it('joins CloudFront cookies that are set one by one or kept in a map', () => {
    const cookies = signed('cloudfront-custom-cookies').split('; ');
    const policy = cookies.find((cookie) => cookie.startsWith('CloudFront-Policy'));
    const pairs = cookies.map((cookie) => cookie.split('='));
    assert.equal(
      onlyOneIn(cookies.map((cookie) => `Set-Cookie: ${cookie}; Secure\n`).join('')).source,
      policy,
    );
    for (const data of [Object.fromEntries(pairs), pairs.map(([name, value]) => ({ name, value }))]) {
      assert.equal(onlyOneIn(JSON.stringify(data, null, 2)).expiresAt, '2031-06-16T00:50:00.000Z');
    }
    assert.deepEqual(expiringIn(`Cookie: ${policy}`), []);
  });

  it('shows the arithmetic with its own values', () => {
    assert.equal(
      onlyOneIn(signed('sigv4')).details.arithmetic,
      'X-Amz-Date 23:50:00 + X-Amz-Expires 300 s = 23:55:00 UTC',
    );
    assert.equal(
      onlyOneIn(signed('sigv4-temporary')).details.arithmetic,
      'X-Amz-Date 2031-06-15 23:50:00 + X-Amz-Expires 3600 s = 2031-06-16 00:50:00 UTC',
    );
  });

  it('says what cannot be known', () => {
    assert.match(onlyOneIn(signed('sigv4-temporary')).notes, /temporary credentials/);
    assert.doesNotMatch(onlyOneIn(signed('sigv4')).notes, /temporary credentials/);
    assert.match(onlyOneIn(signed('azure-policy')).notes, /kept on the server/);
    assert.equal(onlyOneIn(signed('azure-policy')).window.end, 'unknown');
    assert.match(onlyOneIn(signed('azure-key-ends-first')).notes, /delegation key \(ske\)/);
    assert.match(onlyOneIn(signed('sigv4').replace('Date=2031', 'Date=2032')).notes, /another day/);
  });

  it('gives each kind its edge', () => {
    const edgeOf = (text: string) => onlyOneIn(text).window.edge;
    assert.equal(edgeOf(withExpires(2e9)), 'accepted');
    assert.equal(edgeOf(withExpires(2e9, 'KeyName')), 'refused');
    assert.equal(edgeOf(signed('cloudfront-canned')), 'refused');
    assert.equal(edgeOf(signed('sigv4')), 'not-established');
    assert.equal(edgeOf(laravel(`expires=${2e9}&signature=SIGNATURE`)), 'accepted-whole-second');
    assert.equal(onlyOneIn(signed('cloudfront-custom')).window.startExcluded, true);
  });

  it('suspects milliseconds and failed arithmetic, but not a far date or a deliberate never', () => {
    assert.match(onlyOneIn(withExpires(17e11)).suspicion ?? '', /milliseconds \(2023-11-14.*year 55840/);
    for (const value of ['NaN', '1700000000.5']) {
      assert.match(onlyOneIn(withExpires(value)).suspicion ?? '', /not a whole number/);
    }
    for (const value of ['16447017600', '9999999999999', '9223372036854775807']) {
      assert.equal(onlyOneIn(withExpires(value)).suspicion, undefined);
    }
  });

  it('holds Laravel to its exact shape', () => {
    assert.equal(onlyOneIn(laravel(`expires=${2e9}&user=7&signature=SIGNATURE`)).kind, 'laravel-signed-url');
    assert.equal(onlyOneIn(laravel('expires=0&signature=SIGNATURE')).window.end, 'never');
    for (const query of [
      `Expires=${2e9}&Signature=SIGNATURE`,
      `expires=${2e9}&signature=SIGNATURE&user=7`,
      `expires=${2e9}&signature=SIGNATURE00`,
      'user=7&signature=SIGNATURE',
    ]) {
      assert.ok(expiringIn(laravel(query)).every(({ kind }) => kind !== 'laravel-signed-url'));
    }
  });

  it('is quiet on templates, redactions and code that builds a URL', () => {
    const signatures = [
      '',
      '<signature>',
      '${sig}',
      '%s',
      'REDACTED',
      'x'.repeat(64),
      `${HEX.slice(0, 40)}...`,
    ];
    const texts = [
      ...signatures.map((value) => signed('sigv4').replace(/(?<=Signature=)\w+/, value)),
      ...signatures.map((value) => signed('azure-bare').replace(/(?<=sig=)[^&]+/, value)),
      signed('azure-bare').replace(/(?<=sig=)[^&]+/, 'YOUR_BASE64_ENCODED_SIGNATURE_HERE'),
      signed('akamai-url').replace(/(?<=exp=)\d+/, '%d'),
      withExpires('%d'),
      withExpires('EXPIRY'),
      'url = base + "?Expires=" + expires + "&Signature=" + signature + "&Key-Pair-Id=" + keyId;',
      'return `SharedAccessSignature sr=${uri}&sig=${encodeURIComponent(signature)}&se=${expiry}`;',
      'TOKEN_PREFIX = "k8s-aws-v1." # k8s-aws-v1.aHR0cHM6Ly9zdHM',
    ];
    for (const text of texts) assert.deepEqual(expiringIn(text), [], text);
  });

  it('finds a real one after a megabyte of hostile repeats', () => {
    for (const repeat of [
      'X-Amz-Signature=',
      'sig=a&',
      'sig=a&x=1,',
      '~hmac=a',
      'CloudFront-Policy=a; ',
      '?sig=',
    ]) {
      const text = `${repeat.repeat(1e6 / repeat.length)} ${signed('sigv4')}`;
      assert.equal(onlyOneIn(text).source, signed('sigv4'));
    }
  });

  it('property: damaged text never throws, and ranges lie inside it', () => {
    assertSurvivesDamage(
      URLS.detectors,
      CASES.map(({ text }) => text),
    );
  });
});
