import assert from 'node:assert/strict';
import { findCredentials, originOfFile } from '../../../../src/core/engine/find/whole-text';
import { splicedText } from '../../../../src/core/text/splice';
import { readValue, writeValue } from '../../../../src/core/values/value';

const OLD = '$2b$10$mgSKvgmUQwKjapYSF/k1S.kqmAY1wbeI0ZYhLtFGM0J79sVYfw5de';
const COMPOSE = { name: 'Compose', compose: 'all' };

/** `‹›` mark the selection. */
function selecting(marked) {
  const [before, selected, after] = marked.split(/[‹›]/);
  return {
    text: before + selected + after,
    range: { start: before.length, end: before.length + selected.length },
  };
}

describe('a value that is written', () => {
  for (const [title, file, marked, value, expected, loader] of [
    ['keeps what follows a plain value', 'a.yaml', 'a: ‹x› \n\nb: 1', '*A', "a: '*A' \n\nb: 1"],
    ['keeps a space at the end of the file', 'a.yaml', 'a: ‹x› ', '*A', "a: '*A' "],
    ['adds no quotes that it does not need', 'a.yaml', 'a: ‹x› # b', 'a$b,c', 'a: a$b,c # b'],
    ['stays in its comment', 'a.yaml', '# ‹x›\na: 1', '{A}$b', '# {A}$b\na: 1'],
    ['leaves a real variable working', '.env', 'A=${USER}:‹x›', '$a', 'A=${USER}:$$a', COMPOSE],
    ['quotes all of an env value', '.env', 'A=ann:‹x› # b\r\n', '$a', "A='ann:$a' # b\r\n", COMPOSE],
    ['leaves a variable of PowerShell working', 'a.ps1', '"$user ‹x›"', '$a', '"$user `$a"'],
    ['gets no quotes on a line of its own', 'a.js', 'a;\n‹›\n', '$a', 'a;\n$a\n'],
    ['gets no quotes in the text of JSX', 'a.jsx', 'a = <b>a ‹x›</b>;', '$a', 'a = <b>a $a</b>;'],
    ['gets no quotes after text that was not understood', 'a.py', 'a = "\nb = ‹x›', '$a', 'a = "\nb = $a'],
    [
      'stays a binary literal in SQL',
      'a.sql',
      'WITH PASSWORD = ‹› HASHED',
      '0x02AB',
      'WITH PASSWORD = 0x02AB HASHED',
    ],
    ['is refused where no form holds it', 'a.xml', '<![CDATA[a\n‹x›]]>', ']]>', undefined],
  ]) {
    it(title, () => {
      const { text, range } = selecting(marked);
      const change = writeValue(text, { ...range, value }, originOfFile(text, file, loader));
      assert.equal(change && splicedText(text, [change]), expected);
    });
  }

  it('keeps to its range if asked to, or is refused', () => {
    const write = (file, marked, value, loader?) => {
      const { text, range } = selecting(marked);
      return writeValue(text, { ...range, value }, originOfFile(text, file, loader), false)?.text;
    };
    assert.equal(write('.env', 'A=‹x›,y', '$a', COMPOSE), '$$a');
    assert.equal(write('a.ps1', '$h = "‹x›"', '$a'), '`$a');
    assert.equal(write('a.yaml', 'a: ‹x› y', '{A}'), undefined);
  });

  for (const [title, file, written] of [
    ["JSON's slashes", 'a.json', (hash) => JSON.stringify({ hash }).replaceAll('/', '\\/')],
    [
      'escapes for a later reader',
      'a.sh',
      (hash) => `echo '${hash.replaceAll('$', '$$$$')}' >> compose.yaml`,
    ],
    ['a split string', 'a.js', (hash) => `h = '${hash.slice(0, 30)}' +\n  '${hash.slice(30)}';`],
    ['percent-encoding', 'a.txt', (hash) => `https://a.test/?h=${encodeURIComponent(hash)}`],
    ['base64', 'a.yaml', (hash) => `kind: Secret\ndata:\n  auth: ${btoa(`ann:${hash}\n`)}\n`],
  ]) {
    it(`keeps the old hash's ${title}`, () => {
      const [text, value] = [written(OLD), OLD.replace('mgS', 'a/b')];
      const [finding] = findCredentials(text, file);
      const change = writeValue(text, { ...finding, value }, originOfFile(text, file));
      assert.equal(splicedText(text, [change]), written(value));
    });
  }
});

describe('a value that is read', () => {
  for (const [file, marked, expected] of [
    ['compose.yaml', 'a: ‹pa$word›', undefined],
    ['compose.yaml', '# ‹pa$$word›', 'pa$$word'],
    ['a.txt', '"‹a\\nb›"', 'a\\nb'],
    ['a.properties', 'a = ‹caf\\u00e9\\\\›', 'café\\'],
    ['a.yaml', 'kind: ConfigMap\ndata:\n  a: ‹c2VjcmV0›', 'c2VjcmV0'],
  ]) {
    it(`is ${expected ?? 'not known'} in ${file}: ${JSON.stringify(marked)}`, () => {
      const { text, range } = selecting(marked);
      assert.equal(readValue(text, range, originOfFile(text, file)), expected);
    });
  }
});
