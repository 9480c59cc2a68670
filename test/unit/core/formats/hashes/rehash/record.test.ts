import assert from 'node:assert/strict';
import { findCredentials } from '../../../../../../src/core/engine/find/whole-text';
import { rewriteHash } from '../../../../../../src/core/formats/hashes/jobs/create-hash';
import { renewedRecord, siblingPlaces } from '../../../../../../src/core/formats/hashes/rehash/record';
import { verifyPassword } from '../../../../../../src/core/formats/hashes/jobs/verify-password';
import { utf8Bytes } from '../../../../../../src/core/text/bytes';
import { CONFIG_CASES } from '../samples';

const caseOf = (id, shape = /./) =>
  CONFIG_CASES.find((each) => each.scheme === id && each.match && shape.test(each.text));

describe('Rehash of a record', () => {
  for (const [{ scheme, text, file, password }, changed] of [
    [caseOf('keycloak-argon2'), { salt: /^.{22}==$/ }],
    [caseOf('keycloak-pbkdf2', /sha512/), { salt: /^.{22}==$/, hashIterations: /^220000$/ }],
    [caseOf('mosquitto-dynsec'), { salt: /^.{16}$/, iterations: /^220000$/ }],
    [caseOf('rabbitmq', /_sha512/), {}],
    [caseOf('rabbitmq', /_md5/), { hashing_algorithm: /_sha256$/ }],
    [caseOf('mysql-caching-sha2', /0x/), {}],
  ]) {
    it(`renews ${scheme} with its fields ${Object.keys(changed).join(', ')}`, async () => {
      const [{ start, end, credential }] = findCredentials(text, file);
      const renewed = renewedRecord(credential.record);
      const value = await rewriteHash({ hash: renewed, password: utf8Bytes(password) });
      const places = siblingPlaces(text, start, 'other');
      const names = Object.keys(renewed.beside).filter(
        (name) => renewed.beside[name] !== credential.record.beside[name],
      );
      assert.deepEqual(names, Object.keys(changed));
      for (const name of names) assert.match(renewed.beside[name], changed[name]);

      const edited = [
        { start, end, value },
        ...names.map((name) => ({ ...places.get(name), value: renewed.beside[name] })),
      ]
        .sort((a, b) => b.start - a.start)
        .reduce((all, each) => all.slice(0, each.start) + each.value + all.slice(each.end), text);
      const { record } = findCredentials(edited, file)[0].credential;
      assert.notEqual(record.text, credential.text);
      assert.deepEqual(record, { ...renewed, text: value });
      assert.equal((await verifyPassword({ hash: record, password: utf8Bytes(password) })).match, true);
    });
  }
});
