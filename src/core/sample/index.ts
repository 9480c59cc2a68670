import { signToken } from '../formats/tokens/sign';
import { secretJwk } from '../keys/key-test';
import { DAY, HOUR, MINUTE, SECOND } from '../time/duration';
import { base64, padded } from '../text/base64';
import { utf8Bytes } from '../text/bytes';
import { sampleChain, STORE_PASSWORD } from './certificates';

const SECRET = 'sample';
const BCRYPT_OF_CORRECT_HORSE = '$2b$10$YzXg86q4Z/qj/1oyAsMaz.uDHVRza/GLB8KHi5DzEGld4yv6rgt6G';
const BCRYPT_OF_LETMEIN = '$2b$10$lS3i30B2u7wpR1MwfKRGB.vOQLNqXoZEeelhFZgyqW0ciJu1t4Xmq';
const SCRYPT_OF_CORRECT_HORSE =
  '$scrypt$ln=17,r=8,p=1$ynmvtfbe+987h1Dq3XvvnQ$xkxKhDwZ0T9HTBjvp/nL3FSsTQf6QYaK1EZsm8myE6E';

/** Laid out as Keycloak's access tokens are. */
const SESSION_CLAIMS = {
  jti: '5d1c7e84-0b6f-4a39-8c52-e97f3a1b6d20',
  iss: 'https://login.example.com/realms/shop',
  aud: ['orders-api', 'billing-api'],
  sub: '7f3a9c52-1d4e-4b8a-9e60-2c5d8f1b3a47',
  typ: 'Bearer',
  azp: 'storefront',
  sid: 'c81d4e2e-bcf2-41e6-869b-7df92533d2db',
  acr: '1',
  'allowed-origins': ['https://shop.example.com'],
  realm_access: { roles: ['support-agent', 'offline_access'] },
  resource_access: { 'orders-api': { roles: ['refund'] } },
  scope: 'openid profile email orders.read orders.write',
  email_verified: true,
  name: 'Demo User',
  preferred_username: 'demo',
  email: 'demo@example.com',
};

export const TOUR = 'tour.yaml';

/** By path. The tour works without the other files. */
export type SampleFiles = { [TOUR]: string } & Record<string, string | Uint8Array>;

/** Files to try CredLens on. All is made now, so that a token is counting down and the chain is due. */
export async function sampleFiles(now: number): Promise<SampleFiles> {
  const at = (offsetMs: number): number => Math.floor((now + offsetMs) / SECOND);
  const token = (sub: string, from: number, to: number): Promise<string> =>
    signed({ sub, iat: at(from), exp: at(to) });
  const session = await signed({ iat: at(-18 * MINUTE), exp: at(42 * MINUTE), ...SESSION_CLAIMS });
  const { chain, serverKey, authorityKey, trustStore } = await sampleChain(now);
  const block = (pem: string): string => `|\n${pem.replace(/^/gm, '    ')}`;

  const tour = `# Hover a token. Both are signed with the secret "${SECRET}".
tokens:
  session: ${session}
  deploy: ${await token('ci', -400 * DAY, -35 * DAY)}

# Hover a hash, then click Verify. The password is "correct horse".
users:
  admin: '${BCRYPT_OF_CORRECT_HORSE}'
  guest: '${SCRYPT_OF_CORRECT_HORSE}'

# Select this password, right-click, and choose Hash Selection.
new_user: 'tr0ub4dor'

# This link was signed for a day. Hover it to see what can end it sooner.
report: ${signedUrl(now - 2 * HOUR)}

# Decoded claims count down too.
claims:
  sub: demo
  iat: ${at(-10 * DAY)}
  exp: ${at(80 * DAY)}

# This chain ends in twelve days. Hover it, and click Verify or Renew. The store's password is "${STORE_PASSWORD}".
tls:
  truststore.jks: ${padded(base64.encode(trustStore))}
  server.pem: ${block(chain)}
  server.key: ${block(serverKey)}
  ca.key: ${block(authorityKey)}
`;
  const compose = `services:
  app:
    image: example
    environment:
      # The password is "letmein", yet the login fails. Hover the hash to see why.
      - ADMIN_HASH=${BCRYPT_OF_LETMEIN}
`;
  const test = `// This passes today and fails in nine days. Scan Workspace finds it with the file closed.
const token = '${await token('tester', -356 * DAY, 9 * DAY)}';
`;
  return {
    [TOUR]: tour,
    'compose.yaml': compose,
    'api.test.js': test,
    'tls/server.pem': `${chain}\n`,
    'tls/server.key': `${serverKey}\n`,
    'tls/ca.key': `${authorityKey}\n`,
    'tls/truststore.jks': trustStore,
  };
}

/** Shaped as S3's, with made-up credentials. */
function signedUrl(signedAt: number): string {
  const date = new Date(signedAt).toISOString().replace(/[-:]|\.\d+/g, '');
  const query = Object.entries({
    Algorithm: 'AWS4-HMAC-SHA256',
    Credential: `EXAMPLE/${date.slice(0, 8)}/eu-west-1/s3/aws4_request`,
    Date: date,
    Expires: DAY / SECOND,
    'Security-Token': 'example',
    SignedHeaders: 'host',
    Signature: '0123456789abcdef'.repeat(4),
  }).map(([name, value]) => `X-Amz-${name}=${encodeURIComponent(value)}`);
  return `https://files.example.com/report.pdf?${query.join('&')}`;
}

function signed(claims: object): Promise<string> {
  const content = {
    header: '{"alg":"HS256","typ":"JWT"}',
    claims: JSON.stringify(claims),
    algorithm: 'HS256',
  };
  return signToken(content, secretJwk(utf8Bytes(SECRET)));
}
