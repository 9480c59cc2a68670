import assert from 'node:assert/strict';
import { createPrivateKey, createPublicKey } from 'node:crypto';
import jwt from 'jsonwebtoken';
import { diskTree } from '../../../../src/cli/scan/disk-tree';
import { tokenKeyTest } from '../../../../src/core/formats/tokens/key-test';
import { verifySignature } from '../../../../src/core/formats/tokens/verify';
import { provenKey } from '../../../../src/core/keys/key-test';
import { findKeys, whereFound } from '../../../../src/core/project/find-keys';
import { keyFilesOf } from '../../../../src/core/project/key-files';
import { CERTIFICATES, privateJwk } from '../../../support/certificates';
import { ENCODERS, folderWith } from '../../cli/support';

const HOLDER = 'test/auth.js';
const SECRET = 'Zq-9 plums#4';
const WORD = 'Zq-9_plums';
const BYTES = Buffer.from('ff00e1d2c3b4a5968778695a4b3c2d1e', 'hex');
const { root, middle, ed25519, p521, 'pss-key': pss } = CERTIFICATES;

async function search(token, files, { toSign = true, keepGoing = async () => true } = {}) {
  const text = `${files[HOLDER] ?? ''}const t = '${token}';\n`;
  const tree = diskTree(folderWith({ ...files, [HOLDER]: text }));
  const start = text.indexOf(token);
  const sought = {
    keyTest: tokenKeyTest(token),
    places: [{ path: HOLDER, start, end: start + token.length }],
  };
  const result = await findKeys([sought], keyFilesOf(tree, [HOLDER], keepGoing), { toSign, keepGoing });
  const key = result.found.get(sought);
  if (key) assert.equal((await verifySignature(token, provenKey(key.jwk))).valid, true);
  return { ...result, where: key && whereFound(key) };
}

const base64 = (content) => Buffer.from(content).toString('base64');
const exported = (pem, type, format = 'pem') => createPrivateKey(pem).export({ type, format });
const lines = (pem) => pem.trim().split('\n');

