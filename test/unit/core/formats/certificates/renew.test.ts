import assert from 'node:assert/strict';
import { X509Certificate } from 'node:crypto';
import { renewCertificate } from '../../../../../src/core/formats/certificates/renew';
import { jwkOf, pemKeys } from '../../../../../src/core/keys/der-keys';
import { CERTIFICATES, derOf, endOf, privateJwk } from '../../../../support/certificates';

const { root, middle, server, ed448 } = CERTIFICATES;
const END = Date.UTC(2040, 4, 6, 7, 8, 9);

describe('renewing a certificate', () => {
  for (const name of [
    'root',
    'rsa-sha1',
    'rsa-sha512',
    'pss-padding',
    'pss-key',
    'p384',
    'p521',
    'ed25519',
  ]) {
    it(`signs ${name} so that OpenSSL accepts it, and changes only its end`, async () => {
      const { pem, key } = CERTIFICATES[name];
      const old = new X509Certificate(pem);
      const renewed = new X509Certificate(await renewCertificate(old.raw, END, await jwkOf(pemKeys(key)[0])));
      assert.ok(renewed.verify(old.publicKey));
      assert.equal(Date.parse(renewed.validTo), END);

      const body = (der) => der.subarray(4, 4 + (der[5] === 0x82 ? 4 + der.readUInt16BE(6) : 3 + der[6]));
      const expected = body(old.raw).toString('latin1').replace('210101000000Z', '400506070809Z');
      assert.equal(body(renewed.raw).toString('latin1'), expected);
    });
  }

  it('writes an end from 2050 on with its century', async () => {
    for (const end of [Date.UTC(2049, 11, 31, 23, 59, 59), Date.UTC(2050, 0, 1)]) {
      const renewed = await renewCertificate(derOf(server.pem), end, privateJwk(middle.key));
      assert.equal(endOf(renewed), end);
      assert.ok(new X509Certificate(renewed).verify(new X509Certificate(middle.pem).publicKey));
    }
  });

  it('refuses, and says why', async () => {
    const renew = (pem, key, end = END) => renewCertificate(derOf(pem), end, key);
    await assert.rejects(renew(server.pem, privateJwk(server.key)), /key of its issuer/);
    await assert.rejects(renew(root.pem, { ...privateJwk(root.key), d: undefined }), /needs the private one/);
    await assert.rejects(renew(ed448.pem, privateJwk(ed448.key)), /signed with Ed448/);
    await assert.rejects(renew(root.pem, privateJwk(root.key), Date.UTC(2019, 0)), /before it starts/);
    await assert.rejects(renew(root.pem, privateJwk(root.key), Date.UTC(10000, 0)), /year 9999/);
  });
});
