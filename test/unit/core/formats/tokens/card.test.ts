import assert from 'node:assert/strict';
import { PROVIDERS, providerToken } from '../../../../support/providers';
import { onlyOneIn } from '../../../../support/expiring';
import { makeJwt } from '../../../../support/tokens';

const END = 1_700_000_000;
const FILLER = { a: 1, b: 2, c: 3, d: 4, e: 5, f: 6, g: 7 };

function shownOf(token: string) {
  const { rows, excerpt } = onlyOneIn(token).details;
  const leading = rows.filter(({ detail }) => !detail);
  return { rows: Object.fromEntries(leading.map(({ label, value }) => [label, value])), excerpt };
}

describe('the claims of a token in a hover', () => {
  for (const [name, { claims, sought }] of Object.entries(PROVIDERS)) {
    it(`lead with what a person seeks in the layout of ${name}, and none is lost`, () => {
      const { rows, excerpt } = shownOf(providerToken(name, END - 3600, END));
      const firstSix = Object.entries(rows).slice(0, 6).flat().join(' ');
      assert.deepEqual(
        sought.filter((fact) => !firstSix.includes(fact)),
        [],
      );

      const told =
        /email|roles?|groups|^(?:sub|iss|aud|scope|scp|permissions|azp|appid|client_id|cid|upn|username|actor|workflow|re(?:alm|source)_access)$/;
      const lost = Object.keys(claims(0, 0)).filter(
        (claim) => !excerpt.includes(`"${claim}":`) && !told.test(claim),
      );
      assert.deepEqual(lost, []);
      assert.doesNotMatch(excerpt, /"(?:sub|iss|aud|scope)":/);
    });
  }

  it('stand as written where they are few', () => {
    const { rows, excerpt } = shownOf(makeJwt({ sub: 'ada', admin: true, exp: END }));
    assert.deepEqual(rows, {});
    assert.deepEqual(excerpt.split('\n'), [
      '{ "sub": "ada", // subject',
      '  "admin": true,',
      '  "exp": 1700000000 } // expires',
      '{"alg": "HS256"} // header',
    ]);
  });

  it('take no role from what the user can edit, and no issuer from a namespace', () => {
    const claims = { user_metadata: { role: 'admin' }, 'https://a.test/iss': 'other', ...FILLER };
    assert.deepEqual(shownOf(makeJwt(claims)).rows, {});
  });

  it('know the long names of .NET, and say when Entra left the groups out', () => {
    const claims = {
      'http://schemas.xmlsoap.org/ws/2005/05/identity/claims/nameidentifier': '42',
      'http://schemas.microsoft.com/ws/2008/06/identity/claims/role': ['Admin', 'User'],
      _claim_names: { groups: 'src1' },
    };
    const { Subject, Roles, Groups } = shownOf(makeJwt({ ...claims, ...FILLER })).rows;
    assert.deepEqual([Subject, Roles], ['42', 'Admin, User']);
    assert.match(Groups, /too many/);
  });

  it('keep a long number exact, and show a claim of an odd shape or a duplicate as written', () => {
    const json = `{"iss":"first","sub":9007199254740993,"roles":[{"id":1}],"iss":"last",${JSON.stringify(FILLER).slice(1)}`;
    const { rows, excerpt } = shownOf(makeJwt(json));
    assert.deepEqual(rows, { Subject: '9007199254740993', Issuer: 'last' });
    assert.match(excerpt, /"iss": "first".*"roles": \[\{"id": 1\}\]/s);
  });

  it('stop at a hundred, and say how many are left', () => {
    const claims = Object.fromEntries(Array.from({ length: 130 }, (_, index) => [`c${index}`, index]));
    assert.match(shownOf(makeJwt(claims)).excerpt, /"c99": 99,\n\} \/\/ and 30 more/);
  });
});
