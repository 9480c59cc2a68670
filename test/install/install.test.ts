import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import bcrypt from 'bcrypt';
import jwt from 'jsonwebtoken';
import { temporaryFolder, writeFiles } from '../../scripts/support/folders';
import { ROOT } from '../../scripts/support/paths';
import { npm } from '../../scripts/support/processes';
import { GIT_URL, INSTALL_TIMEOUT_MS } from './support';

async function tarball() {
  const folder = temporaryFolder();
  await npm(['pack', '--pack-destination', folder], ROOT);
  return join(folder, readdirSync(folder)[0]);
}

const SOURCES = {
  'the npm pack tarball': tarball,
  'a git URL': async () => GIT_URL,
};

for (const [name, source] of Object.entries(SOURCES)) {
  describe(`credlens installed from ${name}`, () => {
    let project: string;

    function credlens(args: string[], input = '') {
      const isWindows = process.platform === 'win32';
      const bin = join(project, 'node_modules', '.bin', 'credlens');
      const options = { cwd: project, input, encoding: 'utf8', shell: isWindows } as const;
      return spawnSync(isWindows ? `"${bin}.cmd"` : bin, args, options);
    }

    before(async function () {
      this.timeout(INSTALL_TIMEOUT_MS);
      project = temporaryFolder();
      writeFiles(project, { 'package.json': '{}' });
      await npm(['install', await source()], project);
    });

    it('brings only what runs, its manual and its licences', () => {
      const list = (...path: string[]) => readdirSync(join(project, 'node_modules', ...path)).sort();
      assert.deepEqual(
        list().filter((entry) => !entry.startsWith('.')),
        ['credlens'],
      );
      assert.deepEqual(list('credlens'), [
        'CHANGELOG.md',
        'LICENSE',
        'README.md',
        'dist',
        'docs',
        'media',
        'package.json',
      ]);
      assert.deepEqual(list('credlens', 'dist'), ['THIRD-PARTY-NOTICES.txt', 'cli.js']);
    });

    it("brings the README's pictures", () => {
      const home = join(project, 'node_modules', 'credlens');
      const pictures = readFileSync(join(home, 'README.md'), 'utf8').match(/(?<=\]\()[^)]+\.png/g);
      for (const picture of pictures) assert.ok(existsSync(join(home, picture)), picture);
    });

    it('scans', () => {
      assert.equal(credlens(['scan']).status, 0);
      writeFiles(project, { 'api.js': `const token = '${jwt.sign({}, 'key', { expiresIn: -60 })}';` });
      const { status, stdout } = credlens(['scan', '--format', 'json']);
      const [{ file, kind, status: tokenStatus }] = JSON.parse(stdout).findings;
      assert.deepEqual([status, file, kind, tokenStatus], [1, 'api.js', 'jwt', 'expired']);
    });

    it('hashes', () => {
      const { status, stdout, stderr } = credlens(['hash', '--param', 'cost=4'], 'correct horse\n');
      assert.equal(status, 0, stderr);
      assert.ok(bcrypt.compareSync('correct horse', stdout.trim()));
    });

    it('verifies', () => {
      const hash = bcrypt.hashSync('correct horse', 4);
      assert.equal(credlens(['verify', hash], 'correct horse\n').status, 0);
      assert.equal(credlens(['verify', hash], 'wrong horse\n').status, 1);
    });
  });
}
