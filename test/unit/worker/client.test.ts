import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { runInNewContext } from 'node:vm';
import nativeBcrypt from 'bcrypt';
import { buildSync } from 'esbuild';
import { InputError } from '../../../src/core/input-error';
import { runJob } from '../../../src/worker/client';
import { nodeSpawner } from '../../../src/worker/node-spawner';
import { readCases } from '../../support/cases';
import { bytes } from '../../support/passwords';
import { buildWorker } from '../../support/worker-bundle';

const SOURCE = resolve(__dirname, '../../../src/worker');
const request = { hash: nativeBcrypt.hashSync('secret', 4), password: bytes('secret') };
const refusal = (pattern) => (error) => error instanceof InputError && pattern.test(error.message);

describe('runJob', () => {
  let bundle;
  let folder;
  before(() => {
    bundle = buildWorker();
    folder = mkdtempSync(join(tmpdir(), 'credlens-worker-'));
  });
  after(() => rmSync(folder, { recursive: true }));

  const run = (name, args, signal?) => runJob(nodeSpawner(bundle), name, args, signal);

  /** Runs `code` in a process of its own, which must then end with no help. Returns what it printed. */
  function runAlone(code, flags = []) {
    const contents = `
      import { runJob } from './client';
      import { nodeSpawner } from './node-spawner';
      const spawn = nodeSpawner(${JSON.stringify(bundle)});
      const password = new Uint8Array(8).fill(97);
      ${code}`;
    const outfile = join(folder, 'alone.js');
    buildSync({ stdin: { contents, resolveDir: SOURCE }, bundle: true, platform: 'node', outfile });
    const options = { encoding: 'utf8', timeout: 60_000, killSignal: 'SIGKILL' } as const;
    const { status, stdout, stderr } = spawnSync(process.execPath, [...flags, outfile], options);
    assert.equal(status, 0, stderr);
    return stdout.trim();
  }

  it('runs each job in the shipped bundle', async () => {
    const { hash, password } = request;
    assert.deepEqual(await run('verifyPassword', request), { match: true, scheme: 'bcrypt', notes: [] });
    const budgetMs = 60_000;
    assert.equal(
      (await run('explainMismatch', { hash, password: bytes('secret '), budgetMs })).matchesIf,
      'trimmed',
    );
    assert.equal((await run('firstMatch', { hash, passwords: [bytes('x'), password], budgetMs })).index, 1);
    assert.ok(
      nativeBcrypt.compareSync(
        'secret',
        await run('createHash', { scheme: 'bcrypt', parameters: { cost: 4 }, password }),
      ),
    );
    await assert.rejects(
      run('calibrate', { scheme: 'bcrypt', budgetMs: 1e-6, memoryBytes: 0 }),
      refusal(/lowest cost/),
    );
  });

  it('passes on an InputError with its message', async () => {
    await assert.rejects(
      run('verifyPassword', { ...request, hash: request.hash.slice(0, 50) }),
      refusal(/^Malformed/),
    );
  });

  it('starts nothing once cancelled', async () => {
    const job = runJob(() => assert.fail('spawned'), 'verifyPassword', request, AbortSignal.abort('stop'));
    await assert.rejects(job, (reason) => reason === 'stop');
  });

  for (const [scheme, parameters] of [
    ['bcrypt', { cost: 31 }],
    ['phc-pbkdf2', { iterations: 2_000_000_000 }],
    ['phc-scrypt', { N: 65536, r: 8, p: 10_000 }],
    ['argon2id', { m: 8192, t: 1_000_000 }],
  ]) {
    it(`leaves nothing running when hours of ${scheme} are cancelled`, () => {
      const printed = runAlone(`
        runJob(spawn, 'createHash', { ...${JSON.stringify({ scheme, parameters })}, password }, AbortSignal.timeout(700))
          .catch((error) => console.log(error.name));`);
      assert.equal(printed, 'TimeoutError');
    });
  }

  it('gives the same verdicts where WebAssembly cannot run', () => {
    const vectors = ['phc-scrypt', 'argon2id', 'sha512-crypt'].map((scheme) =>
      readCases('corpus/hashes.jsonl').find(
        (vector) => vector.scheme === scheme && vector.match && vector.password,
      ),
    );
    const code = `
      const verify = ({ hash, password }) => runJob(spawn, 'verifyPassword', { hash, password: Buffer.from(password) });
      Promise.all(${JSON.stringify(vectors)}.map(verify)).then((all) => console.log(all.map(({ match }) => match).join()));`;
    assert.equal(runAlone(code, ['--wasm-max-mem-pages=0']), 'true,true,true');
  });

  it('says that memory ran out, and then works again', () => {
    const code = `
      const create = (m) => runJob(spawn, 'createHash', { scheme: 'argon2id', parameters: { m }, password });
      create(262144).catch((error) => console.log(error.message)).then(() => create(64)).then(console.log);`;
    assert.match(
      runAlone(code, ['--wasm-max-mem-pages=1024']),
      /^Hashing ran out of memory\..*\n\$argon2id\$/,
    );
  });

  for (const [title, script, message] of [
    ['throws', 'throw new TypeError("boom")', /stopped unexpectedly \(TypeError: boom\)/],
    ['exits', 'process.exit(3)', /stopped unexpectedly .*code 3/],
    ['cannot allocate', 'new ArrayBuffer(2 ** 52)', /out of memory/],
    ['is missing', undefined, /stopped unexpectedly .*Cannot find module/],
  ]) {
    it(`gives a clear message when the worker ${title}`, async () => {
      const path = join(folder, `${title}.js`);
      if (script) writeFileSync(path, script);
      await assert.rejects(runJob(nodeSpawner(path), 'verifyPassword', request), refusal(message));
      assert.ok((await run('verifyPassword', request)).match);
    });
  }

  it('has a bundle that needs only what a Web Worker has', async () => {
    const reply = await new Promise((postMessage) => {
      const self = { postMessage, TextEncoder, TextDecoder, crypto, performance, setTimeout };
      runInNewContext(readFileSync(bundle, 'utf8'), { ...self, self });
      self.onmessage({ data: { name: 'verifyPassword', args: request } });
    });
    assert.equal(reply.result.match, true);
  });

  it('brings no algorithm into its own bundle', () => {
    const entryPoints = ['client.ts', 'web-spawner.ts', '../core/formats/hashes/cost.ts'].map((name) =>
      join(SOURCE, name),
    );
    const { metafile } = buildSync({
      entryPoints,
      bundle: true,
      write: false,
      metafile: true,
      outdir: folder,
    });
    assert.deepEqual(
      Object.keys(metafile.inputs).filter((path) => /algorithms|node_modules/.test(path)),
      [],
    );
  });
});
