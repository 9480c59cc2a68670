import assert from 'node:assert/strict';
import fc from 'fast-check';
import jsonwebtoken from 'jsonwebtoken';
import { draftOf, newDraft, readDraft, timesIn } from '../../../../../src/core/formats/tokens/draft';
import { signToken } from '../../../../../src/core/formats/tokens/sign';
import { readSignedToken } from '../../../../../src/core/formats/tokens/verify';
import { propertyRuns } from '../../../../support/property';
import { makeJwt, TEST_SECRET } from '../../../../support/tokens';

const KEY = { kty: 'oct', k: Buffer.from(TEST_SECRET).toString('base64url') };
const edited = (token: string, edit = (text: string) => text) => {
  const old = readSignedToken(token);
  return signToken(readDraft(edit(draftOf(old))), KEY, old);
};

describe('a token as JSON', () => {
  it('keeps digits, order, duplicates and the bytes of an untouched part', async () => {
    const header = '{ "typ":"JWT",\n"alg":"HS256" }';
    const claims = (sub: string) =>
      `{"id":9007199254740993,"2":1.10,"e":1E400,"z":-0,"a":1,"a":2,"sub":"${sub}"}`;
    const token = await edited(makeJwt(claims('ada'), header), (text) => text.replace('ada', 'Zoë 秘'));
    assert.equal(token, makeJwt(claims('Zoë 秘'), header));
    assert.equal(jsonwebtoken.verify(token, TEST_SECRET).sub, 'Zoë 秘');
  });

  it('property: is ordinary JSON, and gives the same token back', async () => {
    const claims = fc.dictionary(fc.string(), fc.jsonValue({ maxDepth: 4 }));
    await fc.assert(
      fc.asyncProperty(claims, async (values) => {
        const token = makeJwt(JSON.stringify(values, null, 1));
        assert.deepEqual(
          JSON.parse(draftOf(readSignedToken(token))).claims,
          JSON.parse(JSON.stringify(values)),
        );
        assert.equal(await edited(token), token);
      }),
      propertyRuns(100),
    );
  });

  it('follows a changed algorithm', async () => {
    const token = await edited(makeJwt({ a: 1 }), (text) => text.replace('HS256', 'HS512'));
    assert.deepEqual(jsonwebtoken.verify(token, TEST_SECRET, { algorithms: ['HS512'] }), { a: 1 });
    assert.match(await edited(makeJwt({}), (text) => text.replace('HS256', 'none')), /\.e30\.$/);
  });

  it('names the line of a fault', () => {
    const header = '"header": {"alg": "HS256"}';
    for (const [text, message] of [
      [`{${header},\n"claims": {"a": 1\n"b": 2}}`, /^Line 3: This is not JSON: comma expected/],
      [`{${header},\n"claims": {"a": 1,}}`, /^Line 2: This is not JSON/],
      [`{${header},\n"claims": []}`, /^Line 2: "claims" must be a JSON object/],
      [`{${header}, "claims": {},\n"exp": 1}`, /^Line 2: Only one/],
      [`{${header}, "claims": {},\n"claims": {}}`, /^Line 2: Only one/],
      ['{"header": {}, "claims": {}}', /needs an "alg"/],
      ['{"header": {"alg": "HS256", "b64": false}, "claims": {}}', /cannot be made/],
      ['['.repeat(100_000), /nested/],
      ['[]', /JSON object/],
      ['', /not JSON/],
    ]) {
      assert.throws(() => readDraft(text), { message });
    }
  });

  it('begins a new token as its model does, and finds its times', () => {
    const model = readSignedToken(
      makeJwt({ iss: 'i', aud: ['a'], email: 'e' }, { alg: 'HS384', kid: 'k', x5t: 'x' }),
    );
    const text = newDraft(1_700_000_000_999, model);
    assert.deepEqual(JSON.parse(text), {
      header: { alg: 'HS384', kid: 'k' },
      claims: { iss: 'i', aud: ['a'], sub: 'test-user', iat: 1_700_000_000, exp: 2_015_576_000 },
    });
    assert.deepEqual(
      timesIn(text).map(({ name, start, end, ms }) => [name, text.slice(start, end), ms]),
      [
        ['iat', '1700000000', 1.7e12],
        ['exp', '2015576000', 2_015_576e6],
      ],
    );
  });
});
