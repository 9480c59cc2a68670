import assert from 'node:assert/strict';
import { createPrivateKey, X509Certificate } from 'node:crypto';
import { derOf, pemBlocks, pemText } from '../../../../src/core/keys/pem';
import { CERTIFICATES } from '../../../support/certificates';

const { pem, key } = CERTIFICATES.root;
const der = new X509Certificate(pem).raw;

describe('PEM', () => {
  for (const [title, text] of Object.entries({
    'as OpenSSL writes it': pem,
    'with CRLF': pem.replaceAll('\n', '\r\n'),
    'on one line': pem.replaceAll('\n', ' '),
    'in a comment': pem.replace(/^/gm, '// '),
    'in a list of strings': pem.replace(/^.+$/gm, '"$&",'),
  })) {
    it(`is read ${title}`, () => assert.deepEqual(Buffer.from(derOf(pemBlocks(text)[0])), der));
  }

  it('gives only the labels that are asked for', () => {
    assert.deepEqual(
      pemBlocks(key + pem, /CERT/).map(({ label, start }) => [label, start]),
      [['CERTIFICATE', key.length]],
    );
  });

  it('gives no bytes without an END line', () => {
    assert.equal(derOf(pemBlocks(pem.replace(/-----END.*/, ''))[0]), undefined);
  });

  it('gives the cipher and IV of an encrypted key', () => {
    const text = createPrivateKey(key).export({
      type: 'pkcs1',
      format: 'pem',
      cipher: 'aes-128-cbc',
      passphrase: 'x',
    });
    const [block] = pemBlocks(text);
    assert.deepEqual(block.encryption, { cipher: 'AES-128-CBC', iv: /CBC,(\w+)/.exec(text)[1] });
    assert.equal(derOf(block).length % 16, 0);
  });

  it('is written as OpenSSL writes it', () =>
    assert.equal(pemText('CERTIFICATE', der), new X509Certificate(pem).toString()));
});
