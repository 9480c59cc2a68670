import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { X509Certificate } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { rootCertificates } from 'node:tls';
import { parseEnv } from 'node:util';
import { transformSync } from 'esbuild';
import { load } from 'js-yaml';
import markdownIt from 'markdown-it';
import { temporaryFolder } from '../../../../scripts/support/folders';
import { findCredentials } from '../../../../src/core/engine/find/whole-text';
import { ignoreCommentsIn } from '../../../../src/core/engine/ignore-comment';
import { languageInMode } from '../../../../src/core/text/language';
import { PROGRAMS } from '../../../support/commented-programs';
import { EXPIRED_JWT } from '../../../support/specimens';

const PARSERS = {
  'a.tsx': (text) => transformSync(text, { loader: 'tsx', minify: true }).code,
  'a.yaml': load,
  'a.env': parseEnv,
  'a.md': (text) =>
    markdownIt({ html: true })
      .render(text)
      .replace(/ <!--.*?-->|<!--.*?-->\n/g, ''),
};

const XML_VALUES = 'print([(e.tag, e.attrib, len(e) or e.text) for e in E.parse("a.xml").iter()])';
/** A command that succeeds where the tool is installed, and one that prints what the file means. */
const RUNNERS = {
  'a.js': ['node --version', 'node a.js'],
  'a.py': ['python3 --version', 'python3 a.py'],
  'a.sh': ['bash --version', 'bash a.sh'],
  'a.rb': ['ruby --version', 'ruby a.rb'],
  'a.pl': ['perl --version', 'perl a.pl'],
  'a.php': ['php --version', 'php a.php'],
  'a.lua': ['lua -v', 'lua a.lua'],
  'a.sql': ['sqlite3 --version', 'sqlite3 < a.sql'],
  Makefile: ['make --version', 'make'],
  'a.cpp': ['g++ --version', 'g++ a.cpp -o a && ./a'],
  'A.java': ['javac --release 17 --version', 'java A.java'],
  'a.rs': ['rustc --version', 'rustc a.rs -o a && ./a'],
  'a.toml': [
    'python3 -c "import tomllib"',
    `python3 -c 'import tomllib; print(tomllib.load(open("a.toml", "rb")))'`,
  ],
  'a.xml': ['python3 --version', `python3 -c 'import xml.etree.ElementTree as E; ${XML_VALUES}'`],
};

function readerOf(file) {
  if (!RUNNERS[file]) return PARSERS[file];
  const [probe, command] = RUNNERS[file];
  if (spawnSync('sh', ['-c', probe]).status !== 0) return undefined;
  const cwd = temporaryFolder();
  return (text) => {
    writeFileSync(join(cwd, file), text);
    return execFileSync('sh', ['-c', command], { cwd, encoding: 'utf8' });
  };
}

function commented({ file, languageId, template }, lineEnd) {
  const text = template.replace(/§./g, EXPIRED_JWT).replaceAll('\n', lineEnd);
  const commentsFor = ignoreCommentsIn(text, languageInMode(languageId, file, text));
  const findings = findCredentials(text, file);
  return { text, findings, ways: findings.map(commentsFor) };
}

const inserted = (text, insertions) =>
  insertions
    .toSorted((a, b) => b.at - a.at)
    .reduce((result, { at, text: comment }) => result.slice(0, at) + comment + result.slice(at), text);

describe('the place for an ignore comment', () => {
  for (const program of PROGRAMS) {
    const { file, template } = program;

    it(`in ${file || 'an unsaved text'} is outside every value, and silences`, () => {
      for (const lineEnd of ['\n', '\r\n']) {
        const { text, findings, ways } = commented(program, lineEnd);
        assert.equal(
          ways
            .map(([best], index) => (!best ? '§-' : best.at <= findings[index].start ? '§^' : '§>'))
            .join(' '),
          template.match(/§./g).join(' '),
        );
        ways.forEach((insertions, index) => {
          for (const each of insertions) {
            const result = inserted(text, [each]);
            assert.equal(findCredentials(result, file)[index].context.silenced, true, result);
            assert.doesNotMatch(result.replaceAll(lineEnd, ''), /[\r\n]/);
          }
        });
      }
    });

    if (!RUNNERS[file] && !PARSERS[file]) continue;
    it(`in ${file} leaves what a real reader makes of it`, function () {
      const read = readerOf(file) ?? this.skip();
      const { text, ways } = commented(program, '\n');
      const meaning = read(text);
      assert.ok(JSON.stringify(meaning).includes(EXPIRED_JWT));
      assert.deepEqual(read(inserted(text, ways.flat())), meaning);
    });
  }

  it('in a chain of certificates is above one, which OpenSSL still reads', () => {
    const text = `${rootCertificates[0]}\n${rootCertificates[1]}\n`;
    const commentsFor = ignoreCommentsIn(text, 'pem');
    const serialOf = (pem) => new X509Certificate(pem).serialNumber;
    const findings = findCredentials(text, 'chain.pem');
    assert.equal(findings.length, 2);
    findings.forEach((finding, index) => {
      const result = inserted(text, commentsFor(finding));
      const silenced = findCredentials(result, 'chain.pem').map(({ context }) => context.silenced ?? false);
      assert.deepEqual(silenced, [index === 0, index === 1]);
      assert.equal(serialOf(result.slice(result.indexOf('#'))), serialOf(rootCertificates[index]));
    });
  });

  it('is nowhere after an absurdly long opener', () => {
    const text = `${'`'.repeat(100_000)}\n\n${EXPIRED_JWT}`;
    const [finding] = findCredentials(text, 'a.md');
    assert.deepEqual(ignoreCommentsIn(text, 'markdown')(finding), []);
  });
});
