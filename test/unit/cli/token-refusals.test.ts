import assert from 'node:assert/strict';
import { generateKeyPairSync, randomBytes } from 'node:crypto';
import { calculateJwkThumbprint, CompactEncrypt } from 'jose';
import { readCases } from '../../support/cases';
import { assertRefused, credlens, DAY, folderWith, SECRET, TERMINAL_CONTROL, tokenEndingIn } from './support';

const JSON_FORMAT = ['--format', 'json'];
const run = (files, ...args: string[]) => credlens(args, { cwd: folderWith(files) });
const findingsOf = ({ stdout }) => JSON.parse(stdout).findings;

describe('the token cases of the corpus', () => {
  for (const { name, files, args, exit, faults, says, claims } of readCases('corpus/token-refusals.jsonl')) {
    it(name, () => {
      const [text, json] = [run(files, ...args), run(files, ...args, ...JSON_FORMAT)];
      assert.deepEqual([text.status, json.status], [exit, exit]);
      if (says) assert.ok(text.stdout.includes(says) && json.stdout.includes(says), text.stdout);
      if (faults)
        assert.deepEqual(
          JSON.parse(json.stdout).faults.map(({ code }) => code),
          faults,
        );
      if (claims) assert.equal(findingsOf(json)[0].claims.sub, claims.sub);
    });
  }
});

describe('credlens verify --iss and --aud', () => {
  const token = tokenEndingIn(DAY, { iss: 'https://a.test/\u001b[2J\u202e', aud: ['x', 'y'] });

  it('gives both faults, also with the wrong key, and prints the claims as text', () => {
    const args = ['verify', token, '--key', 'k', '--iss', 'b', '--aud', 'z'];
    const { status, stdout } = run({ k: 'wrong' }, ...args);
    assert.match(
      stdout,
      /^No match\nThe key is another.*\nInvalid issuer.*\nInvalid audience.*"x" and "y", not "z"/,
    );
    assert.doesNotMatch(stdout, TERMINAL_CONTROL);
    assert.equal(status, 1);
    assert.equal(JSON.parse(run({ k: SECRET }, ...args, ...JSON_FORMAT).stdout).match, false);
  });

  it('takes any one of several values', () => {
    assert.equal(run({ k: SECRET }, 'verify', token, '--key', 'k', '--aud', 'y', '--aud', 'z').status, 0);
  });

  it('is never passed over in silence', () => {
    assertRefused(run({}, 'verify', token, '--iss', 'b'), /--iss and --aud are for a token/);
  });
});

describe('credlens inspect --key', () => {
  const key = randomBytes(32);
  const encrypt = (text: string) =>
    new CompactEncrypt(Buffer.from(text)).setProtectedHeader({ alg: 'A256KW', enc: 'A128GCM' }).encrypt(key);
  const files = { k: key.toString('hex') };

  it('shows the claims and the countdown of a JWT inside', async () => {
    const token = await encrypt(tokenEndingIn(-3.5 * DAY, { sub: 'ada' }));
    const { stdout } = run(files, 'inspect', token, '--key', 'k');
    assert.match(stdout, /expired 3 days.* ago[^]*"sub": "ada"/);
    assert.match(stdout, /signature of the token inside is not checked/);
    const [{ status, claims, innerHeader }] = findingsOf(
      run(files, 'inspect', token, '--key', 'k', ...JSON_FORMAT),
    );
    assert.deepEqual([status, claims.sub, innerHeader.alg], ['expired', 'ada', 'HS256']);
  });

  it('shows content that is no JSON as inert text', async () => {
    const { stdout } = run(files, 'inspect', await encrypt('hello \u001b[2J'), '--key', 'k');
    assert.match(stdout, /hello/);
    assert.doesNotMatch(stdout, TERMINAL_CONTROL);
  });

  it('fails with the reason for the wrong key, and tries each key that is given', async () => {
    const token = await encrypt('{"sub":"ada"}');
    const { status, stderr } = run({ k: 'short' }, 'inspect', token, '--key', 'k');
    assert.match(stderr, /Not decrypted\. This token needs a secret of 32 bytes/);
    assert.equal(status, 1);
    assert.equal(run({ ...files, old: 'short' }, 'inspect', token, '--key', 'k', '--key', 'old').status, 0);
    assertRefused(run(files, 'inspect', tokenEndingIn(DAY), '--key', 'k'), /use credlens verify/);
    assertRefused(run(files, 'inspect', '-', '--key', '-'), /Standard input carries the key/);
  });

  it('opens a cookie by its own name, and one that came in parts', () => {
    const own = readCases('tokens/session-cookies.jsonl').filter(({ cookie }) => !cookie.includes('auth'));
    assert.equal(own.length, 2);
    for (const { cookie, token, header = `${cookie}=${token}`, secret, claims } of own) {
      const result = run(
        { '.env': `AUTH_SECRET=${secret}\n` },
        'inspect',
        header,
        '--key',
        '.env',
        ...JSON_FORMAT,
      );
      assert.deepEqual(findingsOf(result).find(({ kind }) => kind === 'jwe').claims, claims);
      assert.ok(!result.stdout.includes(secret));
    }
  });
});

