import assert from 'node:assert/strict';
import { createHash as nodeHash, createHmac, pbkdf2Sync } from 'node:crypto';
import { findCredentials } from '../../../../../../src/core/engine/find/whole-text';
import { derive } from '../../../../../../src/core/formats/hashes/algorithms/derive';
import { describeHash } from '../../../../../../src/core/formats/hashes/assessment/describe';
import { hashFaults } from '../../../../../../src/core/formats/hashes/assessment/faults';
import { createHash } from '../../../../../../src/core/formats/hashes/jobs/create-hash';
import { explainMismatch } from '../../../../../../src/core/formats/hashes/jobs/explain-mismatch';
import { verifyPassword } from '../../../../../../src/core/formats/hashes/jobs/verify-password';
import { lacksUser, parseHash, storedOf, withUser } from '../../../../../../src/core/formats/hashes/parse';
import { FORMATS } from '../../../../../../src/core/formats/hashes/schemes';
import { utf8Bytes } from '../../../../../../src/core/text/bytes';
import { CONFIG_CASES, FBSCRYPT, hashesOf, NAMED_ONLY, NO_POLICY, requiredOf, storedAs } from '../samples';

const caseOf = (id, shape = /./) =>
  CONFIG_CASES.find((each) => each.scheme === id && each.match && shape.test(each.text));
const casesOf = (id) => CONFIG_CASES.filter((each) => each.scheme === id && each.match);
const hex = (algorithm, ...parts) =>
  parts.reduce((hash, part) => hash.update(part), nodeHash(algorithm)).digest('hex');
const credentialsIn = (text, file = '') => findCredentials(text, file).map(({ credential }) => credential);
const verdictOn = (hash, password) => verifyPassword({ hash, password: utf8Bytes(password) });

/** The text holds one hash for each password, in that order. */
async function assertHolds(text, file, scheme, passwords) {
  const verdicts = await Promise.all(
    credentialsIn(text, file).map((each, index) => verdictOn(storedOf(each), passwords[index] ?? '')),
  );
  assert.deepEqual(
    verdicts.map((each) => [each.scheme, each.match]),
    passwords.map(() => [scheme, true]),
  );
}

describe("hashes in products' own files", () => {
  for (const [index, { scheme, file, text, password, match, source }] of CONFIG_CASES.entries()) {
    it(`${index + 1}: ${scheme} from ${source}`, async () => {
      const [credential, ...others] = credentialsIn(text, file);
      assert.deepEqual([credential?.scheme, credential?.damage, others], [scheme, undefined, []]);
      const verdict = await verdictOn(storedOf(credential), password);
      assert.deepEqual([verdict.scheme, verdict.match], [scheme, match]);
    });
  }
});

describe('a hash of MySQL 9.6 with 26,000 rounds', () => {
  it('has them in hex', () =>
    assertHolds(
      'CREATE USER a IDENTIFIED WITH caching_sha2_password AS 0x244124303141243D124F19541F4816705F5A7C154A5E2E2C4D1A574E544E6C72324554566F446B2F472E546230704968686B6B4A4D333759397363436F496952383966595835;', // credlens-ignore
      'users.sql',
      'mysql-caching-sha2',
      ['Birne-7'],
    ));
});

