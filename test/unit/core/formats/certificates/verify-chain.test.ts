import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { generateKeyPairSync } from 'node:crypto';
import fc from 'fast-check';
import { findCredentials } from '../../../../../src/core/engine/find/whole-text';
import { hostOf } from '../../../../../src/core/formats/certificates/host-names';
import { verifyChain } from '../../../../../src/core/formats/certificates/verify-chain';
import { chainInFile, linksOf } from '../../../../../src/core/project/chain-in-file';
import {
  certificate,
  HOST,
  INTERMEDIATE,
  keyFrom,
  LEAF,
  pems,
  ROOT,
  USAGE,
} from '../../../../support/chains';
import { propertyRuns } from '../../../../support/property';
import { folderWith } from '../../../cli/support';

const NOW = Date.UTC(2030, 5);
const fileOf = (path, certificates) => {
  const text = pems(...certificates);
  return { path, text, findings: findCredentials(text, path) };
};

async function verified(sent, cas = [], host?, now = NOW) {
  const chain = chainInFile(fileOf('server.pem', sent));
  const authorities = linksOf(fileOf('ca.pem', cas)).map((link) => ({ ...link, source: 'authority' }));
  const report = await verifyChain({
    ...chain,
    others: [...authorities, ...chain.others],
    host: host && hostOf(host),
    now,
  });
  return { ...report, codes: report.faults.map(({ code }) => code), said: report.faults[0]?.message };
}

