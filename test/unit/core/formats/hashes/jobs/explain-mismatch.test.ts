import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import nativeBcrypt from 'bcrypt';
import { distinctAttempts } from '../../../../../../src/core/formats/hashes/jobs/attempts';
import { explainMismatch } from '../../../../../../src/core/formats/hashes/jobs/explain-mismatch';
import { verifyPassword } from '../../../../../../src/core/formats/hashes/jobs/verify-password';
import { MAX_PASSWORD_BYTES } from '../../../../../../src/core/limits';
import { readCases } from '../../../../../support/cases';
import { bytes, passwordOf } from '../../../../../support/passwords';

const explain = (hash, password) => explainMismatch({ hash, password, budgetMs: 10_000 }, () => 0);
const matches = async (hash, password) => (await verifyPassword({ hash, password })).match;
const shaOf = (password) => `{SHA}${createHash('sha1').update(password).digest('base64')}`;

describe('explainMismatch', () => {
  for (const vector of readCases('corpus/mismatches.jsonl')) {
    it(`gives ${vector.matchesIf} for ${vector.name}`, async () => {
      assert.equal(await matches(vector.hash, passwordOf(vector)), false);
      const { matchesIf, complete } = await explain(vector.hash, passwordOf(vector));
      assert.deepEqual({ matchesIf, complete }, { matchesIf: vector.matchesIf, complete: true });
    });
  }

  for (const vector of readCases('corpus/hashes-quirks.jsonl')) {
    it(`gives the verdict of ${vector.source}, or names ${vector.variant}`, async () => {
      const password = passwordOf(vector);
      if (await matches(vector.hash, password)) assert.equal(vector.match, true);
      else if (vector.match) assert.equal((await explain(vector.hash, password)).matchesIf, vector.variant);
    });
  }

  for (const [given, hashed, matchesIf, message] of [
    ['secret ', 'secret', 'trimmed', /^It matches without the trailing space\.$/],
    ['\tsecret', 'secret', 'trimmed', /leading tab/],
    [' secret \n', 'secret', 'trimmed', /whitespace around/],
    ['secret \r\n', 'secret ', 'trimmed', /trailing line break/],
    ['secret\u00a0', 'secret', 'trimmed', /trailing whitespace/],
    ['\ufeffsecret', 'secret', 'trimmed', /byte-order mark/],
    [bytes('müde ', 'latin1'), bytes('müde', 'latin1'), 'trimmed', /trailing space/],
    ['secret', 'secret\n', 'newline-added', /line feed/],
    ['secret', 'secret\r\n', 'newline-added', /CRLF/],
    ['', '\n', 'newline-added', /line feed/],
    ['secret', 'secret ', 'space-added', /^It matches with a trailing space added\.$/],
    ['secret', ' secret', 'space-added', /leading space/],
    ['secret', ' secret ', 'space-added', /each end/],
    ['secret', 'secret \r\n', 'space-added', /echo in cmd/],
    ['secret', 'secret\t', 'space-added', /trailing tab/],
    ['secret', 'secret\r', 'newline-added', /carriage return/],
    ['secret', '"secret"', 'quotes-added', /double quotes/],
    ['secret', "'secret'", 'quotes-added', /single quotes/],
    ["'secret'", 'secret', 'unquoted', /without the quotes/],
    ['`secret`', 'secret', 'unquoted', /without the quotes/],
    ['“secret”', 'secret', 'unquoted', /without the quotes/],
    ['caf\u00e9', 'cafe\u0301', 'normalized', /NFD/],
    ['\ufb01sh', 'fish', 'normalized', /NFKC/],
    ['müde', bytes('müde', 'latin1'), 'latin1', /encoded as Latin-1/],
    [bytes('müde', 'latin1'), 'müde', 'latin1', /read as Latin-1/],
    ['müde', 'mÃ¼de', 'latin1', /read as Latin-1/],
  ]) {
    it(`says ${message} for ${JSON.stringify(String(given))}`, async () => {
      const password = new Uint8Array(Buffer.from(given));
      for (const hash of [shaOf(hashed), nativeBcrypt.hashSync(Buffer.from(hashed), 4)]) {
        assert.equal(await matches(hash, password), false);
        const explanation = await explain(hash, password);
        assert.equal(explanation.matchesIf, matchesIf);
        assert.match(explanation.message, message);
      }
    });
  }

  it('finds a quirk under a framework prefix', async () => {
    const vector = readCases('corpus/hashes-quirks.jsonl').find(({ variant }) => variant === 'favre-sha512');
    assert.equal((await explain(`{bcrypt}${vector.hash}`, passwordOf(vector))).matchesIf, 'favre-sha512');
  });

  it('does not blame spare bits for a wrong password', async () => {
    const { hash } = readCases('corpus/hashes-quirks.jsonl').find(
      ({ variant }) => variant === 'noncanonical-salt',
    );
    assert.equal((await explain(hash, bytes('wrong'))).matchesIf, null);
  });

  it('passes over slips that would be longer than the limit', async () => {
    const password = new Uint8Array(MAX_PASSWORD_BYTES).fill(0xe9);
    assert.deepEqual(await explain(shaOf('other'), password), { matchesIf: null, complete: true });
  });

  it('starts no try that cannot end within the budget', async () => {
    const hash = nativeBcrypt.hashSync('secret', 4).replace('$04$', '$31$');
    assert.deepEqual(await explain(hash, bytes('other')), { matchesIf: null, complete: false });
  });

  it('stops when the tries turn out slower than estimated', async () => {
    const readings = [0, 0, 600];
    const request = {
      hash: nativeBcrypt.hashSync('secret\r\n', 4),
      password: bytes('secret'),
      budgetMs: 1000,
    };
    assert.deepEqual(await explainMismatch(request, () => readings.shift()), {
      matchesIf: null,
      complete: false,
    });
  });
});

describe('distinctAttempts', () => {
  const recipe = { algorithm: 'bcrypt', variant: '2a', cost: 4, salt: new Uint8Array(16) } as const;
  const tried = (password) => distinctAttempts(recipe, bytes(password)).map(({ matchesIf }) => matchesIf);

  it('has only additions to try on a plain password', () => {
    assert.deepEqual(new Set(tried('secret')), new Set(['newline-added', 'space-added', 'quotes-added']));
  });

  it('skips changes after the 72nd byte, which bcrypt cannot see', () => {
    assert.deepEqual(tried(`${'x'.repeat(80)}é `), [
      'space-added',
      'quotes-added',
      'quotes-added',
      'favre-sha512',
    ]);
  });
});
