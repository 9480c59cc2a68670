import assert from 'node:assert/strict';
import { findCredentials } from '../../../../../../src/core/engine/find/whole-text';
import { parametersOf } from '../../../../../../src/core/formats/hashes/assessment/settings-gap';
import { parseHash, readVerifiable, storedOf } from '../../../../../../src/core/formats/hashes/parse';
import { planHash } from '../../../../../../src/core/formats/hashes/plan';
import { rehashChoices } from '../../../../../../src/core/formats/hashes/rehash/choices';
import { costChange } from '../../../../../../src/core/formats/hashes/rehash/parameters';
import { renewedRecord } from '../../../../../../src/core/formats/hashes/rehash/record';
import { FORMATS, formatOf } from '../../../../../../src/core/formats/hashes/schemes';
import { CONFIG_CASES, NO_POLICY, sample, shaped, VECTORS } from '../samples';

const choices = (hash, policy = NO_POLICY, isServersFile = false) =>
  rehashChoices(readVerifiable(hash), policy, isServersFile);
const schemes = (...args: Parameters<typeof choices>) => choices(...args).map(({ scheme }) => scheme);
const setting = (scheme, parameters = {}) => ({ scheme, parameters });

describe('the scheme that Rehash writes', () => {
  for (const [old, wanted, offered] of [
    ['bcrypt', 'argon2id', 'argon2id'],
    ['sha512-crypt', undefined, 'sha512-crypt'],
    ['django-salted-md5', undefined, 'django-pbkdf2'],
    ['django-pbkdf2', 'django-argon2', 'django-argon2'],
    ['mosquitto-sha512', 'argon2id', 'mosquitto-pbkdf2'],
    ['solr', 'argon2id', 'solr'],
    ['bcrypt-2x', undefined, 'bcrypt'],
    ['django-pbkdf2', 'bcrypt', 'django-pbkdf2 bcrypt'],
    ['spring-bcrypt', 'bcrypt', 'spring-bcrypt bcrypt'],
    ['postgres-scram-sha-256', 'bcrypt', 'postgres-scram-sha-256 bcrypt'],
    ['apr1', undefined, 'bcrypt apr1'],
    ['ldap-ssha', undefined, 'ldap-crypt ldap-ssha'],
    ['phpass', undefined, 'wordpress-bcrypt bcrypt phpass'],
  ]) {
    it(`for ${old}, with ${wanted ?? 'no scheme'} set, is ${offered.replaceAll(' ', ' or ')}`, () => {
      assert.deepEqual(schemes(sample(old), setting(wanted)), offered.split(' '));
    });
  }

  it('is asked for in an htpasswd file, whose server does not read Argon2', () => {
    assert.deepEqual(schemes(sample('bcrypt'), setting('argon2id'), true), ['bcrypt', 'argon2id']);
    const prehashed = setting(undefined, { bcrypt: { prehash: 'sha384' } });
    assert.deepEqual(schemes(sample('bcrypt'), prehashed, true), ['bcrypt', 'bcrypt-sha384']);
  });

  it('exists for each hash in the files of products', () => {
    for (const { text, file, scheme } of CONFIG_CASES) {
      const { credential } = findCredentials(text, file)[0];
      assert.ok(
        (credential.record && renewedRecord(credential.record)) ?? choices(storedOf(credential))[0],
        scheme,
      );
    }
    for (const { successor, upgrades = [] } of FORMATS) {
      for (const scheme of [successor ?? [], upgrades.map((each) => each.scheme)].flat())
        assert.ok(formatOf(scheme).creator, scheme);
    }
  });
});

