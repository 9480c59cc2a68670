import assert from 'node:assert/strict';
import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import jwt from 'jsonwebtoken';
import { CERTIFICATES, chainEndingIn, endOf } from '../../support/certificates';
import { contentsOf, read, renew, renewJson, TEN_YEARS } from './renewing';
import { credlens, DAY, ENCODERS, folderWith, IS_POSIX, preload, SECRET, tokenEndingIn } from './support';

const ENV = { '.env': `JWT_SECRET=${SECRET}\n` };
const due = tokenEndingIn(5 * DAY);

/** Runs `renew --write` with a fault at the nth call of a function of `fs`. */
function renewWithFault(cwd: string, name: string, nth: number, fault: string) {
  const code = `import fs from 'node:fs'; const real = fs.${name}; let calls = 0;
    fs.${name} = (...args) => { if (++calls === ${nth}) { ${fault} } return real(...args); };`;
  return credlens(['renew', '--write'], { cwd, nodeFlags: preload(code) });
}

const KILL = `process.kill(process.pid, 'SIGKILL');`;
const HALF = 'real(args[0], args[1].subarray(0, 9));';
const FULL = `throw Object.assign(new Error(), { code: 'ENOSPC' });`;

describe('credlens renew loses nothing', () => {
  it('keeps the encoding, the mark, malformed bytes and mixed line ends', () => {
    const encoders = {
      ...ENCODERS,
      'UTF-16LE': (text) => Buffer.from(text, 'utf16le'),
      'Latin-1': (text) => Buffer.from(text, 'latin1'),
      'Shift JIS': (text) =>
        Buffer.concat([Buffer.from('93fa967b8cea0a', 'hex'), Buffer.from(text.replace(/[éü]/g, ''))]),
      'a stray byte': (text) => Buffer.concat([Buffer.from([0xc3, 0x0a]), Buffer.from(text)]),
    };
    const text = (token) => `café über\r\n${due} # credlens-ignore\r${token}\né ${token}`;
    const entries = Object.entries(encoders);
    const folder = folderWith({
      ...ENV,
      plain: due,
      ...Object.fromEntries(entries.map(([name, encode]) => [name, encode(text(due))])),
    });
    assert.equal(renew(folder, '--write').status, 0);
    assert.notEqual(read(folder, 'plain'), due);
    for (const [name, encode] of entries) {
      assert.deepEqual(readFileSync(join(folder, name)), encode(text(read(folder, 'plain'))), name);
    }
  });

  it('leaves and names a read-only file, and gives it the same token later', () => {
    const folder = folderWith({ ...ENV, a: due, b: due });
    chmodSync(join(folder, 'b'), 0o444);
    const { status, stdout } = renew(folder, '--write');
    assert.match(stdout, /b:1 +left: read-only/);
    assert.deepEqual([status, read(folder, 'b')], [1, due]);
    chmodSync(join(folder, 'b'), 0o644);
    assert.equal(renew(folder, '--write').status, 0);
    assert.equal(read(folder, 'b'), read(folder, 'a'));
  });

  it('keeps modes and links, and follows no link out of the project', function () {
    if (!IS_POSIX) this.skip();
    const outside = folderWith({ x: due });
    const folder = folderWith({ ...ENV, 'run.sh': due, own: due });
    chmodSync(join(folder, 'run.sh'), 0o775);
    chmodSync(join(folder, 'own'), 0o600);
    symlinkSync('own', join(folder, 'link'));
    symlinkSync(join(outside, 'x'), join(folder, 'out'));
    const { status, credentials } = renewJson(folder, '--write');
    assert.deepEqual(credentials[0].left, [
      { file: 'out', line: 1, reason: 'a link out of the project', meant: false },
    ]);
    assert.deepEqual([status, read(outside, 'x')], [1, due]);
    assert.deepEqual(
      ['run.sh', 'own'].map((path) => statSync(join(folder, path)).mode & 0o777),
      [0o775, 0o600],
    );
    assert.ok(lstatSync(join(folder, 'link')).isSymbolicLink());
    assert.notEqual(read(folder, 'link'), due);
  });

  it('leaves and names a file that changed meanwhile', () => {
    const folder = folderWith({ ...ENV, a: due, b: due });
    const { status, stdout } = renewWithFault(folder, 'fsyncSync', 1, `fs.appendFileSync('b', ' typed');`);
    assert.match(stdout, /b:1 +left: changed meanwhile/);
    assert.deepEqual([status, read(folder, 'b')], [1, `${due} typed`]);
  });

  it('changes nothing when the disk fills', () => {
    const folder = folderWith({ ...ENV, a: due, b: due, c: due });
    const before = contentsOf(folder);
    const { status, stdout } = renewWithFault(folder, 'writeFileSync', 2, HALF + FULL);
    assert.match(stdout, /Not renewed[^]*a:1 +left: ENOSPC/);
    assert.deepEqual([status, contentsOf(folder)], [1, before]);
  });

  const kills = [
    ['writeFileSync', 2, HALF + KILL],
    ...[1, 2, 3, 4, 5, 6].map((nth) => ['renameSync', nth, KILL]),
  ];
  for (const [name, nth, fault] of kills) {
    it(`is finished by a second run after a kill at ${name} ${nth}`, async () => {
      const { root, middle } = CERTIFICATES;
      const chain = await chainEndingIn({ server: 5, middle: 300, root: 400 });
      // ECDSA signs differently each time, so the copies stay alike only if the second run takes up the first's.
      const token = jwt.sign({}, middle.key, { algorithm: 'ES256', expiresIn: '3d' });
      const files = ({ server, middle: issuer, root: ca }, jwt) => ({
        keys: root.key + middle.key,
        'a/chain.pem': server + issuer,
        'a/token': jwt,
        'b/server.pem': `${server}${jwt}`,
        'c/middle.pem': issuer,
        'c/root.pem': ca,
        'd/root.pem': ca,
      });
      const before = files(chain, token);
      const folder = folderWith(before);
      assert.notEqual(renewWithFault(folder, name, nth, fault).status, 0);
      const between = contentsOf(folder);

      assert.equal(renew(folder, '--write').status, 0);
      const after = contentsOf(folder);
      const renewed = {
        server: after['b/server.pem'].replace(/eyJ[\w.-]+$/, ''),
        middle: after['c/middle.pem'],
        root: after['c/root.pem'],
      };
      assert.deepEqual(after, files(renewed, after['a/token']));
      for (const path of Object.keys(before))
        assert.ok([before[path], after[path]].includes(between[path]), path);
      const ends = [
        jwt.verify(after['a/token'], middle.pem).exp * 1000,
        ...Object.values(renewed).map(endOf),
      ];
      assert.ok(ends.every((end) => end > Date.now() + (TEN_YEARS - DAY) * 1000));
      assert.ok(ends[1] <= ends[2] && ends[2] <= ends[3]);
    });
  }
});