describe('the registry of records', () => {
  // What only the name of its file finds is in password-files.test.ts.
  for (const { id, creator } of FORMATS.filter(({ records }) => records?.some(({ trigger }) => trigger))) {
    describe(id, () => {
      const cases = [
        ...casesOf(id),
        ...[...NAMED_ONLY, ...FBSCRYPT].filter(({ scheme }) => scheme === id),
      ].map((each) => ({
        text: `secret "${each.hash}";`,
        ...each,
      }));

      it('has a card whose segments spell the value', () => {
        assert.ok(cases.length > 0, 'a format needs a vector');
        for (const { text, hash } of cases) {
          const [credential] = credentialsIn(text);
          const { segments, ...words } = describeHash(credential, NO_POLICY);
          assert.equal(credential.scheme, id);
          assert.equal(segments.map((each) => each.text).join(''), hash);
          assert.ok(segments.some(({ role }) => role === 'digest'));
          assert.doesNotMatch(JSON.stringify(words), /NaN|undefined|damaged|\b0 bytes/);
        }
      });

      it('is found with CRLF, inside a JSON string, and in base64', () => {
        for (const { text, hash } of cases) {
          const file = `${text}\n`;
          const forms = [
            file.replaceAll('\n', '\r\n'),
            JSON.stringify({ file: `\n${file}` }).replaceAll('/', '\\/'),
            `data: ${Buffer.from(file).toString('base64')}`,
          ];
          for (const form of forms)
            assert.deepEqual(
              credentialsIn(form).map((each) => each.text),
              [hash],
              form,
            );
        }
      });

      it('is quiet about placeholders and excerpts', () => {
        for (const { text, hash } of cases) {
          for (const gap of ['<hash>', '${HASH}', `${hash.slice(0, 12)}...`, `${hash.slice(0, -8)}…`])
            assert.deepEqual(credentialsIn(text.replace(hash, () => gap)), [], gap);
        }
      });

      it('is never asked to follow a scheme that its product cannot read', () => {
        const faults = hashFaults(credentialsIn(cases[0].text)[0], { scheme: 'argon2id', parameters: {} });
        assert.doesNotMatch(JSON.stringify(faults), /outdated-hash|Argon2id, scrypt/);
      });

      if (creator) {
        it('verifies what it creates', async () => {
          const made = await createHash({
            scheme: id,
            parameters: requiredOf(id),
            password: utf8Bytes('pässword'),
          });
          assert.equal((await verdictOn(storedAs(id, made), 'pässword')).match, true);
          assert.equal((await verdictOn(storedAs(id, made), 'password')).match, false);
          const { text, hash } = cases[0];
          assert.deepEqual(
            credentialsIn(text.replace(hash, () => made)).map((each) => each.text),
            [made],
          );
        });
      }
    });
  }
});

