// The recipes of docs/ci.md, in a project with no package.json.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { chmodSync, copyFileSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import bcrypt from 'bcrypt';
import yaml from 'js-yaml';
import jwt from 'jsonwebtoken';
import forge from 'node-forge';
import { temporaryFolder, writeFiles } from '../../scripts/support/folders';
import { ROOT } from '../../scripts/support/paths';
import { npm } from '../../scripts/support/processes';
import { COMMIT, git, INSTALL_TIMEOUT_MS, repositoryWith } from './support';

const SECRET = 'a throw-away secret for the recipes';
const DAY = 86_400;

const read = (...path: string[]) => readFileSync(join(...path), 'utf8');
const has = (program: string) => spawnSync(program, ['--version']).status === 0;

const fixture = (days: number) => ({
  'api_test.go': `const secret = "${SECRET}"\nconst token = "${jwt.sign({}, SECRET, { expiresIn: days * DAY })}"\n`,
});

function freshCheckout() {
  const folder = temporaryFolder();
  git(folder, 'clone', ROOT, '.');
  git(folder, 'checkout', COMMIT);
  return folder;
}

/** Runs the `run` steps as GitHub does, up to the first that fails. */
function runSteps(steps, cwd: string, { inputs = {}, env = {} } = {}) {
  const expand = (text) => text.replace(/\$\{\{ (?:inputs\.)?(\S+) \}\}/g, (_, name) => inputs[name] ?? '');
  let result;
  for (const step of steps.filter(({ run }) => run)) {
    const own = Object.entries(step.env ?? {}).map(([name, value]) => [name, expand(value)]);
    result = spawnSync('bash', ['--noprofile', '--norc', '-eo', 'pipefail', '-c', step.run], {
      cwd: join(cwd, expand(step['working-directory'] ?? '.')),
      env: { ...process.env, ...env, ...Object.fromEntries(own) },
      encoding: 'utf8',
    });
    if (result.status !== 0) break;
  }
  return result;
}

/** A `gh` that writes down its arguments and lists no pull request. */
function recordingGh() {
  const folder = temporaryFolder();
  writeFiles(folder, { gh: '#!/bin/sh\necho "$@" >> "$(dirname "$0")/calls"\n', calls: '' });
  chmodSync(join(folder, 'gh'), 0o755);
  return { env: { PATH: folder + delimiter + process.env.PATH }, calls: () => read(folder, 'calls') };
}

describe('the GitHub action', function () {
  this.timeout(INSTALL_TIMEOUT_MS);
  let checkout: string;

  before(function () {
    if (!has('bash')) this.skip();
    checkout = freshCheckout();
  });

  function runAction(cwd: string, given = {}) {
    const { inputs, runs } = yaml.load(read(checkout, 'action.yml'));
    const defaults = Object.entries(inputs).map(([name, input]) => [name, input.default]);
    return runSteps(runs.steps, cwd, {
      inputs: { ...Object.fromEntries(defaults), ...given },
      env: { GITHUB_ACTION_PATH: checkout, GITHUB_WORKSPACE: cwd },
    });
  }

  it('marks the line of a token that is due, and installs none of the test tools', () => {
    const { status, stdout, stderr } = runAction(repositoryWith(fixture(10)));
    assert.match(stdout, /^::error file=api_test\.go,line=2\b/m, stderr);
    assert.equal(status, 1);
    const installed = (name) => existsSync(join(checkout, 'node_modules', name));
    assert.deepEqual(['esbuild', 'mocha', 'typescript'].map(installed), [true, false, false]);
  });

  it('takes flags, and runs none of them as shell code', () => {
    const project = repositoryWith(fixture(50));
    assert.equal(runAction(project).status, 0);
    assert.equal(runAction(project, { args: '--within 60d' }).status, 1);
    assert.equal(runAction(project, { args: '$(touch made)' }).status, 2);
    assert.ok(!existsSync(join(project, 'made')));
  });

  it('opens a pull request with the renewal, and none when nothing is due', () => {
    const [, recipe] = /### A pull request[^]*?```yaml\n([^]*?)```/.exec(read(ROOT, 'docs/ci.md'));
    const { steps } = yaml.load(recipe).jobs.renew;
    const schedule = (days: number) => {
      const [origin, clone, gh] = [repositoryWith(fixture(days)), temporaryFolder(), recordingGh()];
      git(clone, 'clone', origin, '.');
      assert.equal(runAction(clone, steps.find((step) => step.with).with).status, 0);
      const { status, stderr } = runSteps(steps, clone, gh);
      assert.equal(status, 0, stderr);
      return { origin, calls: gh.calls() };
    };
    assert.equal(schedule(400).calls, '');

    const { origin, calls } = schedule(10);
    assert.match(calls, /^pr create /m);
    const [token] = /eyJ[\w.-]+/.exec(git(origin, 'show', 'credlens-renew:api_test.go'));
    assert.ok(jwt.verify(token, SECRET).exp > Date.now() / 1000 + 365 * DAY);
  });
});

