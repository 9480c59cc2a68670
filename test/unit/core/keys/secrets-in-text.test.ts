import assert from 'node:assert/strict';
import { nearbyPasswords } from '../../../../src/core/keys/secrets-in-text';
import { BCRYPT } from '../../../support/specimens';

function candidates(template) {
  const text = template.replace('§', () => BCRYPT);
  const start = text.indexOf(BCRYPT);
  return nearbyPasswords(text, { start, end: start + BCRYPT.length }).map((each) =>
    text.slice(each.start, each.end),
  );
}

describe('nearby passwords', () => {
  const cases = {
    "'password' => '§', // secret": 'secret',
    '# the password is hunter2\nhash: §': 'hunter2',
    'hash: § # correct horse battery': 'correct horse battery',
    '{"user": "a", "plain": "p@ss, word", "hash": "§"}': 'p@ss, word',
    'password: two words\nhash: §\n': 'two words',
    "-- admin / Adm1n!\nINSERT INTO u VALUES ('admin', '§');": 'Adm1n!',
    "/* bcrypt('abc123') */ '§'": 'abc123',
    '<plain>s3cret</plain><hash>§</hash>': 's3cret',
  };
  for (const [text, password] of Object.entries(cases)) {
    it(`include ${password} among the first of ${JSON.stringify(text)}`, () => {
      assert.ok(candidates(text).slice(0, 6).includes(password), candidates(text).join('|'));
    });
  }

  it('are only what the text holds, and never the hash', () => {
    assert.deepEqual(candidates('"§"'), []);
  });
});
