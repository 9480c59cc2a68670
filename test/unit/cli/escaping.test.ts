import assert from 'node:assert/strict';
import bcrypt from 'bcrypt';
import { readCases } from '../../support/cases';
import { assertRefused, credlens, folderWith, scanJson } from './support';

describe('a scan for mangled hashes', () => {
  const cases = [...readCases('corpus/escaping.jsonl'), ...readCases('corpus/readers.jsonl')];
  let findings;
  before(() => {
    const files = cases.flatMap(({ name, files }) =>
      Object.entries(files).map(([path, text]) => [`${name}/${path}`, text]),
    );
    ({ findings } = scanJson(folderWith(Object.fromEntries(files))));
  });

  for (const { name, expect } of cases) {
    it(`gives the answer of ${name}`, () => {
      const found = findings
        .filter(({ file }) => file.startsWith(`${name}/`))
        .map(({ file, kind, problems }) => ({
          file: file.slice(name.length + 1),
          kind,
          problems: problems.map(({ code }) => code),
        }));
      assert.deepEqual(found, expect);
    });
  }
});

describe('verify and inspect, on a mangled hash', () => {
  const hash = bcrypt.hashSync('secret', 4);
  const verify = (text, ...flags) => credlens(['verify', text, ...flags], { input: 'secret' });

  for (const [text, undone] of [
    [hash.replaceAll('$', '$$$$'), 'reading each $$ as $'],
    [`ann:${hash.replaceAll('$', '\\$')}`, 'reading each \\$ as $'],
    [`H='${hash}'`, 'leaving out the quotes around it'],
    [`"${hash.replaceAll('$', '$$$$')}"`, 'reading each $$ as $ and leaving out the quotes around it'],
    [encodeURIComponent(hash), 'decoding its percent-encoding'],
  ]) {
    it(`says that a match took ${undone}`, () => {
      const { status, stdout } = verify(text);
      assert.ok(
        stdout.startsWith(`Match\nThe hash was verified after ${undone}. A login works only if`),
        stdout,
      );
      assert.equal(status, 0);
    });
  }

  it('keeps that out of the JSON', () => {
    const { stdout, stderr } = verify(`'${hash}'`, '--format', 'json');
    assert.deepEqual(JSON.parse(stdout), { match: true, scheme: 'bcrypt', matchesIf: null });
    assert.match(stderr, /leaving out the quotes/);
  });

  it('gives a bare match where nothing was undone', () => {
    for (const text of [`ann:${hash}`, `{"hash": "${hash}"}`]) assert.equal(verify(text).stdout, 'Match\n');
  });

  it('names a pepper and a prehash, unless a slip explains the mismatch', () => {
    assert.match(
      verify(bcrypt.hashSync('secret+pepper', 4)).stdout,
      /^No match\n[^\n]*pepper or prehash[^\n]*\n$/,
    );
    assert.equal(
      verify(bcrypt.hashSync('secret ', 4)).stdout,
      'No match\nIt matches with a trailing space added.\n',
    );
  });

  it('explains a value that has been through expansion', () => {
    const explanation = /left of a bcrypt hash after its \$ signs were expanded/;
    assertRefused(verify('$2b$10/ht7i0u'), explanation);
    assertRefused(credlens(['inspect', '$2b$10/ht7i0u']), explanation);
    assertRefused(credlens(['inspect', '-'], { input: 'H=$2b$10/ht7i0u\n' }), explanation);
  });

  it('inspects a .env file with its loader', () => {
    const cwd = folderWith({ '.env': `H='${hash}'`, 'package.json': '{"dependencies": {"expo": "*"}}' });
    assert.match(credlens(['inspect', '.env'], { cwd }).stdout, /expanded by Expo/);
  });
});
