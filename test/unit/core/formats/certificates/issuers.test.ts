import assert from 'node:assert/strict';
import { Issuers } from '../../../../../src/core/formats/certificates/issuers';
import { CERTIFICATES, derOf } from '../../../../support/certificates';

const der = (name) => derOf(CERTIFICATES[name].pem);
const issuersOf = async (name, among) => (await new Issuers(among, der).of(der(name))).issuers;

describe('the issuers of a certificate', () => {
  it('are told from others of the same name', async () => {
    assert.deepEqual(await issuersOf('middle', ['namesake', 'root', 'server']), ['root']);
    assert.deepEqual(await issuersOf('middle', ['namesake']), []);
  });

  it('include a root itself, and every certificate of the same name and key', async () => {
    assert.deepEqual(await issuersOf('root', ['namesake', 'root', 'root']), ['root', 'root']);
  });
});
