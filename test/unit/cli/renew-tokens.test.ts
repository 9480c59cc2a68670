import assert from 'node:assert/strict';
import { createHash, generateKeyPairSync } from 'node:crypto';
import jwt from 'jsonwebtoken';
import { CERTIFICATES } from '../../support/certificates';
import { makeJwt } from '../../support/tokens';
import { contentsOf, read, renew, renewJson, TEN_YEARS, TOKEN } from './renewing';
import { assertRefused, credlens, DAY, folderWith, SECRET, settingsFile, tokenEndingIn } from './support';

const ENV = { '.env': `JWT_SECRET=${SECRET}\n` };
const now = () => Math.floor(Date.now() / 1000);
const base64 = (text) => Buffer.from(text).toString('base64');

describe('credlens renew, on tokens', () => {
  const due = tokenEndingIn(5 * DAY, { sub: 'ada', iat: now() - 90 * DAY });

  it('prints the plan, with no secret and no claim, and writes nothing', () => {
    const folder = folderWith({ ...ENV, 'a.js': `f('${due}');\n\nf('${due}');`, 'b.http': `Bearer ${due}` });
    const before = contentsOf(folder);
    const { status, stdout } = renew(folder);
    assert.match(stdout, /with the key in \.env:1\n +a\.js:1, 3\n +b\.http:1\n/);
    assert.match(stdout, /Would renew 1 credential: 3 copies in 2 files\.\n.*add --write/);
    for (const hidden of [SECRET, 'ada', 'eyJ']) assert.ok(!stdout.includes(hidden));
    assert.deepEqual([status, contentsOf(folder)], [0, before]);
  });

  it('replaces every copy in its own wrapping, so that jsonwebtoken and check accept it', () => {
    const files = (token) => ({
      ...ENV,
      'plain.txt': `${token}\n`,
      'split.java': `String t = "${token.slice(0, 50)}" // first\n    + "${token.slice(50)}";`,
      'escaped.json': JSON.stringify({ body: JSON.stringify({ token }) }),
      'url.txt': `https://a.test/?h=Bearer%20${token.replaceAll('.', '%2E')}&x=1`,
      'secret.yaml': `data:\n  both: ${base64(`a=${token}\nb=${token}\n`)}\n`,
      'twice.txt': base64(`inner: ${base64(`Bearer ${token}`)}`),
    });
    const folder = folderWith(files(due));
    assert.match(credlens(['check'], { cwd: folder }).stdout, /credlens renew --only [\da-f]{8}\n/);
    assert.equal(renew(folder, '--write').status, 0);
    const renewed = read(folder, 'plain.txt').trim();
    const { sub, exp } = jwt.verify(renewed, SECRET);
    assert.equal(sub, 'ada');
    assert.ok(Math.abs(exp - now() - TEN_YEARS) < 300);
    assert.deepEqual(contentsOf(folder), files(renewed));
    assert.equal(credlens(['check'], { cwd: folder }).status, 0);
    assert.match(renew(folder, '--write').stdout, /^Nothing is due/);
  });

  it('signs with each kind of key, from the project or from --key', () => {
    const { root, middle, 'pss-key': pss } = CERTIFICATES;
    const keys = { RS256: root.key, ES256: middle.key, PS256: pss.key, HS512: 'elsewhere' };
    const sign = ([algorithm, key]) => [
      `${algorithm}.jwt`,
      jwt.sign({}, key, { algorithm, expiresIn: '2d' }),
    ];
    const folder = folderWith({
      ...Object.fromEntries(Object.entries(keys).map(sign)),
      'k.pem': root.key + pss.key,
    });
    const outside = folderWith({ ec: middle.key, secret: 'elsewhere\n' });
    const flags = ['--key', `${outside}/ec`, '--key', `${outside}/secret`, '--for', '90d', '--write'];
    assert.equal(renew(folder, ...flags).status, 0);
    for (const [algorithm, key] of Object.entries(keys)) {
      const { exp, iat } = jwt.verify(read(folder, `${algorithm}.jwt`), key, { algorithms: [algorithm] });
      assert.equal(exp - iat, 90 * DAY);
    }
  });

  it('renews what it can, names the rest, and exits 1', () => {
    const foreign = jwt.sign({}, 'nowhere', { expiresIn: '3d' });
    const cookie = `Set-Cookie: a=b; Expires=${new Date(Date.now() + 9e8).toUTCString()}`;
    const folder = folderWith({ ...ENV, 'a.txt': `${due}\n${foreign}\n`, 'b.txt': cookie });
    const { status, credentials } = renewJson(folder, '--write');
    assert.equal(status, 1);
    assert.match(credentials[0].reason, /secret that signed it was not found.*--key/);
    assert.deepEqual(credentials[1].copies, [{ file: 'a.txt', line: 1 }]);
    assert.match(credentials[2].reason, /moved only with --dates/);
    const [first, second] = read(folder, 'a.txt').match(TOKEN);
    assert.deepEqual([first === due, second], [false, foreign]);
  });

  it('leaves alone what is meant, ignored, accepted or excluded', () => {
    const ended = tokenEndingIn(-2 * DAY);
    const spared = {
      'named.js': `const expiredToken = '${ended}';`,
      'expired/a.txt': ended,
      'ignored.js': `f('${ended}'); // credlens-ignore`,
      'accepted.json': `["${ended}"]`,
      'old/a.txt': ended,
      'node_modules/a.txt': ended,
    };
    const folder = folderWith({
      ...ENV,
      ...spared,
      ...settingsFile({ 'credlens.exclude': ['old'] }),
      'a.txt': ended,
    });
    credlens(['accept', 'accepted.json'], { cwd: folder });
    assert.equal(renew(folder, '--write').status, 0);
    assert.equal(renew(folder, 'old/a.txt', '--write').status, 0);
    for (const [path, content] of Object.entries(spared)) assert.equal(read(folder, path), content);
    jwt.verify(read(folder, 'a.txt'), SECRET);
  });

  it('takes the long dead only with --expired, and a recording only with its key', () => {
    const hour = { iat: now() - 99 * DAY, exp: now() - 99 * DAY + 3600 };
    const folder = folderWith({
      ...ENV,
      'dead.txt': tokenEndingIn(-99 * DAY),
      'hour.txt': jwt.sign({ sub: 'x', ...hour }, SECRET),
      'traffic.har': jwt.sign(hour, 'nowhere'),
    });
    assert.match(renew(folder, '--write').stdout, /^Nothing is due\.\n3 more ended long ago/);
    assert.equal(renewJson(folder, '--within', '100d').credentials.length, 1);
    assert.equal(renew(folder, '--expired', '--write').status, 0);
    for (const path of ['dead.txt', 'hour.txt']) jwt.verify(read(folder, path), SECRET);
  });

  it('keeps apart two tokens that differ only in their times', () => {
    const folder = folderWith({ ...ENV, 'a.txt': `${tokenEndingIn(DAY)}\n${tokenEndingIn(2 * DAY)}\n` });
    renew(folder, '--write');
    const tokens = read(folder, 'a.txt').match(TOKEN);
    assert.ok(tokens.every((token) => jwt.verify(token, SECRET).exp > now() + TEN_YEARS - DAY));
    assert.notEqual(tokens[0], tokens[1]);
  });

  it('writes only under the paths given, but finds the key and names the copies elsewhere', () => {
    const folder = folderWith({ ...ENV, 'in/a.txt': due, 'out/a.txt': due });
    const { status, stdout } = renew(folder, 'in', '--write');
    assert.match(stdout, /out\/a\.txt:1 +left: outside the paths given/);
    assert.deepEqual([status, read(folder, 'in/a.txt') === due, read(folder, 'out/a.txt')], [0, false, due]);
  });

  it('takes with --only that credential alone, due or not, by a prefix of its id', () => {
    const [dead, other] = [tokenEndingIn(-99 * DAY), tokenEndingIn(DAY, { sub: 'other' })];
    const folder = folderWith({ ...ENV, a: dead, b: `${dead} ${other}` });
    const id = createHash('sha256').update(dead).digest('hex').slice(0, 6);
    assert.equal(renew(folder, '--only', id, '--write').status, 0);
    jwt.verify(read(folder, 'a'), SECRET);
    assert.equal(read(folder, 'b'), `${read(folder, 'a')} ${other}`);
    assertRefused(renew(folder, '--only', id), /No credential .* has the id/);
    assertRefused(renew(folder, '--only', dead), /takes an id/);
  });

  it('does not give a token the one that an earlier run made of another', () => {
    const [one, two] = [1, 2].map((days) => tokenEndingIn(days * DAY));
    const folder = folderWith({ ...ENV, a: one, b: two, c: one, d: two });
    for (const path of ['a', 'b', '.']) assert.equal(renew(folder, path, '--write').status, 0);
    const { a, b, c, d } = contentsOf(folder);
    assert.deepEqual([c, d], [a, b]);
    assert.equal(new Set([one, two, a, b]).size, 4);
  });

  it('leaves and names what ends later, a suspect time, and what a test calls expired', () => {
    const folder = folderWith({
      ...ENV,
      far: tokenEndingIn(18 * 365 * DAY),
      zero: makeJwt({ exp: 0 }),
      quoted: makeJwt({ exp: String(now() - 99 * DAY) }),
      'a.js': `const token = '${tokenEndingIn(-DAY)}';\nit('rejects an expired token', () => {});`,
    });
    const before = contentsOf(folder);
    const { status, spared } = renewJson(folder, '--expired', '--within', '20y', '--write');
    assert.deepEqual([status, contentsOf(folder)], [0, before]);
    assert.deepEqual(
      spared.map(({ file }) => file),
      ['zero', 'quoted', 'a.js', 'far'],
    );
    assert.doesNotMatch(renew(folder).stdout, /--expired/);
  });

  it('is advised by check for just what it takes', () => {
    const ending = `<a><SignatureValue>AA==</SignatureValue><b>${due}</b></a>`;
    for (const [text, isTaken] of [
      [due, true],
      [jwt.sign(due, SECRET, { header: { cty: 'JWT' } }), false],
      [due.replace(/[^.]+$/, ''), false],
      [ending, false],
      [`it('rejects an expired token', () => f('${due}'));`, false],
    ]) {
      const folder = folderWith({ ...ENV, 'a.txt': text });
      const { status, stdout } = credlens(['check'], { cwd: folder });
      renew(folder, '--write');
      assert.deepEqual(
        [status, /credlens renew/.test(stdout), read(folder, 'a.txt') !== text],
        [1, isTaken, isTaken],
        text,
      );
    }
  });

  it('says each cause once, with the command that mends it', () => {
    const url = (name) =>
      `https://b.s3.amazonaws.com/${name}?AWSAccessKeyId=AKIAIOSFODNN7EXAMPLE&Expires=${now() + DAY}&Signature=${name.repeat(27)}%3D`;
    const short = generateKeyPairSync('rsa', { modulusLength: 1024 }).privateKey;
    const folder = folderWith({
      ...ENV,
      '.gitignore': '.env',
      'in/tokens': [1, 2, 3].map((days) => tokenEndingIn(days * DAY)).join('\n'),
      'in/urls': [url('a'), url('b')].join('\n'),
      'in/short': jwt.sign({}, short, { algorithm: 'RS256', expiresIn: '3d', allowInsecureKeySizes: true }),
      'in/test/cookie': `Set-Cookie: a=b; Expires=${new Date(Date.now() + 9e8).toUTCString()}`,
    });
    const { stdout } = renew(folder, 'in', '--for', '2y');
    for (const cause of [/which Git ignores/g, /AWS access key/g, /RSA key has 1024 bits/g])
      assert.equal(stdout.match(cause)?.length, 1, stdout);
    assert.deepEqual(stdout.match(/credlens renew.*/g), [
      'credlens renew in --for 2y --key .env',
      'credlens renew in --for 2y --dates',
    ]);
  });

  it('refuses bad usage', () => {
    const folder = folderWith();
    assertRefused(renew(folder, '--for', '0s'), /--for must be at least a second/);
    assertRefused(renew(folder, '--key', 'missing'), /file named by --key/);
    assertRefused(renew(folder, 'missing'), /missing/);
    assertRefused(renew(folder, '-'), /not standard input/);
  });
});
