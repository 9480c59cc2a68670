import assert from 'node:assert/strict';
import fc from 'fast-check';
import { jwkFindings } from '../../../../../src/core/formats/tokens/jwk';
import { propertyRuns } from '../../../../support/property';

describe('the card of a JWK', () => {
  it('property: it is made whatever the members hold, and shows no private or unknown one', () => {
    const value = fc.oneof(fc.jsonValue(), fc.constantFrom({ toString: 1 }, 'P-256', 'ES256', 'AQAB'));
    const members = fc.dictionary(
      fc.constantFrom('crv', 'alg', 'use', 'kid', 'key_ops', 'x5c', 'n', 'e', 'x', 'y'),
      value,
    );
    const hidden = fc.constantFrom('d', 'p', 'q', 'dp', 'dq', 'qi', 'oth', 'k', 'priv', 'seed');
    const property = fc.property(
      fc.constantFrom('RSA', 'EC', 'OKP', 'oct', 'AKP'),
      members,
      hidden,
      (kty, rest, name) => {
        const [{ credential }] = jwkFindings(JSON.stringify({ ...rest, kty, [name]: 'hiddenhidden' }));
        assert.doesNotMatch(JSON.stringify(credential.kind.card(credential)), /hidden/);
      },
    );
    fc.assert(property, propertyRuns(300));
  });
});
