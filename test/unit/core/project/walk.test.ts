import assert from 'node:assert/strict';
import { excludeMatcher } from '../../../../src/core/project/exclude';
import type { FileTree } from '../../../../src/core/project/file-tree';
import { isPicked, walkFiles } from '../../../../src/core/project/walk';

function treeOf(files: Record<string, string | Buffer>): FileTree {
  return {
    async list(folder) {
      if (folder === 'locked') throw new Error('denied');
      const prefix = folder ? `${folder}/` : '';
      const inside = Object.keys(files).filter((path) => path.startsWith(prefix));
      const parts = inside.map((path) => path.slice(prefix.length).split('/'));
      return [
        ...new Map(parts.map(([name, ...rest]) => [name, { name, isFolder: rest.length > 0 }])).values(),
      ];
    },
    exists: async (path) => path in files,
    read: async (path) => Buffer.from(files[path]),
  };
}

const empty = (...paths) => Object.fromEntries(paths.map((path) => [path, '']));

/** The files walked, less the `.gitignore` files. On the way it checks that `isPicked` agrees. */
async function walk(files, options = {}) {
  const paths = [];
  for await (const { path } of walkFiles(treeOf(files), options)) paths.push(path);
  for (const path of 'start' in options ? [] : Object.keys(files)) {
    assert.equal(await isPicked(treeOf(files), path, options), paths.includes(path), path);
  }
  return paths.filter((path) => !path.endsWith('.gitignore'));
}

describe('walkFiles', () => {
  it('sorts by the whole path', async () => {
    const paths = ['b', 'a/z', 'a.txt', 'a-b/c', 'B', 'a/b/c', 'a0'];
    assert.deepEqual(await walk(empty(...paths)), [...paths].sort());
  });

  it('leaves out node_modules and .git, and with noIgnore only .git', async () => {
    const files = { ...empty('a', 'b', 'x/node_modules/c', '.git/config'), '.gitignore': 'b' };
    assert.deepEqual(await walk(files), ['a']);
    assert.deepEqual(await walk(files, { noIgnore: true }), ['a', 'b', 'x/node_modules/c']);
  });

  // Each answer is that of `git check-ignore` under the same configuration.
  for (const [config, ignoresCase] of [
    ['[core]\n\tbare = false\n\tignorecase = true\n', true],
    ['[Core]\r\n\tIgnoreCase\r\n', true],
    ['[core] ignorecase = "yes" # by hand\n', true],
    ['[core]\n\tignorecase = true\n[user]\n[core]\n\tignorecase = off\n', false],
    ['[core]\n\t# ignorecase = true\n', false],
    ['[core]\n[other]\n\tignorecase = true\n', false],
  ] as const) {
    it(`follows core.ignorecase in ${JSON.stringify(config)}`, async () => {
      const paths = ['Build/a', 'x/B.LOG'];
      const files = {
        ...empty(...paths),
        '.git/config': config,
        '.gitignore': 'build/',
        'x/.gitignore': '*.log',
      };
      assert.deepEqual(await walk(files), ignoresCase ? [] : paths);
    });
  }

  it('goes by the file system where there is no configuration', async () => {
    const files = { ...empty('A.LOG', 'b'), '.gitignore': '*.log' };
    const caseless = { ...treeOf(files), read: async (path) => Buffer.from(files[path.toLowerCase()]) };
    const paths = [];
    for await (const { path } of walkFiles(caseless)) paths.push(path);
    assert.deepEqual(paths, ['.gitignore', 'b']);
    assert.deepEqual(await walk(files), ['A.LOG', 'b']);
  });

  it('applies a nested .gitignore below its own folder only', async () => {
    const files = {
      ...empty('a.tmp', 'top', '[s]/a.tmp', '[s]/top', '[s]/x/a.tmp', '[s]/x/top', '[s]/x/y', '[s]/z/x/y'),
      '[s]/.gitignore': '# comment\n*.tmp\n/top\nx/y\n!\n/\n',
    };
    assert.deepEqual(await walk(files), ['[s]/x/top', '[s]/z/x/y', 'a.tmp', 'top']);
  });

  it('lets a nested .gitignore take back a file or a folder', async () => {
    const files = {
      ...empty('build/a', 'a.log', 's/build/a', 's/a.log', 's/build/b.log'),
      '.gitignore': 'build/\n*.log',
      's/.gitignore': '!build/\n!a.log',
    };
    assert.deepEqual(await walk(files), ['s/a.log', 's/build/a']);
  });

  it('starts afresh in a repository inside another', async () => {
    assert.deepEqual(await walk({ ...empty('a.log', 's/.git', 's/a.log'), '.gitignore': '*.log' }), [
      's/a.log',
    ]);
  });

  it('reads a .gitignore as Windows saves it', async () => {
    const files = { ...empty('a', 'b', 'c'), '.gitignore': Buffer.from('\ufeffa\r\nb\r\n', 'utf16le') };
    assert.deepEqual(await walk(files), ['c']);
  });

  it('picks git-ignored .env files, but not a folder of that name or an excluded file', async () => {
    const files = {
      ...empty('.env', '.env.local', '.env.old', 'prod.env', '.environment', 's/.env/lib'),
      '.gitignore': '.env*\n*.env',
    };
    assert.deepEqual(await walk(files, { isExcluded: excludeMatcher(['*.old']) }), [
      '.env',
      '.env.local',
      'prod.env',
    ]);
  });

  it('walks a subfolder under the rules above it, unless they hide that folder', async () => {
    const files = {
      ...empty('s/t/a', 's/t/a.log', 's/t/b', 'dist/a', 'out/a', 'node_modules/p/a'),
      '.gitignore': '*.log\ndist/\nout/*',
      's/.gitignore': 't/b',
    };
    assert.deepEqual(await walk(files, { start: 's/t' }), ['s/t/a']);
    for (const start of ['dist', 'out', 'node_modules/p'])
      assert.deepEqual(await walk(files, { start }), [`${start}/a`]);
  });

  it('reports a folder that cannot be listed, and goes on', async () => {
    const walked = [];
    for await (const { kind, path } of walkFiles(treeOf(empty('locked/a', 'z'))))
      walked.push(`${kind} ${path}`);
    assert.deepEqual(walked, ['unlisted locked', 'file z']);
  });
});