describe('credlens inspect, of a JWK', () => {
  const pairs = [['rsa', { modulusLength: 2048 }], ['ec', { namedCurve: 'P-521' }], ['ed25519']].map((args) =>
    generateKeyPairSync(...args),
  );
  const secret = { kty: 'oct', k: randomBytes(32).toString('base64url') };
  const inspect = (value, ...args: string[]) =>
    run({ k: JSON.stringify(value, null, 1) }, 'inspect', 'k', ...args);

  it('explains each key of a set, and prints no private member', async () => {
    const keys = [...pairs.map(({ privateKey }) => privateKey.export({ format: 'jwk' })), secret];
    const [text, json] = [inspect({ keys }), inspect({ keys }, ...JSON_FORMAT)];
    assert.deepEqual(
      findingsOf(json).map(({ subtitle, verdict, details }) => [subtitle, verdict, details.Thumbprint]),
      [
        ['RSA 2048', 'private key', await calculateJwkThumbprint(keys[0])],
        ['EC P-521', 'private key', await calculateJwkThumbprint(keys[1])],
        ['OKP Ed25519', 'private key', await calculateJwkThumbprint(keys[2])],
        ['oct 256', 'shared secret', undefined],
      ],
    );
    assert.match(text.stdout, /must not be published/);
    for (const value of keys
      .flatMap(({ d, p, q, dp, dq, qi, k }) => [d, p, q, dp, dq, qi, k])
      .filter(Boolean))
      assert.ok(!(text.stdout + json.stdout).includes(value.slice(0, 8)));
  });

  it('names what a library would trip over, and nothing in a sound key', () => {
    const [rsa, ec] = pairs.map(({ publicKey }) => publicKey.export({ format: 'jwk' }));
    const remarksOn = (value) => findingsOf(inspect(value, ...JSON_FORMAT))[0].remarks.join(' ');
    assert.equal(
      remarksOn({
        keys: [
          { ...rsa, alg: 'RS256', kid: 'a' },
          { ...rsa, kid: 'b' },
        ],
      }),
      '',
    );
    assert.match(
      remarksOn({
        keys: [
          { ...rsa, kid: 'a' },
          { ...rsa, kid: 'a' },
        ],
      }),
      /the same kid/,
    );
    assert.match(remarksOn({ ...rsa, n: `AAAA${rsa.n}`, e: undefined }), /lacks its member "e".*zero byte/);
    assert.match(
      remarksOn({ ...ec, x: ec.x.slice(4), alg: 'ES256' }),
      /63 bytes, but P-521 needs 66.*ES256 does not suit/,
    );
    assert.match(remarksOn({ ...secret, alg: 'HS512' }), /shorter than the 512 bits/);
  });
});
