import assert from 'node:assert/strict';
import { diskTree } from '../../../../src/disk/disk-tree';
import { originOfFile, scanPages } from '../../../../src/core/engine/find/whole-text';
import { writeValue } from '../../../../src/core/values/value';
import { envLoaderOf } from '../../../../src/core/project/env-loader';
import { readCases } from '../../../support/cases';
import { folderWith } from '../../cli/support';

const TAIL = 'gSKvgmUQwKjapYSF/k1S.kqmAY1wbeI0ZYhLtFGM0J79sVYfw5de';
const BY_SALT = { letter: `$2b$10$m${TAIL}`, digit: `$2b$10$9${TAIL}`, dot: `$2b$10$.${TAIL}` };
const QUOTES = { bare: '', single: "'", double: '"' };

const manifest = (...names) =>
  JSON.stringify({ dependencies: Object.fromEntries(names.map((name) => [name, '*'])) });
const loaderOf = (files, path) => envLoaderOf(diskTree(folderWith({ [path]: '', ...files })), path);
const findingIn = (text, loader) => [...scanPages(text, '.env', loader)][0].findings[0];

describe('the loader of a .env file', () => {
  // Each row lists the lines that the real package did not hand over as the hash.
  for (const { name, version, changed } of readCases('env-loaders.jsonl')) {
    it(`agrees with ${name} ${version}`, async () => {
      const listed = JSON.stringify({ devDependencies: { [name]: `^${version}` } });
      const loader = await loaderOf({ 'package.json': listed }, '.env');
      for (const [quoting, quote] of Object.entries(QUOTES)) {
        for (const [salt, hash] of Object.entries(BY_SALT)) {
          const line = `H=${quote}${hash}${quote}`;
          const finding = findingIn(line, loader);
          const isChanged = changed.includes(`raw ${quoting} ${salt}`);
          // The old versions differ on a salt that begins with a dot, and get the benefit of the doubt.
          if (!(isChanged && salt === 'dot'))
            assert.equal(finding.context.dollars?.certainly ?? false, isChanged, line);
          const { text } = writeValue(line, { ...finding, value: hash }, originOfFile(line, '.env', loader));
          const form = text === hash ? 'raw' : 'escaped';
          assert.ok(!changed.includes(`${form} ${quoting} ${salt}`), line);
        }
      }
    });
  }

  for (const [title, files, path, expected] of [
    [
      'the nearest manifest',
      { 'package.json': manifest('next'), 'api/package.json': manifest('dotenv') },
      'api/.env',
    ],
    ['one further up', { 'package.json': manifest('dotenv-expand') }, 'config/app.env', 'dotenv-expand'],
    [
      'a package of a monorepo',
      { 'package.json': '{}', 'web/package.json': manifest('next') },
      'web/.env.local',
      'Next.js',
    ],
    ['Next.js beside dotenv', { 'package.json': manifest('dotenv', 'next') }, '.env', 'Next.js'],
    ['a name that Next.js does not read', { 'package.json': manifest('next') }, 'db.env'],
    ["another language's folder", { 'package.json': manifest('next'), 'api/pyproject.toml': '' }, 'api/.env'],
    ['dotenv-cli beside dotenv', { 'package.json': manifest('dotenv', 'dotenv-cli') }, '.env'],
    ['a similar name', { 'package.json': manifest('next-auth', 'vitest') }, '.env'],
    ['a broken manifest', { 'package.json': '{"dependencies": {"next"' }, '.env'],
    ['an odd manifest', { 'package.json': '{"dependencies": null, "scripts": [1]}' }, '.env'],
    ['no manifest', {}, '.env'],
  ]) {
    it(`is ${expected ?? 'not known'} for ${title}`, async () => {
      assert.equal((await loaderOf(files, path))?.name, expected);
    });
  }

  it('is Vite only for its own variables, where something else reads the file too', async () => {
    const withNode = JSON.stringify({
      dependencies: { vite: '*' },
      scripts: { a: 'node --env-file=.env a.js' },
    });
    for (const files of [
      { 'package.json': manifest('vite', 'dotenv') },
      { 'package.json': manifest('vite'), 'composer.json': '{}' },
      { 'package.json': withNode },
    ]) {
      const loader = await loaderOf(files, '.env');
      const isCertain = (name) => findingIn(`${name}=${BY_SALT.letter}`, loader).context.dollars.certainly;
      assert.deepEqual(['HASH', 'VITE_HASH', 'export VITE_HASH'].map(isCertain), [false, true, true]);
    }
  });

  const service = (lines) => `services:\n  app:\n    image: demo\n    ${lines}\n`;
  for (const [title, files, path, expected] of [
    ['an alias', { 'compose.yaml': `x-env: &env\n  - a.env\n${service('env_file: *env')}` }, 'a.env', 'all'],
    ['a name with a variable', { 'compose.yaml': service('env_file: .env.${STAGE}') }, '.env.prod', 'all'],
    ['a template of such a name', { 'compose.yaml': service('env_file: .env.${STAGE}') }, '.env.example'],
    ['a path that is only a variable', { 'compose.yaml': service('env_file: ${FILE}') }, 'a.env'],
    ['the same name in another folder', { 'compose.yaml': service('env_file: .env') }, 'api/.env'],
    [
      'a line that is commented out',
      { 'compose.yaml': service('# env_file: .env\n    user: a # ${A}') },
      '.env',
    ],
    ['an escaped variable', { 'compose.yaml': service('command: echo $$A ${B:-b} $C') }, '.env', ['B', 'C']],
    ['variables in a file other than .env', { 'compose.yaml': service('user: ${A}') }, '.env.local'],
    ["another tool's YAML", { 'app.yaml': 'env_file: .env\n' }, '.env'],
  ]) {
    it(`gives Compose ${JSON.stringify(expected) ?? 'nothing'} for ${title}`, async () => {
      assert.deepEqual((await loaderOf(files, path))?.compose, expected);
    });
  }

  it('does not read a comment', async () => {
    const loader = await loaderOf({ 'package.json': manifest('next') }, '.env');
    assert.deepEqual(findingIn(`# H=${BY_SALT.letter}`, loader).context, {});
  });
});