describe('sibling fields', () => {
  const keycloak = casesOf('keycloak-pbkdf2').map(({ text, password }) => ({
    ...JSON.parse(`{${text}}`).credentials[0],
    password,
  }));
  const forms = {
    'minified JSON': (all) =>
      JSON.stringify(all.map(({ secretData, credentialData }) => ({ credentialData, secretData }))),
    'SQL rows': (all) =>
      `INSERT INTO credential VALUES ${all.map((each) => `('password','${each.secretData}','${each.credentialData}',10)`)};`,
    'a COPY block': (all) =>
      all.map((each) => `id\t${each.secretData}\t${each.credentialData}\t10`).join('\n'),
    YAML: (all) =>
      all
        .map(
          (each) =>
            `  - credentialData: '${each.credentialData}'\n    type: password\n    secretData: >-\n      ${each.secretData}\n`,
        )
        .join(''),
    'an old flat export': (all) =>
      JSON.stringify(
        all.map(({ secretData, credentialData }) => {
          const { value, salt } = JSON.parse(secretData);
          return { salt, ...JSON.parse(credentialData), hashedSaltedValue: value };
        }),
        null,
        2,
      ),
  };
  for (const [name, form] of Object.entries(forms)) {
    it(`pairs each Keycloak secret with its own parameters in ${name}`, () =>
      assertHolds(
        form(keycloak),
        '',
        'keycloak-pbkdf2',
        keycloak.map(({ password }) => password),
      ));
  }

  it("never borrows a neighbour's field", () => {
    const [{ secretData, credentialData }] = keycloak;
    assert.deepEqual(credentialsIn(JSON.stringify([{ secretData }, { credentialData }], null, 2)), []);
    const { password_hash, hashing_algorithm } = JSON.parse(caseOf('rabbitmq').text);
    assert.deepEqual(
      credentialsIn(`- password_hash: ${password_hash}\n- hashing_algorithm: ${hashing_algorithm}\n`),
      [],
    );
  });

  const rabbits = casesOf('rabbitmq').map(({ text, password }) => ({ ...JSON.parse(text), password }));
  it("reads RabbitMQ's users in YAML, in any order", () =>
    assertHolds(
      rabbits
        .map(
          (each) =>
            `- hashing_algorithm: ${each.hashing_algorithm}\n  tags:\n  - a\n  password_hash: ${each.password_hash}\n`,
        )
        .join(''),
      'values.yaml',
      'rabbitmq',
      rabbits.map(({ password }) => password),
    ));

  it("names RabbitMQ's digest when the record contradicts it", () => {
    const [credential] = credentialsIn(caseOf('rabbitmq', /sha256/).text.replace('sha256', 'sha512'));
    assert.match(credential.damage, /length of SHA-256, but hashing_algorithm names SHA-512/);
  });

  it('says what is assumed, on the card and after a mismatch', async () => {
    const rabbit = JSON.stringify({ password_hash: rabbits[0].password_hash, tags: 'administrator' });
    for (const text of [
      rabbit,
      caseOf('better-auth').text,
      caseOf('balloon').text,
      caseOf('spring-sha256').text,
    ]) {
      const [credential] = credentialsIn(text);
      assert.match(JSON.stringify(describeHash(credential, NO_POLICY).notes), /assumed/);
      assert.match((await verdictOn(storedOf(credential), 'wrong')).notes.join(), /assumed/);
    }
  });

  const [sha256, md5] = [hex('sha256', 'a'), hex('md5', 'a')];
  for (const text of [
    `{"password_hash": "${rabbits[0].password_hash}"}`,
    `{"password": "${sha256}", "sha256_hex": "${sha256}"}`,
    `user www-data; #${sha256}`,
    `image: alpine #${sha256}`,
    `const keys = ['md5${md5}'];`,
    `password: /cache/md5${md5}.json`,
    `setup.py:1024:${md5}`,
    `arn:aws:ecs:task:${md5}`,
    `see note:one:${md5} for more`,
    `${md5}:${md5}:${sha256}${sha256}`,
    `${sha256}:latest:1`,
    `0x0200${'0'.repeat(72)}${sha256}`,
    'awk "{print $9$something}"',
  ]) {
    it(`is quiet about ${text.slice(0, 50)}`, () => assert.deepEqual(credentialsIn(text), []));
  }
});