describe('finding a key', () => {
  const secrets = [
    ['a literal near the token', HOLDER, `const x = 1;\nconst s = '${SECRET}';\n\n`, SECRET, ':2'],
    ['a comment', HOLDER, `// made with ${WORD}\n`, WORD, ':1'],
    ['a literal with escapes', HOLDER, `f("a\\"b\\\\c");\n`, 'a"b\\c', ':1'],
    ['a .env file', '.env', `A=1\nJWT_SECRET=${SECRET}\n`, SECRET, ':2'],
    ['a value before a comment', 'a.env', `export JWT_SECRET=${WORD} # dev\r\n`, WORD, ':1'],
    ['UTF-16', 'a.ini', ENCODERS['UTF-16LE with a mark'](`secret = ${SECRET}`), SECRET, ':1'],
    ['nested JSON', 'a/appsettings.json', `{\n"Jwt": {\n"Key": "${SECRET}"\n}}`, SECRET, ':3'],
    ['minified JSON', 'a.json', JSON.stringify({ a: 'x'.repeat(999), jwtSecret: SECRET }), SECRET, ':1'],
    ['a default of Spring', 'app.yml', `jwt:\n  secret: \${JWT_SECRET:${WORD}}\n`, WORD, ':2'],
    ['a default in code', 'src/a.js', `const s = process.env.JWT_SECRET ||\n  '${SECRET}';`, SECRET, ':2'],
    ['a call', 'src/a.py', `jwt.decode(token, "${SECRET}")`, SECRET, ':1'],
    ['a Compose list', 'compose.yml', `env:\n  - JWT_SECRET=${WORD}\n`, WORD, ':2'],
    ['a name and a value', 'pod.yaml', `- name: JWT_SECRET\n  value: ${WORD}\n`, WORD, ':2'],
    ['a Dockerfile', 'Dockerfile', `ENV JWT_SECRET ${WORD}\n`, WORD, ':1'],
    ['XML', 'web.config', `<add key="JwtSecret" value="${SECRET}"/>`, SECRET, ':1'],
    ['an element', 'pom.xml', `<jwt.secret>${SECRET}</jwt.secret>`, SECRET, ':1'],
    ['base64', 'a.properties', `jwt.secret=${base64(BYTES)}`, BYTES, ':1, decoded from base64'],
    ['hex', 'a.toml', `hmac = "${BYTES.toString('hex')}"`, BYTES, ':1, decoded from hex'],
    ['the base64 of Laravel', '.env', `APP_KEY=base64:${base64(BYTES)}`, BYTES, ':1, decoded from base64'],
    ['hex after 0x', 'a.toml', `hmac = "0x${BYTES.toString('hex')}"`, BYTES, ':1, decoded from hex'],
    ['joined literals', 'A.java', 'String SECRET =\r\n  "a b"\r\n  + "c-d"\r\n  + "e";', 'a bc-de', ':2'],
    ['joined literals nearby', HOLDER, `const s = 'a b' +\n  'c-d';\n`, 'a bc-d', ':1'],
    ['a file of its own', 'jwt.secret', `${SECRET}\n`, SECRET, ':1'],
    ['a binary file', 'hs256.key', BYTES, BYTES, ''],
    ['a JWK', 'a.json', JSON.stringify({ kty: 'oct', k: BYTES.toString('base64url') }), BYTES, ':1'],
  ];
  for (const [title, path, content, secret, place] of secrets) {
    it(`finds a secret in ${title}`, async () => {
      const token = jwt.sign({}, secret, { algorithm: 'HS384' });
      assert.equal((await search(token, { 'decoy.env': 'SECRET=no', [path]: content })).where, path + place);
    });
  }

  const quoted = (pem, glue) =>
    lines(pem)
      .map((line) => `"${line}\\n"`)
      .join(glue);
  const jwk = privateJwk(root.key);
  const pairs = [
    ['PKCS#8', 'RS256', root.key, 'k.pem', root.key],
    ['PKCS#1', 'PS512', root.key, 'k', exported(root.key, 'pkcs1')],
    ['SEC1', 'ES256', middle.key, 'k.txt', exported(middle.key, 'sec1')],
    ['SEC1 in DER', 'ES512', p521.key, 'k.bin', exported(p521.key, 'sec1', 'der')],
    ['an RSA-PSS key', 'PS256', pss.key, 'k.pem', pss.key],
    ['a JSON string', 'RS256', root.key, 'k.json', JSON.stringify({ k: root.key }).replaceAll('/', '\\/')],
    ['joined literals', 'RS256', root.key, 'K.java', `String k = ${quoted(root.key, ' +\n      ')};`],
    ['adjacent literals', 'ES256', middle.key, 'k.py', `k = (${quoted(middle.key, '\n  ')})`],
    ['a YAML block', 'ES256', middle.key, 'k.yml', `k: |\n  ${lines(middle.key).join('\n  ')}\n`],
    ['a Kubernetes Secret', 'RS256', root.key, 's.yml', `data:\n  tls.key: ${base64(root.key)}\n`],
    ['bare base64', 'RS256', root.key, 'K.cs', `var k = "${base64(exported(root.key, 'pkcs8', 'der'))}";`],
    ['a JWKS', 'RS256', root.key, 'k.json', JSON.stringify({ keys: [privateJwk(p521.key), jwk] }, null, 2)],
    ['a JWK in source', 'RS256', root.key, 'k.js', JSON.stringify(jwk).replace(/"(\w+)":/g, '$1: ')],
    ['a JWK in a string', 'RS256', root.key, 'k.json', JSON.stringify({ key: JSON.stringify(jwk) })],
  ];
  for (const [title, algorithm, key, path, content] of pairs) {
    it(`finds a private key as ${title}`, async () => {
      const files = { 'a.pem': ed25519.key + CERTIFICATES.namesake.key + root.pem, [path]: content };
      const { where } = await search(jwt.sign({}, key, { algorithm }), files);
      assert.equal(where?.split(':')[0], path);
    });
  }

  it('takes a public key or a certificate to verify, but not to sign', async () => {
    const token = jwt.sign({}, pss.key, { algorithm: 'PS256' });
    for (const content of [pss.pem, createPublicKey(pss.key).export({ type: 'spki', format: 'pem' })]) {
      assert.equal((await search(token, { 'p.pem': content }, { toSign: false })).where, 'p.pem:2');
      assert.equal((await search(token, { 'p.pem': content })).where, undefined);
    }
  });

  it('reads a key file that Git ignores, but no dependency and no word list', async () => {
    const token = jwt.sign({}, root.key, { algorithm: 'RS256' });
    assert.equal((await search(token, { '.gitignore': 'k/', 'k/a.key': root.key })).where, 'k/a.key:2');
    assert.equal((await search(token, { 'node_modules/x/a.key': root.key })).where, undefined);
    assert.equal((await search(jwt.sign({}, 'secret'), {})).where, undefined);
  });

  it('never takes a public key for a secret', async () => {
    const der = createPublicKey(middle.key).export({ type: 'spki', format: 'der' });
    const token = jwt.sign({}, base64(der));
    assert.equal((await search(token, { '.env': `JWT_KEY=${base64(der)}` })).where, undefined);
  });

  it('names an encrypted key, and says when the time ran out', async () => {
    const token = jwt.sign({}, root.key, { algorithm: 'RS256' });
    const options = { type: 'pkcs8', format: 'pem', cipher: 'aes-128-cbc', passphrase: 'x' };
    const locked = await search(token, { 'k.pem': createPrivateKey(root.key).export(options) });
    assert.deepEqual([locked.encrypted, locked.isCutShort], [['k.pem'], false]);
    const late = await search(token, { 'k.pem': root.key }, { keepGoing: async () => false });
    assert.deepEqual([late.where, late.isCutShort], [undefined, true]);
  });
});
