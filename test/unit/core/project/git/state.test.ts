import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../../../../../src/core/input-error';
import { readIndex } from '../../../../../src/core/project/git/index-file';
import { gitStateOf, isGitIgnored } from '../../../../../src/core/project/git/state';
import { isPicked, walkFiles } from '../../../../../src/core/project/walk';
import { diskTree } from '../../../../../src/disk/disk-tree';
import { committed, git, HAS_GIT } from '../../../../support/git';
import { folderWith } from '../../../cli/support';

const MANY = Array.from({ length: 200 }, (_, index) => `many/${index}.pem`);
const LONG = `deep/${'a long name '.repeat(12)}.pem`;
const TRACKED = ['a.pem', 'build/in/b.txt', 'é/ü.pem', 'node_modules/p/c.js', 'src/d.txt', LONG, ...MANY];
const UNTRACKED = [
  'e.pem',
  'build/f.txt',
  'build/in/.env',
  'node_modules/q/g.js',
  'src/h.txt',
  'src/mine.txt',
  'out/i',
];

function write(folder, ...paths) {
  for (const path of paths) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), 'new');
  }
}

function repository(...initFlags) {
  const files = Object.fromEntries(TRACKED.map((path) => [path, '']));
  const folder = committed(
    folderWith({ ...files, '.gitignore': '*.pem\nbuild/\nout\nnode_modules\n' }),
    ...initFlags,
  );
  write(folder, ...UNTRACKED, '.git/info/exclude');
  writeFileSync(join(folder, '.git/info/exclude'), 'mine.txt\n');
  return folder;
}

const listed = (folder, ...flags) =>
  git(folder, 'ls-files', '-z', ...flags)
    .split('\0')
    .filter(Boolean);

async function walked(folder, start = '') {
  const paths = [];
  for await (const { kind, path } of walkFiles(diskTree(folder), { start }))
    paths.push(kind === 'file' ? path : `${kind} ${path}`);
  return paths;
}

/** The walk, and the state of each file, are what Git itself says. */
async function assertFollowsGit(folder) {
  const tracked = listed(folder, '--cached');
  const ignored = listed(folder, '--others', '--ignored', '--exclude-standard');
  const isThere = (path) => existsSync(join(folder, path));
  const expected = [...tracked.filter(isThere), ...listed(folder, '--others', '--exclude-standard')].sort();
  assert.deepEqual(await walked(folder), expected);
  const tree = diskTree(folder);
  for (const path of new Set([...tracked, ...ignored, ...expected, ...TRACKED])) {
    const { isTracked, isSparse } = await gitStateOf(tree, path);
    assert.equal(isTracked, tracked.includes(path), path);
    assert.equal(isSparse, isTracked && !isThere(path), path);
    if (isThere(path)) assert.equal(await isGitIgnored(tree, path), ignored.includes(path), path);
    if (!MANY.includes(path)) assert.equal(await isPicked(tree, path), expected.includes(path), path);
  }
}