describe('the hash that Rehash writes', () => {
  const own = (hash, policy = NO_POLICY) => choices(hash, policy).at(-1);
  const textOf = ({ template }) => template.text ?? template;

  it('is never weaker, nor of another variant, for any vector', () => {
    for (const hash of new Set(VECTORS.map((vector) => vector.hash))) {
      const old = parseHash(hash).hash;
      const next = old?.recipe && own(hash);
      if (next?.scheme !== old?.scheme || !next) continue;
      assert.ok(!costChange(old.recipe, next.recipe)?.isLower, hash);
      assert.ok(!readVerifiable(next.template).suspicion, hash);
      if (old.recipe.salt.length > 0) assert.notDeepEqual(next.recipe.salt, old.recipe.salt, hash);
      const [before, after] = [parametersOf(old.recipe), parametersOf(next.recipe)];
      if (old.recipe.algorithm !== next.recipe.algorithm || /\$2x?\$/.test(hash)) continue;
      for (const name of ['variant', 'type', 'version']) assert.equal(after[name], before[name], hash);
    }
  });

  const respelled = (scheme, parameters, from, to) => shaped(scheme, parameters).replace(from, to);
  for (const [old, expected] of [
    [shaped('bcrypt', { cost: 14, variant: '2y' }), /^\$2y\$14\$/],
    [shaped('bcrypt', { cost: 4, variant: '2a' }), /^\$2a\$12\$/],
    [shaped('django-pbkdf2', { iterations: 1_000_000 }), /^pbkdf2_sha256\$1000000\$/],
    [shaped('django-pbkdf2', { iterations: 9, digest: 'sha1' }), /^pbkdf2_sha1\$1400000\$/],
    [shaped('argon2id', { m: 65536, t: 3, p: 4 }), /^\$argon2id\$v=19\$m=65536,t=3,p=4\$/],
    [`argon2${shaped('argon2i', { m: 512, t: 2, p: 2 })}`, /^argon2\$argon2i\$v=19\$m=12288,t=3,p=2\$/],
    [shaped('django-scrypt', { N: 8192, r: 16, p: 1 }), /^scrypt\$8192\$\w+\$16\$5\$/],
    [`{CRYPT}${shaped('sha512-crypt', { rounds: 5000 })}`, /^\{CRYPT\}\$6\$rounds=220000\$/],
    [`{CRYPT}${shaped('md5-crypt')}`, /^\{CRYPT\}\$6\$/],
    ['{CRYPT}rRZupnZZiULzg', /^\{CRYPT\}\$6\$/], // credlens-ignore
    [`{SHA256-CRYPT}${shaped('sha256-crypt')}`, /^\{SHA256-CRYPT\}\$5\$/],
    [`{argon2@SpringSecurity_v5_8}${shaped('argon2id')}`, /^\{argon2@SpringSecurity_v5_8\}\$argon2id/],
    [respelled('spring-scrypt', {}, '{scrypt}', ''), /^\$110801\$/],
    [
      respelled('spring-scrypt', {}, '}', '@SpringSecurity_v5_8}'),
      /^\{scrypt@SpringSecurity_v5_8\}\$110801\$/,
    ],
    [sample('spring-pbkdf2', /^\{pbkdf2\}/), /^\{pbkdf2\}[0-9a-f]{80}$/],
    [respelled('elasticsearch-pbkdf2', {}, '}500000', '_STRETCH}10000'), /^\{PBKDF2_STRETCH\}500000\$/],
    [respelled('elasticsearch-pbkdf2', {}, '500000', '600000'), /^\{PBKDF2\}1000000\$/],
    [respelled('phc-scrypt', { ln: 18 }, 'ln=18', 'ln=262144'), /^\$scrypt\$ln=262144,/],
    [respelled('phc-pbkdf2', {}, '600000', '1000,l=32'), /^\$pbkdf2-sha256\$i=600000,l=32\$/],
    [
      `{PBKDF2-SHA256}10000$${'c2Fs'.repeat(8)}$${'A'.repeat(43)}=`,
      /^\{PBKDF2-SHA256\}600000\$[\w+/]{32}\$.{43}=$/,
    ],
    [`$shiro1$SHA-512$700000$${'A'.repeat(22)}==$${'A'.repeat(86)}==`, /^\$shiro1\$SHA-512\$700000\$/],
  ]) {
    it(`is like ${expected.source.replaceAll('\\', '')}`, () => assert.match(textOf(own(old)), expected));
  }

  it('takes a lower cost that the user has set, and tells that it is lower', () => {
    const old = shaped('bcrypt', { cost: 14, variant: '2y' });
    const next = own(old, setting(undefined, { bcrypt: { cost: 10 } }));
    assert.match(textOf(next), /^\$2y\$10\$/);
    assert.deepEqual(costChange(readVerifiable(old).recipe, next.recipe), {
      steps: 'cost from 14 to 10',
      isLower: true,
    });
  });

  it("keeps the higher cost of Magento's and MySQL's own", () => {
    for (const [scheme, from, to] of [
      ['magento2', '_2_67108864', '_4_268435456'],
      ['mysql-caching-sha2', '$005$', '$00A$'],
    ]) {
      const text = shaped(scheme).replace(from, () => to);
      const renewed = renewedRecord({ scheme, text, beside: {} }).text;
      assert.ok(renewed.includes(to) && renewed !== text, scheme);
    }
  });

  it('never has a count that Elasticsearch or Dovecot refuses', () => {
    assert.throws(
      () => planHash('elasticsearch-pbkdf2', { iterations: 600_000 }),
      /1000, 10000, 50000, 100000, 500000, 1000000/,
    );
    assert.throws(() => planHash('dovecot-scram-sha-256', { iterations: 4095 }), /from 4096/);
  });
});
