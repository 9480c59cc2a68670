// The hash rows of the benchmark. Ours is the shipped worker, already started, except in the whole-process
// row. Figures are CPU time over all threads, which other programs disturb less than they do the clock:
// the best of several runs, taken in turn with the peer's.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { pbkdf2Sync, randomBytes, scryptSync } from 'node:crypto';
import { resolve } from 'node:path';
import * as nativeArgon2 from '@node-rs/argon2';
import nativeBcrypt from 'bcrypt';
import { argon2Verify } from 'hash-wasm';
import { nodeSpawner } from '../../src/worker/node-spawner';
import { bytes } from '../support/passwords';
import { ratioRow, type Row } from './row';

/** One run, which gives its own time in milliseconds. */
type Run = () => number | Promise<number>;

const ROOT = resolve(__dirname, '../..');
const PASSWORD = 'correct horse battery staple';
const RUNS = 7;

const unpadded = (data: Buffer) => data.toString('base64').replaceAll('=', '');

function timed(work: () => unknown): Run {
  return async () => {
    const start = process.cpuUsage();
    assert.ok(await work());
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000;
  };
}

async function compare(work: string, ours: Run, peer: string, theirs: Run, limit: number): Promise<Row> {
  let [ourMs, theirMs] = [Infinity, Infinity];
  for (let run = 0; run < RUNS; run++) {
    ourMs = Math.min(ourMs, await ours());
    theirMs = Math.min(theirMs, await theirs());
  }
  return ratioRow(work, ourMs, peer, theirMs, limit);
}

async function compareInWorker(work: string, hash: string, peer: string, theirs: Run, limit: number) {
  let onReply;
  const worker = nodeSpawner(resolve(ROOT, 'dist/worker.js'))((reply) => onReply(reply));
  const verify = timed(async () => {
    worker.post({ name: 'verifyPassword', args: { hash, password: bytes(PASSWORD) } });
    const reply = await new Promise((resolve) => (onReply = resolve));
    return reply.result?.match;
  });
  try {
    return await compare(work, verify, peer, theirs, limit);
  } finally {
    worker.terminate();
  }
}

function bcryptRow() {
  const hash = nativeBcrypt.hashSync(PASSWORD, 12);
  const native = timed(() => nativeBcrypt.compareSync(PASSWORD, hash));
  return compareInWorker('bcrypt verify, cost 12', hash, 'npm bcrypt', native, 1.35);
}

/** Runs `script` in a new Node, which fails unless it exits with 0. */
function timedProcess(script: string, ...args: string[]): Run {
  const report = 'const { user, system } = process.cpuUsage(); console.log((user + system) / 1000);';
  const command = ['-e', `process.on('exit', () => { ${report} }); ${script}`, ...args];
  return () => {
    const output = execFileSync(process.execPath, command, { cwd: ROOT, input: PASSWORD, encoding: 'utf8' });
    return Number(output.trim().split('\n').at(-1));
  };
}

function processRow() {
  const hash = nativeBcrypt.hashSync(PASSWORD, 14);
  const ours = timedProcess('require(process.argv[1])', './dist/cli.js', 'verify', hash);
  const native = timedProcess(
    'assert(require("bcrypt").compareSync(fs.readFileSync(0), process.argv[1]))',
    hash,
  );
  return compare('`credlens verify`, cost 14, whole process', ours, 'Node with npm bcrypt', native, 1.5);
}

function scryptRow() {
  const salt = randomBytes(16);
  const native = () => scryptSync(PASSWORD, salt, 32, { N: 2 ** 17, maxmem: 2 ** 28 });
  const hash = `$scrypt$ln=17,r=8,p=1$${unpadded(salt)}$${unpadded(native())}`;
  return compareInWorker('scrypt, N=2^17', hash, 'node:crypto', timed(native), 1.15);
}

function pbkdf2Row() {
  const salt = randomBytes(16);
  const native = () => pbkdf2Sync(PASSWORD, salt, 600_000, 32, 'sha256');
  const hash = `$pbkdf2-sha256$i=600000$${unpadded(salt)}$${unpadded(native())}`;
  return compareInWorker('PBKDF2-SHA256, 600,000', hash, 'node:crypto', timed(native), 1.1);
}

function argon2Row(peer: string, verify: (hash: string) => unknown, limit: number) {
  const hash = nativeArgon2.hashSync(PASSWORD, { memoryCost: 65536, timeCost: 3, parallelism: 1 });
  return compareInWorker(
    'Argon2id, 64 MiB, t=3, p=1',
    hash,
    peer,
    timed(() => verify(hash)),
    limit,
  );
}

/** Perl's `crypt` is the system's, which on Linux is libxcrypt. It times itself, so starting Perl is left out. */
function libxcryptRow(work: string, setting: string, limit: number) {
  const script = '$start = clock; $hash = crypt($ARGV[0], $ARGV[1]); print 1000 * (clock - $start), " $hash"';
  const crypt = () =>
    execFileSync('perl', ['-MTime::HiRes=clock', '-e', script, PASSWORD, setting], {
      encoding: 'utf8',
    }).split(' ');
  const [, hash] = crypt();
  assert.ok(hash.startsWith(setting), `Perl's crypt cannot compute ${work}: this benchmark needs libxcrypt.`);
  return compareInWorker(work, hash, 'libxcrypt', () => Number(crypt()[0]), limit);
}

/** Needs a fresh `npm run build`. */
export async function measureHashing(): Promise<Row[]> {
  return [
    await bcryptRow(),
    await processRow(),
    await scryptRow(),
    await pbkdf2Row(),
    await argon2Row('@node-rs/argon2', (hash) => nativeArgon2.verifySync(hash, PASSWORD), 2.2),
    await argon2Row('hash-wasm', (hash) => argon2Verify({ hash, password: PASSWORD }), 1),
    await libxcryptRow('yescrypt j9T', '$y$j9T$benchmarksalt...', 10),
    await libxcryptRow('SHA-512 crypt, 5,000 rounds', '$6$benchmarksalt', 8),
  ];
}
