import assert from 'node:assert/strict';
import { constants, generateKeyPairSync, sign } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import jwt from 'jsonwebtoken';
import { readCases } from '../support/cases';
import { useWorkbench } from './use-workbench';

const COOKIES = readCases('tokens/session-cookies.jsonl');
const [session, old] = ['authjs.session-token', 'next-auth.session-token'].map((name) =>
  COOKIES.find(({ cookie }) => cookie === name),
);
const forRsa = readCases('tokens/jwe.jsonl').find(({ alg }) => alg === 'RSA-OAEP');
const { publicKey, privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
const named = jwt.sign({ iss: 'https://login.example.test/' }, privateKey, {
  algorithm: 'RS256',
  keyid: 'old',
});
const unsalted = jwt.sign({}, privateKey, { algorithm: 'PS256' }).replace(/(.*)\.[^.]*$/, (_, message) => {
  const options = { key: privateKey, padding: constants.RSA_PKCS1_PSS_PADDING, saltLength: 0 };
  return `${message}.${sign('sha256', Buffer.from(message), options).toString('base64url')}`;
});
const FILES = {
  '.gitignore': '.env.local\n',
  '.env.local': `JWT_ISSUER=https://login.example.test\nAUTH_SECRET="${session.secret}"\n`,
  'session.http': `GET /api/me\nCookie: ${session.cookie}=${session.token}\n`,
  'old.txt': old.token,
  'rsa.txt': forRsa.token,
  'private.pem': forRsa.key,
  'jwks.json': JSON.stringify({ keys: [{ ...publicKey.export({ format: 'jwk' }), kid: 'new' }] }),
  'named.txt': named,
  'unsalted.txt': unsalted,
};

describe('why a token is refused, and what it hides', () => {
  const workbench = useWorkbench(() => ({ files: FILES }));
  const shows = (text: RegExp) => workbench().page.locator('.view-lines', { hasText: text }).waitFor();

  async function run(file: string, command: string) {
    await workbench().runCommand('View: Close All Editors');
    await workbench().openFile(file);
    await workbench().editor.click('eyJ');
    await workbench().runCommand(`CredLens: ${command}`);
  }

  it('decrypts a session cookie from its hover, with the secret in .env.local, and writes nothing', async () => {
    const { editor, folder } = workbench();
    await workbench().openFile('session.http');
    await editor.hover('eyJ', /Encrypted JWT/);
    await editor.clickHoverLink('Decrypt…');
    await shows(/"name":\s"Zoë"/);
    await shows(/expire[sd]\s/);
    await shows(/\.env\.local:2/);
    const files = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isFile());
    const onDisk = files.map(({ name }) => [name, readFileSync(join(folder, name), 'utf8')]);
    assert.deepEqual(Object.fromEntries(onDisk), FILES);
  });

  it('asks for a secret that is not in the project, again after a wrong one', async () => {
    const { quickInput } = workbench();
    await run('old.txt', 'Decrypt…');
    await quickInput.answer(/such as AUTH_SECRET/, 'wrong');
    await quickInput.answer(/Not decrypted/, old.secret);
    await shows(/NextAuth\s4[^]*"sub":\s"user-1"/);
  });

  it('finds a private key', async () => {
    await run('rsa.txt', 'Decrypt…');
    await shows(/private\.pem:2[^]*"sub":\s"user-1"/);
  });

  it("names a near miss of the project's issuer, and a kid that is not the key's", async () => {
    const { notifications } = workbench();
    await run('named.txt', 'Verify…');
    await notifications.shown(/\.env\.local:1 has "https:\/\/login\.example\.test".*a trailing slash/);
    await notifications.shown(
      /^Match.*jwks\.json:1\. But that key's kid is "new", and the token names "old"/,
    );
  });

  it('finds the key of a signature with another salt length, and says so', async () => {
    await run('unsalted.txt', 'Verify…');
    await workbench().notifications.shown(/^No match with the key in jwks\.json:1\..*salt of 0 bytes/);
  });
});
