import assert from 'node:assert/strict';
import fc from 'fast-check';
import { excludeMatcher, globOfPath } from '../../../../src/core/project/exclude';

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

describe('globOfPath', () => {
  it('matches a folder of a Next.js route, and not its neighbours', () => {
    const paths = ['app/[id]/a', 'app/xidx/a', 'app/i/a', 'x/app/[id]/a'];
    assert.deepEqual(paths.filter(excludeMatcher([`${globOfPath('app/[id]')}/**`])), ['app/[id]/a']);
  });

  it('matches its path, and none with a character changed or left out', () => {
    // On Windows a backslash is a separator, and never part of a name.
    const backslash = process.platform === 'win32' ? '' : '\\';
    const name = fc.string({
      unit: fc.constantFrom(...`ab*?[]{},${backslash}!#^$()+|-é `),
      minLength: 1,
      maxLength: 8,
    });
    const property = fc.property(fc.array(name, { minLength: 1, maxLength: 2 }), (names) => {
      const path = names.join('/');
      const others = [...path].flatMap((_, at) =>
        ['x', ''].map((put) => path.slice(0, at) + put + path.slice(at + 1)),
      );
      const files = [path, ...others.filter((other) => !other.split('/').includes(''))];
      assert.deepEqual(files.filter(excludeMatcher([globOfPath(path)])), [path]);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});
