import assert from 'node:assert/strict';
import { createHash, createPrivateKey, generateKeyPairSync, X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { connect, createServer } from 'node:tls';
import {
  CERTIFICATES,
  chainEndingIn,
  CLIENT_PKCS12,
  derOf,
  endOf,
  TRUSTED_ROOT,
} from '../../support/certificates';
import { makeJwt } from '../../support/tokens';
import { contentsOf, read, renew, renewJson, TEN_YEARS } from './renewing';
import { folderWith } from './support';

const { root, middle, server, client, namesake } = CERTIFICATES;
const KEYS = { 'keys/root.key': root.key, 'keys/middle.key': middle.key };
const base64 = (content) => Buffer.from(content).toString('base64');
const lines = (pem) => pem.trim().split('\n');
const isRenewed = (pem) => Math.abs(endOf(pem) - Date.now() - TEN_YEARS * 1000) < 300_000;

async function handshake(chain: string, ca: string) {
  const listener = createServer({ cert: chain, key: server.key }, (socket) => socket.end());
  await once(listener.listen(0, '127.0.0.1'), 'listening');
  const socket = connect({ host: '127.0.0.1', port: listener.address().port, ca });
  try {
    await once(socket, 'secureConnect');
  } finally {
    socket.destroy();
    listener.close();
  }
}

describe('credlens renew, on certificates', () => {
  it('renews a chain, with which a TLS handshake then succeeds', async () => {
    await assert.rejects(handshake(server.pem + middle.pem, root.pem), { code: 'CERT_HAS_EXPIRED' });
    const folder = folderWith({ ...KEYS, 'chain.pem': server.pem + middle.pem, 'ca.pem': root.pem });
    assert.equal(renew(folder, '--expired', '--write').status, 0);
    await handshake(read(folder, 'chain.pem'), read(folder, 'ca.pem'));
  });

  // From 2050 on a date is two bytes longer, so every base64 value grows.
  for (const lifetime of ['10y', '90y']) {
    it(`writes each copy as it was written, for ${lifetime}`, () => {
      const files = (leaf, issuer) => ({
        ...KEYS,
        'leaf.pem': leaf,
        'issuer.pem': issuer,
        'crlf.pem': `Subject: x\n${leaf}${server.key}`.replaceAll('\n', '\r\n'),
        'leaf.der': derOf(leaf).toString('latin1'),
        'a.json': JSON.stringify({ pem: leaf, x5c: [base64(derOf(leaf))] }).replaceAll('/', '\\/'),
        'A.java': `s = ${lines(leaf)
          .map((line) => `"${line}\\n"`)
          .join(' +\n    ')};`,
        'a.py': `s = (${lines(leaf)
          .map((line) => `b"${line}\\n"`)
          .join('\n    ')})`,
        'list.js': `[${lines(leaf)
          .map((line) => `'${line}'`)
          .join(',\n  ')}]`,
        'comment.go': lines(leaf)
          .map((line) => `// ${line}\n`)
          .join(''),
        'block.yaml': `ca: |\n  ${lines(leaf).join('\n  ')}\nnext: 1\n`,
        'folded.yaml': `ca: >\n  ${lines(leaf).join('\n  ')}\nnext: 1\n`,
        'secret.yaml': `data:\n  tls.crt: ${base64(leaf + issuer)}\n`,
        'wrapped.b64': base64(leaf + issuer).replace(/.{76}(?=.)/g, '$&\n'),
        'header.txt': `X-Client-Cert: ${encodeURIComponent(leaf)}\n`,
        'metadata.xml': `<X509Certificate>${lines(leaf).slice(1, -1).join('&#13;\n')}</X509Certificate>`,
      });
      const asBytes = ([path, text]) => [path, Buffer.from(text, 'latin1')];
      const folder = folderWith(Object.fromEntries(Object.entries(files(client.pem, root.pem)).map(asBytes)));
      const { status, stdout } = renew(folder, '--expired', '--for', lifetime, '--write');
      assert.equal(status, 0, stdout);
      const [leaf, issuer] = ['leaf.pem', 'issuer.pem'].map(
        (path) => new X509Certificate(read(folder, path)),
      );
      assert.ok(leaf.verify(issuer.publicKey) && Date.parse(leaf.validTo) > Date.now());
      assert.deepEqual(contentsOf(folder), files(leaf.toString(), issuer.toString()));
    });
  }

  it('mends the thumbprints beside an x5c, and the dates of a listing', () => {
    const files = (pem) => {
      const { raw, validFrom, validTo } = new X509Certificate(pem);
      const digest = (name, der = raw) => createHash(name).update(der).digest('base64url');
      const key = { x5t: digest('sha1'), x5c: [base64(raw)], 'x5t#S256': digest('sha256') };
      return {
        ...KEYS,
        'jwks.json': JSON.stringify([key, { x5t: digest('sha1', derOf(root.pem)) }], null, 2),
        'listed.pem': `Validity\n    Not Before: ${validFrom}\n    Not After : ${validTo}\nSubject: x\n${pem}`,
      };
    };
    const folder = folderWith(files(root.pem));
    assert.equal(renew(folder, '--expired', '--from-now', '--write').status, 0);
    const renewed = read(folder, 'listed.pem').replace(/^[^-]*/, '');
    assert.ok(isRenewed(renewed));
    assert.deepEqual(contentsOf(folder), files(renewed));
  });

  it('keeps the trust settings that follow a certificate', () => {
    const folder = folderWith({ ...KEYS, 'a.pem': TRUSTED_ROOT });
    assert.equal(renew(folder, '--expired', '--write').status, 0);
    const trust = (pem) =>
      Buffer.from(lines(pem).slice(1, -1).join(''), 'base64').subarray(derOf(root.pem).length);
    assert.ok(isRenewed(read(folder, 'a.pem')) && trust(TRUSTED_ROOT).length > 0);
    assert.deepEqual(trust(read(folder, 'a.pem')), trust(TRUSTED_ROOT));
  });

  it('renews the issuers that would end sooner, wherever they stand, and no others', async () => {
    const chain = await chainEndingIn({ server: 5, middle: 9000, root: 400, client: 400 });
    const files = { ...KEYS, 'in/a.pem': chain.server, 'b.pem': chain.middle, 'c.pem': chain.root };
    const others = { 'd.pem': chain.client, 'e.pem': namesake.pem + namesake.key, 'b.pem': chain.middle };
    const folder = folderWith({ ...files, ...others });
    const { status, credentials } = renewJson(folder, 'in', '--write');
    assert.deepEqual([status, credentials.map(({ asIssuer }) => asIssuer)], [0, [false, true]]);
    assert.ok(isRenewed(read(folder, 'in/a.pem')) && isRenewed(read(folder, 'c.pem')));
    for (const [path, content] of Object.entries(others)) assert.equal(read(folder, path), content);
  });

  it('names an issuer whose key is missing, and leaves the issuers of what it cannot renew', async () => {
    const chain = await chainEndingIn({ server: 5, middle: 400, root: 400 });
    const files = { 'a.pem': chain.server, 'b.pem': chain.middle, 'c.pem': chain.root };
    const offline = renew(folderWith({ ...files, k: middle.key }), '--write');
    assert.match(
      offline.stdout,
      /Test Intermediate.*an issuer that would end sooner\n +Not renewed.*Test Root/,
    );
    assert.equal(offline.status, 0);

    const folder = folderWith({ ...files, k: root.key });
    assert.equal(renew(folder, '--write').status, 1);
    assert.deepEqual(contentsOf(folder), { ...files, k: root.key });
  });

  it('names what is wrong with a --key, for each certificate', () => {
    const pkcs8 = { type: 'pkcs8', format: 'pem' };
    const keys = folderWith({
      encrypted: createPrivateKey(root.key).export({ ...pkcs8, cipher: 'aes-128-cbc', passphrase: 'x' }),
      store: CLIENT_PKCS12,
      brainpool: generateKeyPairSync('ec', { namedCurve: 'brainpoolP256r1' }).privateKey.export(pkcs8),
      other: namesake.key,
      text: 'hello',
    });
    const folder = folderWith({ 'a.pem': client.pem, 'b.pem': middle.pem });
    for (const [name, reason] of Object.entries({
      encrypted: /no private key that a known password opens.*CREDLENS_STORE_PASSWORDS/,
      store: /did not sign the certificate/,
      brainpool: /none of RSA, P-256/,
      other: /did not sign the certificate/,
      text: /no key in PEM, DER or JWK/,
    })) {
      const { status, credentials } = renewJson(folder, '--expired', '--key', join(keys, name));
      assert.deepEqual([status, credentials.length], [1, 2]);
      for (const each of credentials) assert.match(each.reason, reason);
    }
  });

  it('names the copies in signed documents, and does not touch them', () => {
    const bare = `<ds:X509Certificate>${base64(derOf(client.pem))}</ds:X509Certificate>`;
    const signature = (info) =>
      `<ds:Signature><ds:SignatureValue>AA==</ds:SignatureValue>${info}</ds:Signature>`;
    const metadata = `<md:EntityDescriptor>${signature('')}\n<md:Key>${bare}</md:Key></md:EntityDescriptor>`;
    const sealed = {
      'metadata.xml': metadata,
      'posted.txt': `SAMLResponse=${base64(metadata)}`,
      'response.xml': `<Response>${signature(bare)}</Response>`,
      'x5c.jwt': makeJwt({ exp: 99_999_999_99 }, { alg: 'HS256', x5c: [base64(derOf(client.pem))] }),
    };
    const folder = folderWith({ ...KEYS, ...sealed, 'a.pem': client.pem });
    const { status, credentials } = renewJson(folder, '--expired', '--write');
    assert.equal(status, 1);
    assert.ok(isRenewed(read(folder, 'a.pem')));
    assert.deepEqual(credentials[0].left.map(({ file }) => file).sort(), Object.keys(sealed));
    for (const { reason } of credentials[0].left) assert.match(reason, /^inside a signed doc/);
    for (const [path, content] of Object.entries(sealed)) {
      assert.deepEqual(readFileSync(join(folder, path)), Buffer.from(content));
    }
  });
});
