import assert from 'node:assert/strict';
import { createPrivateKey, createPublicKey } from 'node:crypto';
import { readKeyInput, repairNote, unreadableForm } from '../../../../src/core/keys/key-input';
import { CERTIFICATES, CLIENT_PKCS12, privateJwk } from '../../../support/certificates';

const { key, pem } = CERTIFICATES.middle;
const input = (content, from = 'file') => ({ from, bytes: new Uint8Array(Buffer.from(content)) });

describe('a key that the user gives', () => {
  it('is a secret only if it is no key in any form', () => {
    const der = createPublicKey(key).export({ type: 'spki', format: 'der' });
    const forms = [key, pem, der, der.toString('base64'), JSON.stringify(privateJwk(key)), 'plums'];
    assert.deepEqual(
      forms.map((form) => readKeyInput(input(form)).kind),
      ['der', 'der', 'der', 'der', 'jwk', 'secret'],
    );
  });

  it('loses one final line end in a file, and none when typed', () => {
    const secrets = ['file', 'typed'].map((from) =>
      Buffer.from(readKeyInput(input('a\n\r\n', from)).bytes).toString(),
    );
    assert.deepEqual(secrets, ['a\n', 'a\n\r\n']);
  });

  it('is named where it cannot be read', () => {
    const encrypted = { type: 'pkcs8', cipher: 'aes-128-cbc', passphrase: 'x' };
    for (const format of ['pem', 'der']) {
      assert.match(
        unreadableForm(input(createPrivateKey(key).export({ ...encrypted, format }))),
        /encrypted/,
      );
    }
    assert.match(unreadableForm(input(CLIENT_PKCS12)), /PKCS#12/);
    assert.equal(unreadableForm(input(key)), undefined);
  });

  it('gets a note where Node would refuse its line ends', () => {
    const escaped = key.replaceAll('\n', '\\n');
    assert.throws(() => createPrivateKey(escaped));
    assert.match(repairNote(input(escaped)), /literal \\n/);
    assert.equal(repairNote(input(key)), undefined);
  });
});
