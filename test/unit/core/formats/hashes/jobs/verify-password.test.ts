import assert from 'node:assert/strict';
import { pbkdf2Sync, scryptSync } from 'node:crypto';
import nativeBcrypt from 'bcrypt';
import { verifyPassword } from '../../../../../../src/core/formats/hashes/jobs/verify-password';
import { InputError } from '../../../../../../src/core/input-error';
import { readCases } from '../../../../../support/cases';
import { bytes, passwordOf } from '../../../../../support/passwords';

const hashOf = (password, minor: 'a' | 'b' = 'b') =>
  nativeBcrypt.hashSync(password, nativeBcrypt.genSaltSync(4, minor));

async function notesOf(hash, password) {
  const { match, notes } = await verifyPassword({ hash, password });
  assert.ok(match);
  return notes.join('\n');
}

describe('verifyPassword', () => {
  it('reads the dialects of Ory Kratos: N after ln, and l in bits', async () => {
    const salt = Buffer.from('twelve bytes');
    const fields = (digest) => `${salt.toString('base64')}$${digest.toString('base64')}`;
    for (const hash of [
      `$scrypt$ln=512,r=8,p=1$${fields(scryptSync('pw', salt, 32, { N: 512 }))}`,
      `$pbkdf2-sha256$i=10,l=256$${fields(pbkdf2Sync('pw', salt, 10, 32, 'sha256'))}`,
    ]) {
      assert.ok((await verifyPassword({ hash, password: bytes('pw') })).match, hash);
    }
  });

  it('tells a match from a mismatch, with no note on an ordinary password', async () => {
    const hash = hashOf('pässword', 'a');
    assert.deepEqual(await verifyPassword({ hash, password: bytes('pässword') }), {
      match: true,
      scheme: 'bcrypt',
      notes: [],
    });
    assert.deepEqual(await verifyPassword({ hash, password: bytes('pässword ') }), {
      match: false,
      scheme: 'bcrypt',
      notes: [],
    });
  });

  it('counts bytes, not characters, towards the 72 that bcrypt reads', async () => {
    const full = 'é'.repeat(36);
    assert.match(await notesOf(hashOf(full), bytes(`${full}!`)), /ignored the bytes after the 72nd/);
    assert.doesNotMatch(await notesOf(hashOf(full), bytes(full)), /ignored/);
    assert.equal(await notesOf(hashOf('x'.repeat(71)), bytes('x'.repeat(71))), '');
  });

  it('says when other libraries would decide otherwise', async () => {
    assert.match(await notesOf(hashOf('abc\0def'), bytes('abc\0def')), /depends on the library.*NUL/);
    const long = Array.from({ length: 100 }, (_, index) => index).join();
    assert.match(await notesOf(hashOf(long.slice(0, 72), 'a'), bytes(long)), /depends on the library.*wraps/);

    const vectors = readCases('algorithms/edge-cases.jsonl').filter(
      ({ passwordHex }) => passwordHex === 'ffffa3',
    );
    const notesFor = async (prefix) => {
      const vector = vectors.find(({ hash }) => hash.startsWith(prefix));
      return notesOf(vector.hash, passwordOf(vector));
    };
    assert.match(await notesFor('$2a$'), /depends on the library.*countermeasure/);
    assert.equal(await notesFor('$2b$'), '');
    const buggy = readCases('algorithms/edge-cases.jsonl').find(({ scheme }) => scheme === 'bcrypt-2x');
    assert.match(await notesOf(buggy.hash, passwordOf(buggy)), /depends on the library.*sign-extension/);
  });

  for (const [title, hash, message] of [
    ['a cut hash', hashOf('x').slice(0, 50), /^Malformed bcrypt hash: .*50.*\.$/],
    ['a cost out of range', hashOf('x').replace('$04$', '$32$'), /^Malformed bcrypt hash: .*cost/],
    ['yescrypt with more lanes than memory', `$y$j.5.5$abcd$${'.'.repeat(43)}`, /twice p/],
    ['plain scrypt with a t', `$y$.55/.$abcd$${'.'.repeat(43)}`, /no t/],
    ['other text', 'hello', /not a password hash/],
    ['an unknown PHC scheme', '$newhash$v=1$m=8$c2FsdHNhbHQ$ZGlnZXN0ZGlnZXN0ZGlnZXN0', /cannot be verified/],
    ['a terabyte of memory', `$scrypt$ln=30,r=8,p=1$c2FsdHNhbHQ$${'A'.repeat(43)}`, /1 TiB of memory/],
  ]) {
    it(`refuses ${title}, and does not call it a mismatch`, async () => {
      await assert.rejects(verifyPassword({ hash, password: bytes('x') }), (error) => {
        assert.ok(error instanceof InputError);
        assert.match(error.message, message);
        return true;
      });
    });
  }
});
