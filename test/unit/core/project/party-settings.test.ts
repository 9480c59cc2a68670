import assert from 'node:assert/strict';
import { nearMissesIn } from '../../../../src/core/project/party-settings';
import { makeJwt } from '../../../support/tokens';

const ISSUER = 'https://login.example.test';
const token = makeJwt({ iss: `${ISSUER}/`, aud: ['orders', 'audience'] });

function missesIn(path: string, text: string) {
  const files = (async function* () {
    yield { path, read: async () => Buffer.from(text) };
  })();
  return nearMissesIn(token, files, async () => true);
}

describe("a near miss among a project's settings", () => {
  for (const [path, text, line] of [
    ['.env.local', `A=1\nAUTH0_ISSUER=${ISSUER} # prod`, 2],
    ['.env', `export JWT_ISS="${ISSUER}"`, 1],
    ['application.properties', `spring.security.oauth2.resourceserver.jwt.issuer-uri=${ISSUER}`, 1],
    ['application.yml', `jwt:\n  issuer-uri: \${ISSUER:${ISSUER}}`, 2],
    ['compose.yaml', `environment:\n  - OIDC_ISSUER=${ISSUER}`, 2],
    ['pod.yaml', `- name: JWT_ISSUER\n  value: ${ISSUER}`, 2],
    ['appsettings.json', `{\n "Jwt": { "ValidIssuer": "${ISSUER}" }\n}`, 2],
    ['auth.ts', `jwtVerify(token, key, { issuer: '${ISSUER}' });`, 1],
    ['settings.py', `JWT_ISSUERS = [\n  "x",\n  "${ISSUER}",\n]`, 3],
  ]) {
    it(`is found in ${path}`, async () => {
      const [miss, ...others] = await missesIn(path, text);
      assert.ok(
        miss.includes(`but ${path}:${line} has "${ISSUER}". They differ only by a trailing slash`),
        miss,
      );
      assert.deepEqual(others, []);
    });
  }

  it('is found for one of several audiences', async () => {
    assert.match(
      (await missesIn('a.yml', 'audiences:\n  - Orders\n'))[0],
      /aud is "orders".*a\.yml:2.*letter case/,
    );
    assert.match((await missesIn('a.yml', 'audiences: [x, Orders]'))[0], /letter case/);
  });

  for (const [what, path, text] of [
    ['a file that also has the very value', '.env', `ISSUER=${ISSUER}\nJWT_ISSUER=${ISSUER}/`],
    ['a comment', '.env', `# ISSUER=${ISSUER}`],
    ['another setting', '.env', `HOMEPAGE=${ISSUER}\nMISSION=${ISSUER}`],
    ['another issuer', '.env', 'ISSUER=https://other.example.test'],
    ['an address for discovery', '.env', `AUTH0_ISSUER_BASE_URL=${ISSUER}`],
    ['a name in code', 'a.ts', 'audience: Orders'],
    ['a name in JSON', 'a.json', '"Audience": "x"'],
  ]) {
    it(`is not seen in ${what}`, async () => assert.deepEqual(await missesIn(path, text), []));
  }
});