describe('what Git holds', () => {
  beforeEach(function () {
    if (!HAS_GIT) this.skip();
  });

  for (const format of ['sha1', 'sha256']) {
    for (const version of [2, 3, 4]) {
      it(`is read from an index of version ${version}, with ${format}`, async () => {
        const folder = repository(`--object-format=${format}`);
        if (version > 2) git(folder, 'add', '--force', '--intent-to-add', 'e.pem');
        git(folder, 'update-index', '--index-version', String(version));
        assert.equal(readFileSync(join(folder, '.git/index'))[7], version);
        await assertFollowsGit(folder);
      });
    }

    it(`is read from a split index, with ${format}`, async () => {
      const folder = repository(`--object-format=${format}`);
      git(folder, 'config', 'splitIndex.maxPercentChange', '100');
      git(folder, 'update-index', '--split-index');
      git(folder, 'rm', '--cached', 'a.pem', ...MANY.filter((path) => path !== 'many/7.pem'));
      git(folder, 'add', '--force', 'out/i');
      git(folder, 'update-index', '--skip-worktree', 'src/d.txt');
      rmSync(join(folder, 'src/d.txt'));
      assert.ok(readdirSync(join(folder, '.git')).some((name) => name.startsWith('sharedindex.')));
      await assertFollowsGit(folder);
    });
  }

  it('is read from an index in blocks for several threads', async () => {
    const folder = repository();
    git(folder, '-c', 'index.threads=4', 'update-index', '--index-version', '4');
    assert.ok(readFileSync(join(folder, '.git/index')).includes('IEOT'));
    await assertFollowsGit(folder);
  });

  for (const flag of ['--sparse-index', '--no-sparse-index']) {
    it(`is read from a sparse checkout, with ${flag}`, async () => {
      const folder = repository();
      git(folder, 'clean', '-fdx');
      git(folder, 'sparse-checkout', 'set', '--cone', flag, 'build');
      assert.equal(readFileSync(join(folder, '.git/index')).includes('sdir'), flag === '--sparse-index');
      assert.ok((await gitStateOf(diskTree(folder), 'many/1.pem')).isSparse);
      await assertFollowsGit(folder);
    });
  }

  it('is read in a linked worktree, which shares info/exclude', async () => {
    const folder = repository();
    git(folder, 'worktree', 'add', 'trees/other');
    const other = join(folder, 'trees/other');
    write(other, ...UNTRACKED);
    git(other, 'rm', '--cached', 'a.pem');
    await assertFollowsGit(other);
    const { within, withinFolder, isTracked } = await gitStateOf(diskTree(folder), 'trees/other/src/d.txt');
    assert.deepEqual([within, withinFolder, isTracked], ['worktree', 'trees/other', true]);
    assert.equal((await gitStateOf(diskTree(other), 'src/d.txt')).within, undefined);
  });

  it('is read in a submodule by its own index, even in an ignored folder', async () => {
    const folder = repository();
    git(folder, 'submodule', 'add', '--force', repository(), 'out/sub');
    write(folder, 'out/sub/e.pem', 'out/sub/mine.txt');
    await assertFollowsGit(join(folder, 'out/sub'));
    const inside = (await walked(join(folder, 'out/sub'))).map((path) => `out/sub/${path}`);
    assert.deepEqual(
      (await walked(folder)).filter((path) => path.startsWith('out/')),
      inside,
    );

    const within = async () => (await gitStateOf(diskTree(folder), 'out/sub/a.pem')).within;
    assert.equal(await within(), 'submodule');
    git(folder, 'submodule', 'deinit', '--force', '--all');
    assert.equal(await within(), 'submodule');
  });

  it('is the same from a sub-folder', async () => {
    const folder = repository();
    for (const start of ['src', 'é']) {
      const fromTop = (await walked(folder)).filter((path) => path.startsWith(`${start}/`));
      assert.deepEqual(await walked(folder, start), fromTop);
    }
  });

  it('is matched in any case under core.ignorecase', async () => {
    const folder = repository();
    git(folder, 'config', 'core.ignorecase', 'true');
    assert.ok((await gitStateOf(diskTree(folder), 'Build/in/B.txt')).isTracked);
  });

  it('is not known from a damaged index, so each ignored entry is reported', async () => {
    const folder = committed(folderWith({ '.gitignore': '*.pem', 'a.pem': '', b: '' }));
    const index = readFileSync(join(folder, '.git/index'));
    for (let length = 0; length < index.length; length++) {
      // Cut just after an entry or an extension, the next 20 bytes pass for the checksum, and no entry is lost.
      const read = await readIndex(async () => index.subarray(0, length), 20).catch((error) => error);
      assert.ok(read instanceof InputError || read.length === 3, `cut at ${length}`);
    }
    writeFileSync(join(folder, '.git/index'), index.subarray(0, 100));
    assert.deepEqual(await walked(folder), ['.gitignore', 'unlisted a.pem', 'b']);
  });

  it('is not sought on a network share that a .git file names', async () => {
    const asked = [];
    const tree = {
      list: async () => [{ name: '.git', isFolder: false }],
      exists: async (path) => (asked.push(path), false),
      read: async (path) => (asked.push(path), Buffer.from(path === '.git' ? 'gitdir: \\\\host\\share' : '')),
    };
    await gitStateOf(tree, 'a');
    assert.ok(asked.length > 1 && asked.every((path) => !path.includes('host')));
  });
});