describe("a user's name", () => {
  const made = (user) => `md5${hex('md5', 'secret', user)}`;
  for (const text of [
    `CREATE USER Alice WITH ENCRYPTED PASSWORD '${made('alice')}';`,
    `CREATE ROLE bob;\ncreate role "Alice Doe"\n  login\n  password '${made('Alice Doe')}';`,
    `"bob" ""\n"alice" "${made('alice')}" ""`,
    `users:\n  - name: bob\n  - password: ${made('alice')}\n    name: alice\n  - name: carol`,
  ]) {
    it(`is read from ${JSON.stringify(text.slice(0, 30))}`, () =>
      assertHolds(text, '', 'postgres-md5', ['secret']));
  }

  it('is asked for where it is missing, and no verdict is given without it', async () => {
    const stored = storedOf(
      credentialsIn(`CREATE ROLE bob;\nUPDATE pg_authid SET rolpassword = '${made('alice')}';`)[0],
    );
    for (const hash of [stored, made('alice')]) {
      assert.equal(lacksUser(hash), true);
      await assert.rejects(verdictOn(hash, 'secret'), /user's name/);
      assert.equal((await verdictOn(withUser(hash, 'alice'), 'secret')).match, true);
    }
  });

  it('is read from a line of htdigest only in a file that is named for it', () => {
    const line = `cache:user:${hex('md5', 'a')}\n`;
    const counts = ['.htdigest', 'conf/digest_pw', 'auth/keys.txt'].map(
      (file) => credentialsIn(line, file).length,
    );
    assert.deepEqual(counts, [1, 1, 0]);
  });

  it("is read from each entry of Traefik's digest users", () => {
    const entry = (user) => `${user}:My Realm:${hex('md5', `${user}:My Realm:${user}`)}`;
    const label = `- "traefik.http.middlewares.a.digestauth.users=${entry('ann')},${entry('bob')}"`;
    return assertHolds(label, 'compose.yaml', 'htdigest', ['ann', 'bob']);
  });
});

describe('formats that share a marker or a shape', () => {
  it('tries Django and Werkzeug on one shape, and says which matched', async () => {
    for (const salt of ['Zq81LmX0', 'Zq81LmX0a7Bc']) {
      const django = await verdictOn(`sha1$${salt}$${hex('sha1', salt, 'secret')}`, 'secret');
      const hash = `sha1$${salt}$${createHmac('sha1', salt).update('secret').digest('hex')}`;
      const werkzeug = await verdictOn(hash, 'secret');
      assert.deepEqual([django.scheme, werkzeug.scheme], ['django-salted-sha1', 'werkzeug-hmac']);
      assert.match(werkzeug.notes[0], /matched as Werkzeug HMAC, not as Django/);
      const slip = await explainMismatch({ hash, password: utf8Bytes('secret '), budgetMs: 1 }, () => 0);
      assert.equal(slip.matchesIf, 'trimmed');
    }
  });

  it("still verifies LDAP's {PBKDF2} with a key of 32 bytes, under its own id", async () => {
    const salt = Buffer.from('0123456789abcdef');
    const key = pbkdf2Sync('secret', salt, 10, 32, 'sha1');
    const verdict = await verdictOn(
      `{PBKDF2}10$${salt.toString('base64')}$${key.toString('base64')}`,
      'secret',
    );
    assert.deepEqual([verdict.scheme, verdict.match], ['ldap-pbkdf2', true]);
  });

  it("verifies Elasticsearch's {PBKDF2_STRETCH}", async () => {
    const salt = nodeHash('sha256').digest();
    const key = pbkdf2Sync(hex('sha512', 'secret'), salt, 10, 32, 'sha512').toString('base64');
    assert.equal(
      (await verdictOn(`{PBKDF2_STRETCH}10$${salt.toString('base64')}$${key}`, 'secret')).match,
      true,
    );
  });

  it("reads hashcat's form of MySQL 8 whole", async () => {
    const { hash, password } = caseOf('mysql-caching-sha2', /0x/);
    const hashcat = `$mysql$A$005*${hash.slice(16, 56)}*${hash.slice(56)}`;
    await assertHolds(hashcat, '', 'mysql-caching-sha2', [password]);
  });

  it("undoes SQL's escapes in a MySQL salt", async () => {
    const { hash } = caseOf('mysql-caching-sha2', /0x/);
    for (const salt of ["ab'cd\nef\x1agh\\ijKLMNOP", 'abcdefgh\\%ijKLMNOPQR', 'ab;defgh\\nijKLMNOPQR']) {
      const text = `${hash.slice(0, 16)}${Buffer.from(salt).toString('hex')}${hash.slice(56)}`;
      const { recipe, withDigest } = parseHash(text).hash;
      const raw = Buffer.from(
        withDigest(await derive(recipe, utf8Bytes('secret'))).slice(2),
        'hex',
      ).toString();
      const escaped = raw.replaceAll('\\', '\\\\').replaceAll('\n', '\\n').replaceAll('\x1a', '\\Z');
      for (const quote of ["\\'", "''"])
        await assertHolds(`AS '${escaped.replaceAll("'", quote)}';`, 'a.sql', 'mysql-caching-sha2', [
          'secret',
        ]);
    }
  });

  it("names Juniper's and AIX's, and gives no verdict on them", async () => {
    for (const scheme of ['aix', 'juniper-secret']) {
      for (const hash of hashesOf(scheme)) {
        assert.equal(parseHash(hash).hash?.scheme, scheme);
        await assert.rejects(verdictOn(hash, 'secret'), /(?:AIX|Juniper).* cannot be verified/);
      }
    }
  });
});
