import { spawnSync } from 'node:child_process';
import { createHash, createPublicKey, generateKeyPairSync, sign } from 'node:crypto';
import { join } from 'node:path';
import jwt from 'jsonwebtoken';
import { temporaryFolder, writeFiles } from '../../scripts/support/folders';
import { ROOT } from '../../scripts/support/paths';
import { derElement } from '../../src/core/keys/der-writing';
import { pemText } from '../../src/core/keys/pem';
import { bestOf } from './measure';
import { ms, times, type Row } from './row';

const RUNS = 3;
const DAY = 86_400;
const NOW = Math.floor(Date.now() / 1000);
const SECRET = 'a throw-away secret for the benchmark';
const PRINT_CPU_TIME = `process.on('exit', () => {
  const { user, system } = process.cpuUsage();
  require('fs').writeSync(2, String((user + system) / 1000));
});`;

const range = (length: number) => Array.from({ length }, (_, index) => index);
const hex = (text: string) => Buffer.from(text, 'hex');
const sequence = (...parts: Uint8Array[]) => derElement(0x30, ...parts);
const newKey = () => generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey;
const keyText = (key) => key.export({ type: 'pkcs8', format: 'pem' });
const publicDer = (key) => createPublicKey(key).export({ type: 'spki', format: 'der' });

/** It ends in five days. */
function certificate(subject: string, key, issuer: string, issuerKey, withKeyIds: boolean) {
  const name = (text) =>
    sequence(derElement(0x31, sequence(hex('0603550403'), derElement(0x0c, Buffer.from(text)))));
  const time = (seconds) =>
    derElement(0x17, Buffer.from(new Date(seconds * 1000).toISOString().replace(/^..|[-:T]|\.\d+/g, '')));
  const idOf = (each) => createHash('sha1').update(publicDer(each)).digest();
  const keyIds = sequence(
    sequence(hex('0603551d0e'), derElement(0x04, derElement(0x04, idOf(key)))),
    sequence(hex('0603551d23'), derElement(0x04, sequence(derElement(0x80, idOf(issuerKey))))),
  );
  const algorithm = hex('300a06082a8648ce3d040302');
  const body = sequence(
    hex('a003020102020101'),
    algorithm,
    name(issuer),
    sequence(time(NOW - 400 * DAY), time(NOW + 5 * DAY)),
    name(subject),
    publicDer(key),
    withKeyIds ? derElement(0xa3, keyIds) : hex(''),
  );
  return pemText(
    'CERTIFICATE',
    sequence(body, algorithm, derElement(0x03, [0], sign('sha256', body, issuerKey))),
  );
}

function tokens(count: number) {
  const lines = (days) =>
    range(count).map((sub) => jwt.sign({ sub: `${sub}`, exp: NOW + days * DAY }, SECRET));
  return {
    '.env': `JWT_SECRET=${SECRET}\n`,
    'due.txt': lines(5).join('\n'),
    'new.txt': lines(3650).join('\n'),
  };
}

const selfSigned = (count: number) =>
  Object.fromEntries(
    range(count).flatMap((index) => {
      const [name, key] = [`host ${index}`, newKey()];
      return [
        [`${index}.crt`, certificate(name, key, name, key, false)],
        [`${index}.key`, keyText(key)],
      ];
    }),
  );

const authorities = (withKeyIds: boolean) => (count: number) =>
  Object.fromEntries(
    range(count).flatMap((index) => {
      const key = newKey();
      return [
        [`${index}/ca.crt`, certificate('Test CA', key, 'Test CA', key, withKeyIds)],
        [`${index}/ca.key`, keyText(key)],
        [`${index}/leaf.crt`, certificate('localhost', newKey(), 'Test CA', key, withKeyIds)],
      ];
    }),
  );

/** The CPU time of a plan in which all that is due can be renewed. */
function timeOfPlan(files: Record<string, string>): number {
  const [folder, scratch] = [temporaryFolder(), temporaryFolder()];
  writeFiles(folder, files);
  writeFiles(scratch, { 'time.cjs': PRINT_CPU_TIME });
  const args = ['-r', join(scratch, 'time.cjs'), join(ROOT, 'dist/cli.js'), 'renew'];
  return bestOf(RUNS, () => {
    const { status, stderr } = spawnSync(process.execPath, args, {
      cwd: folder,
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    if (status !== 0) throw new Error(`renew exited with ${status}: ${stderr}`);
    return Number(stderr);
  });
}

export function measureRenewal(): Row[] {
  const empty = timeOfPlan({ 'empty.txt': '' });
  /** Starting Node is taken off both sides, or it would hide any growth. */
  function row(work: string, count: number, filesOf: (count: number) => Record<string, string>): Row {
    const [tenth, whole] = [count / 10, count].map((each) => timeOfPlan(filesOf(each)));
    const growth = (whole - empty) / (tenth - empty);
    return {
      work: `Renewal of ${count.toLocaleString('en-US')} ${work}`,
      figure: `${ms(whole)} of CPU: ${times(growth)}`,
      beside: `a tenth: ${ms(tenth)}`,
      target: '10×',
      met: growth <= 10,
    };
  }
  return [
    row('due tokens beside as many new ones', 2000, tokens),
    row('self-signed certificates', 200, selfSigned),
    row('authorities of one name', 100, authorities(true)),
    row('authorities of one name, with no key identifiers', 100, authorities(false)),
  ];
}
