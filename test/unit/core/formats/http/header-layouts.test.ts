import assert from 'node:assert/strict';
import { inspect } from 'node:util';
import { HTTP } from '../../../../../src/core/formats/http';
import { assertSurvivesDamage, expiringIn, onlyOneIn } from '../../../../support/expiring';

type Headers = [name: string, value: string][];

const NOW = Date.UTC(2020, 3, 20, 16);
const DATE = new Date(NOW).toUTCString();
const CONTROL = 'Cache-Control';
const COOKIE = 'Set-Cookie';

const DATED: Headers = [
  [CONTROL, 'public, max-age=60'],
  ['ETag', 'W/"a{b}"'],
  ['NEL', '{"report_to":"default","max_age":604800}'],
  [COOKIE, 'sid="a"; Max-Age=90; Path=/'],
  ['Date', DATE],
  ['Age', '10'],
];
const UNDATED: Headers = [[CONTROL, 'max-age=70']];

const lines = (headers: Headers, write: (name: string, value: string) => string) =>
  headers.map(([name, value]) => write(name, value)).join('');
const map = Object.fromEntries;
const recorded = (headers: unknown, indent?: number) =>
  `${JSON.stringify({ request: { headers: { [CONTROL]: 'max-age=5' } }, response: { headers } }, null, indent)}\n`;
const cassette = (headers: string) =>
  `- request:\n    headers:\n      ${CONTROL}:\n      - max-age=5\n  response:\n    body:\n      string: |\n        a\n\n        b\n    headers:\n${headers}`;

const LAYOUTS: Record<string, (headers: Headers) => string> = {
  'the wire': (h) => `HTTP/1.1 200 OK\r\n${lines(h, (n, v) => `${n}: ${v}\r\n`)}`,
  'CR line ends and upper case': (h) =>
    `HTTP/1.1 200 OK\r${lines(h, (n, v) => `${n.toUpperCase()}: ${v}\r`)}`,
  'curl -v': (h) =>
    `> GET / HTTP/2\n> ${CONTROL}: max-age=5\n>\n< HTTP/2 200 \n${lines(h, (n, v) => `* Added cookie\n< ${n}: ${v}\n`)}<\n`,
  'a log with time stamps': (h) =>
    `12:00:00.1 D/Http: <-- 200 OK\n${lines(h, (n, v) => `12:00:00.${n.length % 10} D/Http: ${n}: ${v}\n`)}`,
  'a Markdown quote': (h) => `> HTTP/1.1 200 OK\n${lines(h, (n, v) => `> ${n}: ${v}\n`)}\n`,
  'a comment': (h) => `// HTTP/1.1 200 OK\n${lines(h, (n, v) => `// ${n}: ${v}\n`)}`,
  'a string literal': (h) => `raw = ${JSON.stringify(LAYOUTS['the wire']!(h).trimEnd())};\n`,
  HAR: (h) =>
    recorded(
      h.map(([name, value]) => ({ name, value })),
      2,
    ),
  'minified HAR': (h) => recorded(h.map(([name, value]) => ({ name, value }))),
  'HAR with the value first': (h) =>
    recorded(
      h.map(([name, value]) => ({ value, name })),
      2,
    ),
  'minified HAR with the value first': (h) => recorded(h.map(([name, value]) => ({ value, name }))),
  'a JSON map': (h) => recorded(map(h), 2),
  'a JSON map of lists': (h) => recorded(map(h.map(([name, value]) => [name, [value]])), 2),
  'JSON pairs': (h) => recorded(h),
  'a flat JSON list': (h) => recorded(h.flat(), 2),
  'JSON in a log line': (h) => `${JSON.stringify({ message: recorded(map(h)) })}\n`,
  'Node’s console': (h) =>
    `${inspect({ response: { headers: map(h.map(([n, v]) => [n.toLowerCase(), v])) } })}\n`,
  'a cassette': (h) => cassette(lines(h, (n, v) => `      ${n}:\n      - '${v}'\n`)),
  'a cassette with folded, indented items': (h) =>
    cassette(lines(h, (n, v) => `      ${n}:\n        - ${v.replace(' ', '\n          ')}\n`)),
  'a cassette in flow style': (h) => cassette(lines(h, (n, v) => `      ${n}: ['${v}']\n`)),
  'a YAML map': (h) => cassette(lines(h, (n, v) => `      ${n}: ${v}\n`)),
};

