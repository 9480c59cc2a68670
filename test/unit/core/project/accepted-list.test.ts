import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { findCredentials } from '../../../../src/core/engine/find/whole-text';
import { formatAccepted, parseAccepted } from '../../../../src/core/project/accepted-list';
import { withExemptions } from '../../../../src/core/project/exemptions';
import { FolderRules } from '../../../../src/core/project/folder-rules';
import { propertyRuns } from '../../../support/property';

// Its fingerprints come from Python's hashlib. Users have committed such files: never write it again.
const STORED = readFileSync(join(__dirname, '../../../fixtures/accepted/version-1.txt'), 'utf8');
const FIELD = '{"expires_at": 1936742400}';
const COOKIE = 'Set-Cookie: session=abc; Expires=Sat, 17 May 2031 00:00:00 GMT\r\n';
const [HEADER, ...LINES] = STORED.trim().split(/\r?\n/);

function isAccepted(list, path, text, folder = '') {
  const exemptions = new FolderRules(folder, {}, parseAccepted(list, 'list')).exemptionsOf(path);
  return withExemptions(findCredentials(text, path)[0], exemptions).context.silenced === true;
}

describe('the accepted list', () => {
  const FORMS = {
    'as stored': STORED,
    'with CRLF and a byte-order mark': `\ufeff${[HEADER, ...LINES].join('\r\n')}`,
    'after a union merge': [HEADER, LINES[1], '', HEADER, LINES[0], LINES[1]].join('\n'),
  };
  for (const [name, list] of Object.entries(FORMS)) {
    it(`reads version 1 ${name}`, () => {
      assert.ok(isAccepted(list, 'recorded/login.json', FIELD));
      assert.ok(isAccepted(list, 'old traffic/é #1.http'.normalize('NFD'), COOKIE));
      assert.equal(formatAccepted(parseAccepted(list, 'list')), `${[HEADER, ...LINES].join('\n')}\n`);
    });
  }

  it('accepts one credential in one file, from its own folder', () => {
    assert.ok(!isAccepted(STORED, 'recorded/other.json', FIELD));
    assert.ok(!isAccepted(STORED, 'recorded/login.json', FIELD.replace('400', '401')));
    assert.ok(isAccepted(STORED, 'api/recorded/login.json', FIELD, 'api'));
    assert.ok(!isAccepted(STORED, 'api/recorded/login.json', FIELD));
  });

  it('keeps CRLF', () => {
    assert.equal(formatAccepted([], `${HEADER}\r\n`), `${HEADER}\r\n`);
  });

  for (const [lines, message] of [
    [['credlens-accepted version 2', 'anything'], /^list:1: .*version 2.*Update/],
    [LINES, /^list:1: the first line/],
    [[HEADER, LINES[0], '<<<<<<< HEAD'], /^list:3: .*merge conflict/],
    [[HEADER, '', LINES[0].slice(1)], /^list:3: .*fingerprint/],
    [[HEADER, '0123456789abcdef'], /^list:2: /],
    [[HEADER, '0123456789abcdef "a\\qb"'], /^list:2: /],
  ]) {
    it(`refuses ${JSON.stringify(lines.at(-1))} with its line`, () => {
      assert.throws(() => parseAccepted(lines.join('\n'), 'list'), { message });
    });
  }

  it('property: any path comes back whole, whatever the reason', () => {
    const text = fc.string({
      unit: fc.constantFrom(...'a/ \t\r\n"\\#é\u2028\u202e\ufeff\0😀'),
      minLength: 1,
    });
    fc.assert(
      fc.property(text, text, (path, reason) => {
        const entries = parseAccepted(
          formatAccepted([{ fingerprint: '0123456789abcdef', path, reason }]),
          'list',
        );
        assert.deepEqual(
          entries.map((entry) => entry.path),
          [path],
        );
      }),
      propertyRuns(300),
    );
  });
});