describe('the one file of a release', function () {
  this.timeout(INSTALL_TIMEOUT_MS);
  const gh = recordingGh();
  let project: string;

  const credlens = (args: string[], input = '') =>
    spawnSync(process.execPath, ['credlens.cjs', ...args], { cwd: project, input, encoding: 'utf8' });

  before(async function () {
    if (!has('bash') || !has('sha256sum')) this.skip();
    const checkout = freshCheckout();
    await npm(['ci'], checkout);
    const { steps } = yaml.load(read(checkout, '.github/workflows/release.yml')).jobs.release;
    const named = steps.filter(({ name }) => name);
    const { status, stderr } = runSteps(named, checkout, { env: { ...gh.env, GITHUB_REF_NAME: 'v9.9.9' } });
    assert.equal(status, 0, stderr);
    project = temporaryFolder();
    copyFileSync(join(checkout, 'release/credlens.cjs'), join(project, 'credlens.cjs'));
  });

  it('is attached, with its checksum and licences', () => {
    for (const name of ['credlens.cjs', 'SHA256SUMS', 'THIRD-PARTY-NOTICES.txt', 'credlens.vsix']) {
      assert.match(gh.calls(), new RegExp(`^release create v9.9.9 .*release/${name} `));
    }
  });

  it('verifies a password with no file beside it', () => {
    assert.deepEqual(readdirSync(project), ['credlens.cjs']);
    assert.equal(credlens(['verify', bcrypt.hashSync('correct horse', 4)], 'correct horse\n').status, 0);
  });

  it('checks and renews a keystore', () => {
    const { privateKey, publicKey } = forge.pki.rsa.generateKeyPair(2048);
    const certificate = Object.assign(forge.pki.createCertificate(), { publicKey, serialNumber: '01' });
    certificate.validity.notAfter = new Date(Date.now() + 10 * DAY * 1000);
    certificate.setSubject([{ name: 'commonName', value: 'localhost' }]);
    certificate.setIssuer(certificate.subject.attributes);
    certificate.sign(privateKey, forge.md.sha256.create());
    const store = forge.asn1.toDer(forge.pkcs12.toPkcs12Asn1(privateKey, certificate, 'changeit'));
    writeFiles(project, { 'test.p12': Buffer.from(store.getBytes(), 'binary') });

    assert.equal(credlens(['check', 'test.p12']).status, 1);
    assert.equal(credlens(['renew', 'test.p12', '--write']).status, 0);
    assert.equal(credlens(['check', 'test.p12']).status, 0);
  });
});

describe('the pre-commit hook', () => {
  it('installs, fails on a token that is due, and passes one that is not', function () {
    if (!has('pre-commit')) this.skip();
    this.timeout(INSTALL_TIMEOUT_MS);
    const config = { repos: [{ repo: ROOT, rev: COMMIT, hooks: [{ id: 'credlens' }] }] };
    const env = { ...process.env, PRE_COMMIT_HOME: temporaryFolder() };
    const runHook = (days: number) => {
      const cwd = repositoryWith({ ...fixture(days), '.pre-commit-config.yaml': yaml.dump(config) });
      return spawnSync('pre-commit', ['run', '--all-files'], { cwd, env, encoding: 'utf8' });
    };
    const { status, stdout } = runHook(10);
    assert.match(stdout, /api_test\.go:2/);
    assert.deepEqual([status, runHook(400).status], [1, 0]);
  });
});
