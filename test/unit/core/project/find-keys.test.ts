import assert from 'node:assert/strict';
import { createPrivateKey, createPublicKey, generateKeyPairSync } from 'node:crypto';
import jwt from 'jsonwebtoken';
import { diskTree } from '../../../../src/disk/disk-tree';
import { tokenKeyTest } from '../../../../src/core/formats/tokens/key-test';
import { verifySignature } from '../../../../src/core/formats/tokens/verify';
import { provenKey } from '../../../../src/core/keys/key-test';
import { findKeys, whereFound } from '../../../../src/core/project/find-keys';
import { keyFilesOf } from '../../../../src/core/project/key-files';
import { CERTIFICATES, privateJwk } from '../../../support/certificates';
import { treeOf } from '../../../support/stores';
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

  it('says when the time ran out', async () => {
    const token = jwt.sign({}, root.key, { algorithm: 'RS256' });
    assert.equal((await search(token, { 'k.pem': 'no key' })).isCutShort, false);
    const late = await search(token, { 'k.pem': root.key }, { keepGoing: async () => false });
    assert.deepEqual([late.where, late.isCutShort], [undefined, true]);
  });
});

describe('finding the keys of many signatures', () => {
  const keepGoing = async () => true;

  /** `make` gives each signature's line of a file, its test, and the line of its key. */
  async function triesFor(count, make, files = {}) {
    let [text, tries] = ['', 0];
    const sought = Array.from({ length: count }, (_, index) => {
      const { line, keyTest, ...rest } = make(index);
      const places = [
        { path: HOLDER, start: text.length + line.indexOf('eyJ'), end: (text += `${line}\n`).length - 3 },
      ];
      return { ...rest, places, keyTest: { ...keyTest, fits: (key) => (tries++, keyTest.fits(key)) } };
    });
    const tree = treeOf({ ...files, [HOLDER]: text });
    const { found } = await findKeys(sought, keyFilesOf(tree, [HOLDER], keepGoing), {
      toSign: true,
      keepGoing,
    });
    for (const each of sought) if (each.where) assert.equal(whereFound(found.get(each)), each.where);
    assert.equal(found.size, count);
    return tries;
  }

  const tokenLine = (index, secret, before, where) => {
    const token = jwt.sign({ index }, secret);
    return { line: `${before} '${token}';`, keyTest: tokenKeyTest(token), where };
  };
  const layouts = {
    'tokens that share a few secrets': (index) =>
      tokenLine(index, `s${index % 3}`, `jwt${index} = 'n${index}',`, `z.env:${1 + (index % 3)}`),
    'tokens that each have their secret beside them': (index) =>
      tokenLine(index, `own ${index}`, `'own ${index}',`, `${HOLDER}:${index + 1}`),
    'signers whose public keys are known'() {
      const { privateKey } = generateKeyPairSync('ed25519');
      const jwk = privateKey.export({ format: 'jwk' });
      const keyTest = { takes: 'pair', fits: async ({ x }) => x === jwk.x };
      return {
        line: privateKey.export({ type: 'pkcs8', format: 'pem' }),
        keyTest,
        publicKey: { ...jwk, d: undefined },
      };
    },
  };
  for (const [title, make] of Object.entries(layouts)) {
    it(`makes tries in proportion to the number of ${title}`, async () => {
      const files = { 'z.env': 'A_SECRET=s0\nB_SECRET=s1\nC_SECRET=s2\n' };
      const [few, many] = [await triesFor(100, make, files), await triesFor(400, make, files)];
      assert.ok(many <= few * 5, `${few} tries, then ${many}`);
    });
  }

  it('finds a key for a signature that waited behind many without one', async () => {
    const sought = Array.from({ length: 50 }, (_, index) => ({
      keyTest: tokenKeyTest(jwt.sign({}, `s${index}`)),
      places: [],
    }));
    const files = keyFilesOf(treeOf({ 'a.env': 'SECRET=s49' }), [], keepGoing);
    const { found, isCutShort } = await findKeys(sought, files, { toSign: true, keepGoing });
    assert.deepEqual([[...found.keys()], isCutShort], [[sought[49]], false]);
  });
});
