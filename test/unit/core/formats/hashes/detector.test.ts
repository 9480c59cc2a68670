import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { hashDetector } from '../../../../../src/core/formats/hashes';
import { parseHash } from '../../../../../src/core/formats/hashes/parse';
import { found, sample } from './samples';

const bcrypt = sample('bcrypt');
const argon2 = sample('argon2id', /m=65536,t=4/);
const sha512 = sample('sha512-crypt', /rounds=1000/);
const django = sample('django-pbkdf2', /\$600000\$/);
const changed = (hash, at, text) => hash.slice(0, at) + text + hash.slice(at + 1);
const digest = (algorithm, encoding) => createHash(algorithm).update('a').digest(encoding);

describe('the hash detector', () => {
  for (const [name, text, damage] of [
    ['a narrow column', bcrypt.slice(0, 50), /cut to 50 characters, as by a narrow column/],
    ['a column of 32', bcrypt.slice(0, 32), /cut to 32/],
    ['a lost character', changed(bcrypt, 12, ''), /1 character short/],
    ['one character too many', `${bcrypt}x`, /1 character too many/],
    ['a full stop inside the quotes', `${bcrypt}.`, /1 character too many/],
    ['a cost of 3', bcrypt.replace('04', '03'), /cost is 3, out of range: it must be 4 to 31/],
    ['a cost of 32', bcrypt.replace('04', '32'), /cost is 32/],
    ['a cost of one digit', bcrypt.replace('04', '4'), /two digits/],
    [
      'a wrong character in the salt',
      changed(bcrypt, 10, '+'),
      /character 4 of the salt is outside the alphabet/,
    ],
    ['a wrong character in the digest', changed(bcrypt, 40, '!'), /character 12 of the digest/],
    ['a wrong last character', changed(bcrypt, 59, '_'), /character 31 of the digest/],
    [
      'yescrypt with more lanes than memory',
      sample('yescrypt').replace(/^\$y\$[^$]+/, () => '$y$j.5.5'),
      /twice p/,
    ],
    ['a cut wrapper', `{bcrypt}${bcrypt}`.slice(0, 60), /cut to 60/],
    ['Argon2 cut in its salt', argon2.slice(0, 50), /cut to 50/],
    ['Argon2 in a bcrypt column', argon2.slice(0, 60), /cut to 60/],
    ['Argon2 with a wrong character', changed(argon2, 76, '!'), /outside the alphabet/],
    ['Argon2 with too little memory', argon2.replace('65536', '7'), /m is 7/],
    ['Argon2 of an unknown version', argon2.replace('v=19', 'v=18'), /version is 18/],
    ['a + that became a space', django.replaceAll('+', ' '), /space, as when URL decoding/],
    ['lost padding', django.slice(0, -1), /1 character short/],
    ['too few rounds', sha512.replace('1000', '999'), /rounds is 999/],
    ['a cut SHA-512 crypt', sha512.slice(0, 100), /cut to 100/],
    ['an N that is no power of 2', sample('werkzeug-scrypt').replace('1024', '1000'), /power of 2/],
    ['a cut Ruby scrypt', sample('ruby-scrypt').slice(0, 100), /cut to 100/],
    ['a cut MySQL hash', sample('mysql-native').slice(0, 40), /1 character short/],
    ['a phpass cost out of range', changed(sample('phpass'), 3, 'z'), /cost is 63/],
  ]) {
    it(`names the damage of ${name}`, () => {
      const [credential, ...others] = found(`INSERT INTO users VALUES (1, '${text}');`);
      assert.deepEqual([credential?.source, others], [text, []]);
      assert.match(credential.damage, damage);
      assert.equal(parseHash(text).reason, credential.damage);
    });
  }

  it('sees a cut hash outside quotes too', () => {
    const cut = bcrypt.slice(0, 50);
    for (const text of [
      `a:${cut}\nb:${bcrypt}`,
      `a:${cut}:19000:0:::`,
      `hash: ${cut}\nname: a`,
      `1,${cut},a`,
    ]) {
      assert.match(found(text)[0].damage, /cut to 50/, text);
    }
  });

  for (const text of [
    '$2b$10$hashed',
    '$2b$10$...',
    `$2b$10$${'x'.repeat(50)}`,
    '$2b$10$abcdefghijklmnopqrstuvwxyz0123456789ABCDEF',
    '$2a$10$dummyHashToPreventTimingAttacksOnLogin',
    '$2a$10$ThisIsJustSomeTextWrittenByAPersonForATest',
    '$2y$10$[./A-Za-z0-9]{53}',
    '^\\$2[aby]\\$\\d{2}\\$.{53}$',
    '$2b$[cost]$[22 character salt][31 character hash]',
    '$argon2id$v=19$m=%d,t=%d,p=%d$%s$%s',
    '$argon2id$v=19$m=65536,t=3,p=4$salt$hash',
    '$argon2id$v=19$m=65536,t=3,p=4$SALT$HASH',
    '$argon2id$v=19$m=65536,t=3,p=4$c2FsdA$aGFzaA',
    `$scrypt$ln=14,r=8,p=1$${btoa('pepper and some more')}$${btoa('output')}`,
    `$argon2id$v=19$m=7,t=3,p=4$${btoa('pepper and some more!')}$${btoa('Not a Real Digest at 0ll')}`,
    'pbkdf2_sha256$600000$<salt>$<hash>',
    `pbkdf2_sha256$1000$salt$${digest('sha256', 'hex')}`,
    `pbkdf2:sha256$Zq81LmX0$${digest('sha256', 'hex')}`,
    `$other$1*${digest('sha1', 'hex').toUpperCase()}`,
    '{SSHA}secret',
    '{SHA}base64encodedpasswordhash',
    '{CRYPT}yourpassword1',
    '{md5}.{sha256}.tar.gz',
    `$other$1$${sample('md5-crypt').slice(3, -4)}`,
    `$other$${digest('md5', 'hex')}$${digest('sha256', 'hex')}`,
    `${sample('spring-scrypt', /a0801/).slice('{scrypt}'.length, -8)}=`,
    '$1$2$3 $5$ $6$ $y$ $P$ $S$',
    '$jscomp$generator$functionWithQuiteALongNameAtItsEndA',
    `$9$${digest('sha512', 'base64').replace(/\W/g, '').slice(0, 47)}`,
    bcrypt.slice(0, 29),
    `The salt is ${bcrypt.slice(0, 29)}.`,
    `${bcrypt.slice(0, 45)}...`,
    `${bcrypt.slice(0, 35)}...${bcrypt.slice(-5)}`,
    `${bcrypt.slice(0, 45)}…`,
    `${bcrypt.slice(0, 45)} [...]`,
    `${bcrypt.slice(0, 45)}********`,
    `${bcrypt.slice(0, 45)}\${rest}`,
    `${bcrypt.slice(0, 45)}' + rest + '`,
    `${bcrypt.slice(0, 55)}'\n  '${bcrypt.slice(55)}`,
    `${bcrypt.slice(0, 55)}\n ${bcrypt.slice(55)}\n`,
    `${sha512.slice(0, 70)}\n# ${sha512.slice(70)}\n`,
    `hash.startsWith('${bcrypt.slice(0, 45)}')`,
    sha512.slice(0, sha512.lastIndexOf('$') + 1),
    argon2.slice(0, argon2.lastIndexOf('$')),
    ...['md5', 'sha1', 'sha256', 'sha512'].flatMap((name) => [digest(name, 'hex'), digest(name, 'base64')]),
    digest('sha1', 'hex').toUpperCase(),
    `*${digest('md5', 'hex').toUpperCase()}`,
    Buffer.alloc(49).toString('base64'),
    `${digest('sha384', 'base64')}${sample('aspnet-identity-v3')}`,
  ]) {
    it(`is quiet about ${JSON.stringify(text.slice(0, 70))}`, () => {
      assert.deepEqual(found(text), []);
      assert.deepEqual(found(`x = '${text}';`), []);
    });
  }

  it('ends a hash at the next segment of a path', () => {
    for (const hash of [bcrypt, argon2, sha512]) {
      assert.deepEqual(
        found(`https://example.test/check/${hash}/more`).map(({ source }) => source),
        [hash],
      );
    }
  });

  it('finds neighbours, and a wrapped hash only once', () => {
    const hashes = [bcrypt, `{bcrypt}${bcrypt}`, argon2, django];
    assert.deepEqual(
      found(hashes.join(',')).map(({ source }) => source),
      hashes,
    );
  });

  it('finds a hash after long runs of its own prefixes', () => {
    for (const unit of [
      '$2b$10$',
      '$argon2id$v=19$m=1,',
      '{SSHA}',
      '400$8$1$',
      '$a',
      'AQAAAAEA',
      '*A',
      '$1$a ',
    ]) {
      assert.equal(found(`${unit.repeat(5000)}\n${bcrypt}`).at(-1).source, bcrypt);
    }
  });

  it('has a trigger that ordinary source does not fire', () => {
    const source = `
      const label = \`\${name}: \${a == b ? $el : '$'}\`; /** @param {string} key */
      echo "$user$host"; SELECT $1, $2; import { scrypt, pbkdf2 } from 'node:crypto'; printf("%2d %s\\n");
      "integrity": "sha512-${digest('sha512', 'base64')}", "commit": "${digest('sha1', 'hex')}"`;
    assert.doesNotMatch(source, new RegExp(hashDetector.trigger.source, 'i'));
  });
});
