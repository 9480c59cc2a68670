import assert from 'node:assert/strict';
import { excludeMatcher } from '../../../../src/core/project/exclude';

const CASES: [glob: string, excluded: string[], kept: string[]][] = [
  ['test/fixtures/**', ['test/fixtures/a', 'test/fixtures/.b/c'], ['test/a', 'x/test/fixtures/a']],
  ['**/fixtures/**', ['fixtures/a', 'x/fixtures/a'], ['fixtures.ts']],
  ['*.log', ['a.log', 'x/y/a.log'], ['a.log.ts', 'A.LOG']],
  ['vendor', ['vendor/', 'vendor/a', 'x/vendor/a'], ['vendors/a']],
  ['./docs', ['docs/a'], ['x/docs/a']],
  ['**/*.{pem,{crt,cer}}', ['a.pem', 'x/a.crt', 'a.cer'], ['a.key']],
  ['{a,b}/?[0-9]', ['a/x1', 'b/y2'], ['c/x1', 'a/xx']],
  ['test\\old\\**', ['test/old/a'], ['test/a']],
  ['#notes', ['#notes'], ['notes']],
  ['*.pem', ['../x/a.pem', '/etc/a.pem'], ['', 'constructor', '__proto__']],
  ['', [], ['a']],
];

describe('excludeMatcher', () => {
  for (const [glob, excluded, kept] of CASES) {
    it(`follows "${glob}"`, () =>
      assert.deepEqual([...excluded, ...kept].filter(excludeMatcher([glob])), excluded));
  }

  it('lets a later ! take a path back', () => {
    assert.deepEqual(['a.pem', 'live.pem'].filter(excludeMatcher(['*.pem', '!live.pem'])), ['a.pem']);
  });

  it('stops expanding braces that would multiply without end', () => {
    assert.equal(excludeMatcher(['{a,b}'.repeat(60)])('c'), false);
  });
});
