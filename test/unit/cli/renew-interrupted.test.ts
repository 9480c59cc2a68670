import assert from 'node:assert/strict';
import { once } from 'node:events';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { git, HAS_GIT } from '../../support/git';
import { contentsOf, read, renew } from './renewing';
import { faultIn, repositoryWith, sleep, start } from './running';
import { credlens, DAY, folderWith, IS_POSIX, SECRET, tokenEndingIn } from './support';

const due = tokenEndingIn(5 * DAY);
const FILES = {
  '.gitignore': '.env\n',
  '.env': `JWT_SECRET=${SECRET}\nTOKEN=${due}\n`,
  'a.js': `const secret = '${SECRET}';\nconst token = '${due}';\n`,
  'b/one.txt': due,
  'c/two.txt': due,
};
const WRITE = ['renew', '--write'];
const draftsIn = (folder) => readdirSync(folder, { recursive: true }).filter((path) => /\.draft/.test(path));
const tokensIn = (folder) =>
  new Set(
    Object.values(contentsOf(folder))
      .join()
      .match(/eyJ[\w.-]+/g),
  );

/** Gives the run once it has stopped for a while before the nth call. */
async function pausedAt(folder: string, name: string, nth: number, ms = 1000) {
  const run = start(folder, WRITE, faultIn(name, `calls === ${nth}`, `fs.writeSync(2, '.'); ${sleep(ms)}`));
  await once(run.child.stderr, 'data');
  return run;
}

describe('credlens renew, interrupted', () => {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    it(`changes nothing, leaves no draft and dies of ${signal} while it writes drafts`, async function () {
      if (!IS_POSIX) this.skip();
      const folder = folderWith(FILES);
      const { child, ended } = await pausedAt(folder, 'fsyncSync', 2);
      child.kill(signal);
      assert.equal((await ended).signal, signal);
      assert.deepEqual([draftsIn(folder), contentsOf(folder)], [[], FILES]);
    });
  }

  it('replaces every file before it dies of a signal that comes between two', async function () {
    if (!IS_POSIX) this.skip();
    const folder = folderWith(FILES);
    const { child, ended } = await pausedAt(folder, 'renameSync', 2);
    child.kill('SIGINT');
    assert.equal((await ended).signal, 'SIGINT');
    assert.deepEqual([draftsIn(folder), tokensIn(folder).size, tokensIn(folder).has(due)], [[], 1, false]);
  });

  it('leaves nothing that Git or a scan sees after a kill, and no lock that stops the next run', async function () {
    if (!HAS_GIT) this.skip();
    const folder = repositoryWith(FILES);
    const scan = () =>
      JSON.parse(credlens(['scan', '--no-ignore', '--format', 'json'], { cwd: folder }).stdout).findings;
    const before = scan().map(({ file }) => file);
    const { child, ended } = await pausedAt(folder, 'renameSync', 1, 60_000);
    child.kill('SIGKILL');
    await ended;
    assert.notDeepEqual(draftsIn(folder), []);
    git(folder, 'add', '-A');
    assert.equal(git(folder, 'status', '--porcelain'), '');
    assert.deepEqual(
      scan().map(({ file }) => file),
      before,
    );
    assert.equal(renew(folder, '--write').status, 0);
    assert.deepEqual(draftsIn(folder), []);
  });

  it("breaks another machine's lock that shows no life, and removes an older version's draft", () => {
    const folder = folderWith({ a: due, 'key.js': `secret = '${SECRET}'`, '.credlens-7-0.draft': due });
    mkdirSync(join(folder, '.credlens-1-2-3.draft'));
    writeFileSync(join(folder, '.credlens-1-2-3.draft', '0'), due);
    assert.equal(renew(folder, '--write').status, 0);
    assert.deepEqual(readdirSync(folder), ['a', 'key.js']);
  });

  for (const code of ['EPERM', 'EBUSY', 'EACCES']) {
    it(`tries a rename again that is refused with ${code} for a moment`, () => {
      const folder = folderWith(FILES);
      const refuse = `throw Object.assign(new Error(), { code: '${code}' });`;
      const nodeFlags = faultIn('renameSync', 'calls >= 2 && calls <= 4', refuse);
      assert.equal(credlens(WRITE, { cwd: folder, nodeFlags }).status, 0);
      assert.deepEqual([tokensIn(folder).size, tokensIn(folder).has(due)], [1, false]);
    });
  }

  it('names a file whose rename is refused for good', () => {
    const folder = folderWith(FILES);
    const refuse = `throw Object.assign(new Error(), { code: 'EBUSY' });`;
    const nodeFlags = faultIn('renameSync', `args[1].endsWith('one.txt')`, refuse);
    const { status, stdout } = credlens(WRITE, { cwd: folder, nodeFlags });
    assert.match(stdout, /one\.txt:1 +left: EBUSY/);
    assert.deepEqual([status, read(folder, 'b/one.txt'), draftsIn(folder)], [1, due, []]);
  });
});

describe('credlens renew, twice at once', () => {
  it('keeps one token one, when a run comes while another replaces files', async () => {
    const folder = folderWith(FILES);
    const first = await pausedAt(folder, 'renameSync', 2, 3000);
    const second = start(folder, [...WRITE, '--for', '5y']);
    const statuses = (await Promise.all([first.ended, second.ended])).map(({ status }) => status);
    assert.deepEqual([statuses, tokensIn(folder).size, draftsIn(folder)], [[0, 0], 1, []]);
  });

  it('keeps one token one, when six runs race', async () => {
    const copies = Object.fromEntries(Array.from({ length: 30 }, (_, n) => [`d${n % 5}/${n}.txt`, due]));
    const folder = folderWith({ ...FILES, ...copies });
    const slowly = faultIn('renameSync', 'true', sleep(20));
    const runs = [1, 2, 3, 4, 5, 6].map((years) => start(folder, [...WRITE, '--for', `${years}y`], slowly));
    for (const { ended } of runs) assert.equal((await ended).status, 0);
    assert.deepEqual([tokensIn(folder).size, tokensIn(folder).has(due), draftsIn(folder)], [1, false, []]);
  });
});
