import assert from 'node:assert/strict';
import { verifySync } from '@node-rs/argon2';
import nativeBcrypt from 'bcrypt';
import { createHash } from '../../../../../../src/core/formats/hashes/jobs/create-hash';
import { InputError } from '../../../../../../src/core/input-error';
import { bytes } from '../../../../../support/passwords';

const bcryptOf = (password, parameters = {}) =>
  createHash({ scheme: 'bcrypt', parameters: { cost: 4, ...parameters }, password });

describe('createHash', () => {
  it('makes hashes that native libraries accept, each with its own salt', async () => {
    for (const password of [bytes('pässword'), bytes('pässword', 'latin1'), bytes('')]) {
      const hash = await bcryptOf(password);
      assert.ok(nativeBcrypt.compareSync(Buffer.from(password), hash));
      assert.notEqual(await bcryptOf(password), hash);
    }
    assert.ok(
      verifySync(await createHash({ scheme: 'argon2id', parameters: { m: 64 }, password: bytes('é') }), 'é'),
    );
  });

  it('refuses a password that bcrypt would cut, unless lengthCheck allows it', async () => {
    const long = 'x'.repeat(73);
    await assert.rejects(bcryptOf(bytes(long)), InputError);
    await assert.rejects(bcryptOf(bytes('a\0b')), InputError);
    for (const lengthCheck of ['warn', 'ignore']) {
      assert.ok(nativeBcrypt.compareSync(long, await bcryptOf(bytes(long), { lengthCheck })));
    }
  });
});
