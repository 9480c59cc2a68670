import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { creatableSchemes } from '../../src/core/formats/hashes/catalogue';
import { DEFAULT_SEVERITIES } from '../../src/core/model/problem';
import { DEFAULT_SCHEME, DEFAULT_SETTINGS, readSettings } from '../../src/core/model/settings';
import { parseDuration } from '../../src/core/time/duration';

const ROOT = join(__dirname, '../..');
const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const { commands, configuration, walkthroughs } = JSON.parse(read('package.json')).contributes;
const settings = configuration.properties;
const PAGES = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)];

/** The first two cells of each row in the table with this first heading. */
function table(page, heading) {
  const lines = read(page).split('\n');
  const start = lines.findIndex((line) => line.startsWith(`| ${heading} `)) + 2;
  const rows = lines.slice(start, lines.indexOf('', start));
  return rows.map((row) =>
    row
      .split('|')
      .slice(1, 3)
      .map((cell) => cell.trim().replaceAll('`', '')),
  );
}

describe('the manifest', () => {
  it("has the core's defaults", () => {
    const declared = readSettings((key) => settings[`credlens.${key}`].default);
    const hash = { scheme: DEFAULT_SCHEME, parameters: {} };
    assert.deepEqual(declared, {
      settings: { ...DEFAULT_SETTINGS, hash, isWarnWithinSet: true },
      complaints: [],
    });
  });

  it('completes every scheme, the options of the recommended ones, and every problem code', () => {
    const schemes = creatableSchemes();
    const { propertyNames, properties } = settings['credlens.hash.parameters'];
    assert.deepEqual(
      settings['credlens.hash.scheme'].enum,
      schemes.map(({ id }) => id),
    );
    assert.deepEqual(
      propertyNames.enum,
      schemes.map(({ id }) => id),
    );
    for (const { id, options } of schemes.filter(({ rating }) => rating === 'recommended')) {
      const declared = Object.entries(properties[id].properties).map(([name, each]) => [
        name,
        each.minimum,
        each.maximum,
      ]);
      assert.deepEqual(
        declared,
        options.map(({ name, min, max }) => [name, min, max]),
      );
    }
    const codes = Object.entries(settings['credlens.problems'].properties);
    assert.deepEqual(
      Object.fromEntries(codes.map(([code, each]) => [code, each.default])),
      DEFAULT_SEVERITIES,
    );
  });

  it('accepts the durations that the core does', () => {
    for (const key of ['credlens.expiry.skew', 'credlens.expiry.warnWithin']) {
      for (const text of [...settings[key].examples, '1h30m', '1.5 d', '30', '', '-1s', '5ms']) {
        assert.equal(new RegExp(settings[key].pattern).test(text), parseDuration(text) !== undefined, text);
      }
    }
  });

  it('describes every setting, and has the media of every walkthrough step', () => {
    for (const [key, { markdownDescription }] of Object.entries(settings))
      assert.ok(markdownDescription, key);
    for (const { media } of walkthroughs[0].steps)
      assert.ok(existsSync(join(ROOT, media.markdown)), media.markdown);
  });
});

describe('the manual', () => {
  it('lists the commands, settings and problem codes', () => {
    assert.deepEqual(
      table('docs/commands.md', 'Id'),
      commands.map(({ command, title }) => [command, title]),
    );
    const defaults = Object.entries(settings).map(([key, each]) => [key, JSON.stringify(each.default)]);
    assert.deepEqual(table('docs/commands.md', 'Key'), defaults);
    assert.deepEqual(table('docs/problems.md', 'Code'), Object.entries(DEFAULT_SEVERITIES));
  });

  it('has every page in the README, and no broken link', () => {
    for (const page of PAGES) {
      if (page !== 'README.md') assert.ok(read('README.md').includes(`(${page})`), page);
      for (const [link, path, anchor] of read(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)) {
        const target = read(path ? join(dirname(page), path) : page);
        const anchors = target.match(/(?<=^#+ ).*/gm)?.map((title) =>
          title
            .toLowerCase()
            .replace(/[^\w -]/g, '')
            .replaceAll(' ', '-'),
        );
        assert.ok(!anchor || anchors.includes(anchor), `${page}: ${link}`);
      }
    }
  });
});

describe('the bundles', () => {
  const bundles = () => ['extension.js', 'worker.js', 'cli.js'];

  it('are all that is built, and none of them loads another as code', () => {
    const built = readdirSync(join(ROOT, 'dist')).filter((name) => name.endsWith('.js'));
    assert.deepEqual(built.sort(), bundles().sort());
    for (const name of built) assert.doesNotMatch(read(`dist/${name}`), /require\("\.|new Function\(/, name);
  });

  it("keep the readers and ciphers of stores off the editor's main thread", () => {
    // Of the PKCS#12, JKS, JCEKS and profile readers, and of the ciphers.
    const marks = [
      '1.2.840.113549.1.12.10.1.3',
      'an entry is of an unknown type',
      'sealed Java',
      '<plist',
      'RC2-CBC',
    ];
    for (const name of bundles()) {
      const found = marks.filter((mark) => read(`dist/${name}`).includes(mark));
      assert.deepEqual(found, name === 'extension.js' ? [] : marks, name);
    }
  });

  // esbuild does not escape inside a pattern or a raw string. Write such a character as \uXXXX there.
  it('are ASCII for the editor, since one other character slows the parsing of it all', () => {
    assert.equal(/.{0,40}[^\0-\x7f]/.exec(read('dist/extension.js'))?.[0], undefined);
  });

  it('hold nothing that could make a request', () => {
    const network =
      /(?<![.\w])(?:fetch|importScripts)\(|XMLHttpRequest|WebSocket|sendBeacon|\("(?:node:)?(?:https?|http2|net|dns|dgram|child_process)"\)/;
    for (const name of bundles()) {
      assert.equal(network.exec(read(`dist/${name}`))?.[0], undefined, name);
    }
  });

  it("take from Node's TLS module only its list of roots", () => {
    const sources = readdirSync(join(ROOT, 'src'), { recursive: true }).filter((name) =>
      name.endsWith('.ts'),
    );
    const uses = sources.flatMap((name) => read(`src/${name}`).match(/.*'(?:node:)?tls'.*/g) ?? []);
    assert.deepEqual([...new Set(uses)], ["import { rootCertificates } from 'node:tls';"]);
    for (const name of bundles()) assert.doesNotMatch(read(`dist/${name}`), /\("tls"\)/, name);
  });
});