describe('verifying a chain', () => {
  const stranger = certificate('Stranger', { isCa: true });
  const namesake = certificate(ROOT.name, { isCa: true, key: keyFrom('another') });
  const leafWith = (options) => certificate(HOST, { issuer: ROOT, ...options });

  for (const [title, sent, cas, codes, said] of [
    ['a last certificate without its issuer', [LEAF, INTERMEDIATE], [], []],
    [
      'a root after a gap',
      [LEAF, ROOT],
      [],
      ['missing-issuer'],
      /^unable to get local issuer certificate: .* Test Issuing/,
    ],
    ['an intermediate first', [INTERMEDIATE, LEAF], [], ['chain-order'], /Test Issuing comes first/],
    [
      'a root before the intermediate',
      [LEAF, ROOT, INTERMEDIATE],
      [ROOT],
      ['chain-order'],
      /followed by its issuer/,
    ],
    ['the leaf twice', [LEAF, LEAF, INTERMEDIATE], [ROOT], ['chain-order']],
    ['a stranger at the end', [LEAF, INTERMEDIATE, stranger], [ROOT], []],
    ['an intermediate that the client has', [LEAF], [INTERMEDIATE, ROOT], []],
    ['a CA that is no root', [LEAF], [INTERMEDIATE], ['missing-issuer'], /^unable to get issuer certificate/],
    [
      'a root that the client lacks',
      [LEAF, INTERMEDIATE, ROOT],
      [namesake],
      ['missing-issuer'],
      /^self-signed certificate in certificate chain: .*another key/,
    ],
    [
      'a root of the right name in the file',
      [LEAF, INTERMEDIATE, namesake],
      [],
      ['missing-issuer'],
      /right name but another key/,
    ],
    [
      'a namesake without key identifiers',
      [leafWith({ hasIds: false })],
      [namesake],
      ['missing-issuer'],
      /^certificate signature failure/,
    ],
    [
      'a root with a new serial number',
      [leafWith({ namesSerial: true })],
      [certificate(ROOT.name, { isCa: true, serial: 2 })],
      ['missing-issuer'],
      /another serial number/,
    ],
    [
      'a leaf with the name of its CA',
      [certificate(ROOT.name, { key: keyFrom('leaf'), issuer: ROOT, hasIds: false })],
      [ROOT],
      ['missing-issuer'],
      /same name as its issuer/,
    ],
    [
      'an expired root beside its renewal',
      [leafWith({})],
      [certificate(ROOT.name, { isCa: true, years: [2000, 2001] }), ROOT],
      [],
    ],
    [
      'an address of the issuer',
      [leafWith({ address: 'http://ca.example.test/r.crt' })],
      [stranger],
      ['missing-issuer'],
      /ca\.example\.test\/r\.crt$/,
    ],
  ]) {
    it(`judges ${title}`, async () => {
      const report = await verified(sent, cas);
      assert.deepEqual(report.codes, codes);
      if (said) assert.match(report.said, said);
    });
  }

  for (const [name, host, isValid] of [
    ['Shop.Example.Test', 'https://SHOP.example.test.:8443/a', true],
    ['xn--bcher-kva.test', 'bücher.test', true],
    ['*.example.test', 'example.test', false],
    ['*.test', 'shop.test', false],
    ['ip:7f000001', '127.0.0.1:443', true],
    ['127.0.0.1', '127.0.0.1', false],
    [`ip:${'00'.repeat(15)}01`, '::1', true],
    [`ip:${'00'.repeat(15)}01`, '[0::1]:443', true],
  ]) {
    it(`${isValid ? 'takes' : 'refuses'} ${name} for ${host}`, async () => {
      assert.deepEqual(
        (await verified([leafWith({ names: [name] })], [ROOT], host)).codes,
        isValid ? [] : ['wrong-host'],
      );
    });
  }

  it('names a short key, which is no fault', async () => {
    const { privateKey: key } = generateKeyPairSync('rsa', { modulusLength: 1024 });
    const { notes, codes } = await verified([leafWith({ key })], [ROOT]);
    assert.deepEqual(codes, []);
    assert.match(notes.join(), /RSA 1024.*ee key too small/);
  });

  it('says that it did not check a signature on another curve, and calls none wrong', async () => {
    for (const namedCurve of ['secp256k1', 'brainpoolP256r1']) {
      const root = certificate('Curve', {
        isCa: true,
        key: generateKeyPairSync('ec', { namedCurve }).privateKey,
      });
      const { codes, notChecked } = await verified([leafWith({ issuer: root })], [root]);
      assert.deepEqual([codes, notChecked[0]], [[], `the signature on ${HOST} (ECDSA with SHA-256)`]);
    }
  });

  it('ends where two CAs signed each other', async () => {
    const a = certificate('A', { isCa: true, issuer: certificate('B') });
    const b = certificate('B', { isCa: true, issuer: a });
    const { links, codes } = await verified([certificate(HOST, { issuer: a }), a, b], [ROOT]);
    assert.deepEqual([links.length, codes], [3, ['missing-issuer']]);
  });

  /** Our code for each of OpenSSL's error numbers. It calls an issuer that is no CA unfit for the purpose too. */
  const CODES = {
    'missing-issuer': [2, 7, 18, 19, 20, 21],
    'not-a-ca': [24, 25, 26, 32, 79],
    expired: [10],
    'not-yet-valid': [9],
    'wrong-usage': [26],
    'wrong-host': [62, 64],
  };
  const mostly = (usual, ...rare) =>
    fc.oneof({ weight: 6, arbitrary: fc.constant(usual) }, fc.constantFrom(...rare));
  const common = {
    type: fc.constantFrom('ec', 'ec', 'ed25519'),
    years: mostly([2020, 2090], [2020, 2029], [2031, 2060], [2020, 2049]),
    hasIds: mostly(true, false),
    namesSerial: mostly(false, true),
  };
  const authority = fc.record({
    ...common,
    isCa: mostly(true, false, undefined),
    pathLength: mostly(undefined, 0, 1),
    usage: mostly(undefined, USAGE.certSign, USAGE.sign),
    purposes: mostly(undefined, ['server'], ['client']),
    isVersion1: mostly(false, true, false),
    fate: mostly('kept', 'lost', 'another key', 'another serial', 'in both files'),
  });
  const leaf = fc.record({
    ...common,
    isCa: mostly(false, undefined, true),
    usage: mostly(undefined, USAGE.sign, USAGE.encipher, USAGE.nonRepudiation),
    purposes: mostly(undefined, ['server', 'client'], ['client'], ['any']),
    netscapeType: mostly(undefined, 0x40, 0x80),
    names: mostly([HOST], ['*.example.test'], ['*.test'], ['*.shop.example.test'], ['a.test', 'ip:7f000001']),
  });
  const host = mostly(HOST, undefined, '127.0.0.1', `a.${HOST}`);

  it('property: agrees with openssl verify', async function () {
    if (!/^OpenSSL [3-9]/.test(String(spawnSync('openssl', ['version']).stdout))) this.skip();
    this.timeout(0);
    const seen = new Set();
    const property = fc.asyncProperty(
      fc.array(authority, { minLength: 1, maxLength: 3 }),
      leaf,
      host,
      fc.boolean(),
      async (specs, leafSpec, host, isRsa) => {
        const [sent, cas] = [[], []];
        let issuer;
        for (const [depth, spec] of specs.entries()) {
          const name = `CA ${depth}`;
          const options = { ...spec, issuer, key: keyFrom(name, depth === 0 && isRsa ? 'rsa' : spec.type) };
          issuer = certificate(name, options);
          const given =
            {
              'another key': () => certificate(name, { ...options, key: keyFrom('another', spec.type) }),
              'another serial': () => certificate(name, { ...options, serial: 2 }),
            }[spec.fate]?.() ?? issuer;
          if (spec.fate !== 'lost') (depth === 0 ? cas : sent).unshift(given);
          if (spec.fate === 'in both files' && depth === 0) sent.unshift(given);
        }
        const own = certificate(HOST, { ...leafSpec, issuer, key: keyFrom(HOST, leafSpec.type) });
        cas.push(stranger);

        const cwd = folderWith({ 'ca.pem': pems(...cas), 'chain.pem': pems(own, ...sent) });
        const forHost = host
          ? ['-purpose', 'sslserver', host === '127.0.0.1' ? '-verify_ip' : '-verify_hostname', host]
          : [];
        const flags = [
          '-no-CApath',
          '-no-CAstore',
          '-CAfile',
          'ca.pem',
          '-untrusted',
          'chain.pem',
          '-attime',
          String(NOW / 1000),
        ];
        const { status, stderr } = spawnSync('openssl', ['verify', ...flags, ...forHost, 'chain.pem'], {
          cwd,
          encoding: 'utf8',
        });
        const { codes, faults } = await verified([own, ...sent], cas, host);
        const both = `${stderr}\n${JSON.stringify(faults)}`;
        assert.equal(codes.length === 0, status === 0, both);
        for (const [, number] of stderr.matchAll(/^error (\d+) at/gm)) {
          assert.ok(
            codes.some((code) => CODES[code]?.includes(Number(number)) || code === 'missing-issuer'),
            both,
          );
        }
        // OpenSSL stops at a link that it cannot make, an issuer's key usage, a start in the future and a wrong name.
        if (!codes.includes('missing-issuer') && !/^error (?:9|32|62|64) /m.test(stderr)) {
          for (const code of codes)
            assert.ok(
              CODES[code].some((number) => stderr.includes(`error ${number} at`)),
              both,
            );
        }
        for (const code of codes.length > 0 ? codes : ['none']) seen.add(code);
      },
    );
    await fc.assert(property, propertyRuns(300));
    assert.deepEqual([...seen].sort(), [...Object.keys(CODES), 'none'].sort());
  });
});