describe('header layouts', () => {
  for (const [name, write] of Object.entries(LAYOUTS)) {
    it(`keeps each response’s headers together in ${name}`, () => {
      const found = expiringIn(
        write(DATED) + write(UNDATED) + write(DATED),
        /cassette|YAML/.test(name) ? 'a.yaml' : '',
      );
      const dated = [
        ['http-cache', 'public, max-age=60', NOW + 50_000],
        ['set-cookie', 'sid="a"; Max-Age=90; Path=/', NOW + 90_000],
      ];
      assert.deepEqual(
        found.map(({ kind, source, window }) => [
          kind,
          source.replace(/\\/g, '').replace(/\s+/g, ' '),
          window.end,
        ]),
        [...dated, ['http-cache', 'max-age=70', 'unknown'], ...dated],
      );
    });
  }

  it('knows an unlabelled map by its Date', () => {
    assert.equal(
      onlyOneIn(JSON.stringify({ date: DATE, 'cache-control': 'max-age=60' })).window.end,
      NOW + 60_000,
    );
    assert.equal(onlyOneIn(JSON.stringify({ date: [DATE], expires: ['-1'] }, null, 8)).window.end, NOW);
  });

  it('reads Python’s tuples and Ruby’s hashes', () => {
    const texts = [
      `[('Date', '${DATE}'), ('${CONTROL}', 'max-age=60')]`,
      `{"date"=>["${DATE}"], "${CONTROL}"=>["max-age=60"]}`,
    ];
    for (const text of texts) assert.equal(onlyOneIn(text).window.end, NOW + 60_000);
  });

  it('reads a folded YAML list in which only some items are quoted', () => {
    const list = `[first=1; Max-Age=30, 'second=2; expires=${DATE.replace(' ', '\n          ')}', third=3;\n          Max-Age=90]`;
    const found = expiringIn(cassette(`      Date: ['${DATE}']\n      ${COOKIE}: ${list}\n`), 'a.yaml');
    assert.deepEqual(
      found.map(({ window }) => window.end),
      [NOW + 30_000, NOW, NOW + 90_000],
    );
  });

  it('leaves requests out, even with a Date', () => {
    const headers = `Date: ${DATE}\n${CONTROL}: max-age=60\n`;
    const texts = [
      `PUT /a HTTP/1.1\n${headers}`,
      `${headers}User-Agent: curl\n`,
      headers.replace(/^(?=.)/gm, '> '),
      JSON.stringify({ requestHeaders: { Date: DATE, [CONTROL]: 'max-age=60' } }),
    ];
    for (const text of texts) assert.deepEqual(expiringIn(text), [], text);
  });

  it('is quiet on code, settings and templates', () => {
    const texts = [
      `res.setHeader('${CONTROL}', 'public, max-age=60');`,
      `res.setHeader('${COOKIE}', 'sid=a; Max-Age=60');`,
      `res.writeHead(200, {\n  '${CONTROL}': 'no-cache',\n  Expires: '0',\n});`,
      `header("Expires: ${DATE}");\nheader("${COOKIE}: a=b; Max-Age=60");`,
      `curl -H '${CONTROL}: max-age=60' https://example.com`,
      `add_header ${CONTROL} "public, max-age=60";`,
      `customResponseHeaders:\n  ${CONTROL}: public, max-age=60\n`,
      `const NAMES = ['Date', 'Age', 'Expires', '${CONTROL}', '${COOKIE}'];`,
      `HTTP/1.1 200 OK\n${CONTROL}: max-age=<seconds>\nExpires: <http-date>\n`,
      `${COOKIE}: <cookie-name>=<cookie-value>; Max-Age=60`,
      `{ '${COOKIE}': 'sid=' + id + '; Max-Age=60' }`,
      `\`${COOKIE}: sid=\${id}; Max-Age=60\``,
      `${CONTROL}: no-cache\nExpires: 0`,
    ];
    for (const text of texts) assert.deepEqual(expiringIn(text), [], text);
  });

  it('finds a real response after a megabyte of hostile repeats', () => {
    const repeats = [
      `${CONTROL}: `,
      `{"${COOKIE}":"`,
      `{"${COOKIE}":["a",`,
      `{"value":"a,"name":"${COOKIE}"`,
      `${COOKIE}:\n- `,
      ` ${COOKIE}: a\n`,
      '\tTRUE\t/',
    ];
    for (const repeat of repeats) {
      const text = `${repeat.repeat(1e6 / repeat.length)}\n\n${LAYOUTS['the wire']!(DATED)}`;
      assert.equal(expiringIn(text).at(-1)?.window.end, NOW + 90_000);
    }
  });

  it('property: damaged text never throws, and ranges lie inside it', () => {
    const jarLine = ['.example.com', 'TRUE', '/', 'FALSE', NOW / 1000, 'sid', 'a'].join('\t');
    assertSurvivesDamage(HTTP.detectors, [jarLine, ...Object.values(LAYOUTS).map((write) => write(DATED))]);
  });
});
