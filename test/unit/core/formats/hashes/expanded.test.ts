import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { refuseExpanded } from '../../../../../src/core/formats/hashes/expanded';
import { readCases } from '../../../../support/cases';

const EXPLANATION = /what is left of .* after its \$ signs were expanded/;

describe('a value that has been through expansion', () => {
  // As dotenv-expand 12 and @next/env left them.
  for (const value of [
    '$2b$10/ht7i0u',
    '$2b$10',
    '$$2b$$10$/k1S.kq',
    '/k1S.kqmAY1wbeI0ZYhLtFGM0J79sVYfw5de',
    '=19=64,t=2,p=1',
    "LOGIN_HASH='$2b$10/k1S.kq'",
    'ann:$2y$05.k1S',
    'H==19=64,t=2,p=1',
  ]) {
    it(`is known in ${value}`, () => {
      assert.throws(() => refuseExpanded(value), EXPLANATION);
      assert.throws(() => refuseExpanded(value, 'pointed-at'), EXPLANATION);
    });
  }

  it('is known in whatever a shell leaves of bcrypt, Argon2 and Django hashes', function () {
    const hashes = readCases('corpus/hashes.jsonl')
      .map(({ hash }) => hash)
      .filter((hash) =>
        /^(?:\$2[aby]\$|\$argon2\w+\$v=19\$m=\d+,t|pbkdf2_sha256\$\d+\$[A-Za-z]\w*\$[A-Za-z])/.test(hash),
      );
    const doubled = hashes.find((hash) => hash.startsWith('$2b')).replaceAll('$', '$$$$');
    const input = [...hashes, doubled].map((hash) => `echo "${hash}"\n`).join('');
    const { error, stdout } = spawnSync('sh', { input, encoding: 'utf8', env: { PATH: process.env.PATH } });
    if (error || process.platform === 'win32') this.skip();
    const remnants = stdout.trimEnd().split('\n');
    assert.ok(remnants.length > 50);
    for (const remnant of remnants) assert.throws(() => refuseExpanded(remnant), EXPLANATION, remnant);
  });

  it('is not seen in other text', () => {
    for (const text of [
      '',
      'secret',
      '$2b$10$cut',
      '$2b$',
      '$1.50',
      './Fixtures/Users2',
      '/home/Ann/Project1',
      'a1.txt',
      'x5/notes',
    ])
      assert.doesNotThrow(() => refuseExpanded(text, 'pointed-at'), text);
    for (const text of ['./Fixtures/Users2', '/home/Ann/Project1', 'a1.txt', 'b2.pem'])
      assert.doesNotThrow(() => refuseExpanded(text), text);
  });
});
