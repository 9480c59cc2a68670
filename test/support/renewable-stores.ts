import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { connect, createServer, type ConnectionOptions, type TlsOptions } from 'node:tls';
import { storeFormatOf } from '../../src/core/formats/stores/starts';
import fixtures from '../fixtures/stores/renewable.json';

/**
 * `root` issued `middle`, which issued `server`, `revoked` and `expired`. All began on 2020-01-01 and ended on
 * 2021-01-01, and `expired` after a month. Each `.enc` is the key of `middle`.
 */
export const PEM = fixtures.text;

/** Most hold `server` with its key and chain. `trust.*` hold `root` alone, and `self.*` self-signed keys. */
export const STORES = Object.fromEntries(
  Object.entries(fixtures.base64).map(([name, encoded]) => [name, Buffer.from(encoded, 'base64')]),
);

export const STORE_PASSWORD = 'Quitte-42';
/** Of the private key in `java.jks` and `java.jceks`. */
export const KEY_PASSWORD = 'Schlehe-7';

export const passwordOf = (name: string) =>
  ({ 'empty.p12': '', 'non-ascii.p12': 'Größe-9' })[name] ?? STORE_PASSWORD;

export const requestFor = (name: string, bytes: Uint8Array = STORES[name]) => ({
  format: storeFormatOf(bytes),
  bytes,
  passwords: ['wrong', passwordOf(name)],
  budgetMs: Infinity,
});

/** A clock that stands still. */
export const stopped = () => 0;

/** Its output, and then its messages. It throws if the program fails, and skips the test if the program is missing. */
export function tool(test: Mocha.Context, program: string, args: string[], cwd?: string) {
  const { status, stdout, stderr, error } = spawnSync(program, args, { cwd, input: '', encoding: 'utf8' });
  if (error) test.skip();
  if (status !== 0) throw new Error(`${program} ${args.join(' ')}\n${stdout}${stderr}`);
  return stdout + stderr;
}

/** `ok`, or the code with which a client of Node refuses a server on loopback. */
export async function nodeHandshake(serverOptions: TlsOptions, clientOptions: ConnectionOptions) {
  const server = createServer(serverOptions, (socket) => socket.end()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const client = connect({ host: '127.0.0.1', port: server.address().port, ...clientOptions });
  const outcome = await once(client, 'secureConnect').then(
    () => 'ok',
    ({ code }) => code,
  );
  client.destroy();
  server.close();
  return outcome;
}

/** For each pair of stores, `ok` or Java's reason. */
export function javaHandshakes(test: Mocha.Context, folder: string, pairs: [keys: string, trust: string][]) {
  const args = pairs.flatMap(([keys, trust]) => [
    keys,
    trust,
    STORE_PASSWORD,
    /^java\.j/.test(keys) ? KEY_PASSWORD : STORE_PASSWORD,
  ]);
  return tool(test, 'java', ['-XX:TieredStopAtLevel=1', join(__dirname, 'Handshake.java'), ...args], folder)
    .trim()
    .split(/\r?\n/);
}
