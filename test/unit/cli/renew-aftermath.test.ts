import assert from 'node:assert/strict';
import { createHash, X509Certificate } from 'node:crypto';
import fc from 'fast-check';
import jwt from 'jsonwebtoken';
import { CERTIFICATES, chainEndingIn } from '../../support/certificates';
import { propertyRuns } from '../../support/property';
import { read, renew, renewJson } from './renewing';
import { DAY, folderWith, SECRET, settingsFile, tokenEndingIn } from './support';

const { root, middle, server } = CERTIFICATES;
const ENV = { '.env': `JWT_SECRET=${SECRET}\n` };
const linesNamed = ({ notes }, about: RegExp) =>
  notes
    .filter(({ message }) => about.test(message))
    .flatMap(({ places }) => places.map(({ file, line }) => `${file}:${line}`));
const everyLine = (file, lines) => lines.map((_, index) => `${file}:${index + 1}`);

describe('credlens renew names what it leaves behind', () => {
  it('lists each line with the old end, in any usual spelling, and none with another time', () => {
    const spellings = (seconds: number) => {
      const date = new Date(seconds * 1000);
      const east = new Date((seconds + 7200) * 1000).toISOString();
      return [
        `equal(claims.exp, ${seconds})`,
        `${seconds}000L`,
        seconds.toLocaleString('en-US').replaceAll(',', '_'),
        `"${date.toISOString()}"`,
        east.replace('.000Z', '+02:00'),
        date.toUTCString(),
        date.toISOString().replace(/^..|[-:T]|\.000/g, ''),
      ];
    };
    fc.assert(
      fc.property(fc.integer({ min: -20 * DAY, max: 20 * DAY }), (offset) => {
        const token = tokenEndingIn(offset);
        const [old, other] = [0, 1].map((more) => spellings(jwt.decode(token).exp + more));
        const folder = folderWith({ ...ENV, a: token, 'b.js': [...old, ...other].join('\n') });
        assert.deepEqual(linesNamed(renewJson(folder), /old end/), everyLine('b.js', old));
      }),
      propertyRuns(4),
    );
  });

  it('lists each line with an old digest, also in an ignored file', () => {
    const { raw, fingerprint, fingerprint256, validTo } = new X509Certificate(root.pem);
    const digest = (name, encoding) => createHash(name).update(raw).digest(encoding);
    const pins = [
      `SHA1 Fingerprint=${fingerprint}`,
      fingerprint256.toLowerCase(),
      `"${fingerprint.replaceAll(':', ' ')}"`,
      `sha256:${digest('sha256', 'hex')}`,
      `thumbprint=${digest('sha1', 'hex').toUpperCase()}`,
      `sha256/${digest('sha256', 'base64')}`,
      `kid: ${digest('sha1', 'base64url')}`,
    ];
    const files = {
      'ca.pem': root.pem + root.key,
      '.gitignore': 'pins',
      pins: pins.join('\n'),
      end: validTo,
    };
    const plan = renewJson(folderWith(files), '--expired');
    assert.deepEqual(linesNamed(plan, /old digest/), everyLine('pins', pins));
    assert.deepEqual(linesNamed(plan, /old end/), ['end:1']);
  });

  it('names a copy in an ignored file, and an excluded issuer that ends sooner', async () => {
    const chain = await chainEndingIn({ server: 5, middle: 400, root: 9000 });
    const folder = folderWith({
      ...settingsFile({ 'credlens.exclude': ['ca'] }),
      '.gitignore': 'out',
      'a.pem': chain.server,
      'out/a.pem': chain.server,
      'ca/chain.pem': chain.root + chain.middle,
      key: middle.key,
    });
    const { status, stdout } = renew(folder, '--write');
    assert.match(stdout, /out\/a\.pem:1 +left: in an ignored or excluded file/);
    assert.match(stdout, /Test Intermediate ends sooner.*\n +ca\/chain\.pem:\d+\n/);
    assert.doesNotMatch(stdout, /Test Root/);
    assert.match(stdout, /run your tests\.\n$/);
    assert.deepEqual([status, read(folder, 'out/a.pem')], [0, chain.server]);
  });

  it('names an issuer that ends sooner, and is left as meant', async () => {
    const chain = await chainEndingIn({ server: 5, middle: 400, root: 9000 });
    const files = { 'a.pem': chain.server, 'expired/ca.pem': chain.middle, 'root.pem': chain.root };
    const folder = folderWith({ ...files, key: middle.key + root.key });
    const plan = renewJson(folder, '--write');
    assert.deepEqual(linesNamed(plan, /ends sooner/), ['expired/ca.pem:1']);
    assert.deepEqual([plan.status, read(folder, 'expired/ca.pem')], [0, chain.middle]);
  });

  it('warns of Apple and NSS once, and only where they apply', () => {
    const warnings = (files, ...flags) =>
      renew(folderWith(files), '--expired', ...flags).stdout.match(/Apple|NSS/g);
    const chain = { a: server.pem + middle.pem + root.pem, key: middle.key + root.key };
    assert.deepEqual(warnings(chain), ['Apple', 'NSS']);
    assert.deepEqual(warnings(chain, '--from-now', '--for', '825d'), ['NSS']);
    assert.deepEqual(warnings({ a: root.pem + root.key }), ['NSS']);
    assert.equal(warnings({ ...ENV, a: tokenEndingIn(DAY) }), null);
  });

  it('names a token whose length changes', () => {
    const tokens = [999_999_999, 1_000_000_000].map((exp) => jwt.sign(`{"exp":${exp}}`, SECRET));
    const plan = renewJson(folderWith({ ...ENV, a: tokens.join('\n') }), '--expired');
    assert.deepEqual(linesNamed(plan, /Content-Length/), ['a:1']);
  });
});
