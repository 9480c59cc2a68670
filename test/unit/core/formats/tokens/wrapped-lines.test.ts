import assert from 'node:assert/strict';
import { generateKeyPairSync } from 'node:crypto';
import { EncryptJWT } from 'jose';
import jwt from 'jsonwebtoken';
import { withTokensJoined, wrappedTokensIn } from '../../../../../src/core/formats/tokens/wrapped-lines';

describe('a token that is wrapped over lines', () => {
  const claims = { sub: 'ada', scope: 'read write', iat: 1_700_000_000 };
  const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  const signed = [jwt.sign(claims, 'secret'), jwt.sign(claims, privateKey, { algorithm: 'RS256' })];

  it('is joined at any width, without what follows it', async () => {
    const encrypted = await new EncryptJWT(claims)
      .setProtectedHeader({ alg: 'dir', enc: 'A128GCM' })
      .encrypt(new Uint8Array(16));
    for (const token of [...signed, encrypted]) {
      for (const joint of ['\n', '\r\n', ' \\\n    ', '\n> ']) {
        for (let width = 20; width < 130; width++) {
          const wrapped = token.match(new RegExp(`.{1,${width}}`, 'g')).join(joint);
          assert.equal(withTokensJoined(`Bearer ${wrapped}\nDone\n`), `Bearer ${token}\nDone\n`, `${width}`);
        }
      }
    }
  });

  it('is not made of whole tokens that follow each other', () => {
    assert.deepEqual(wrappedTokensIn(`${signed.join('\n')}\n${signed[0]}\nnext`), []);
  });
});
