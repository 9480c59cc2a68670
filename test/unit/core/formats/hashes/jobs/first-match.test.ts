import assert from 'node:assert/strict';
import nativeBcrypt from 'bcrypt';
import { firstMatch } from '../../../../../../src/core/formats/hashes/jobs/first-match';
import { readCases } from '../../../../../support/cases';
import { bytes, passwordOf } from '../../../../../support/passwords';

describe('firstMatch', () => {
  const hash = nativeBcrypt.hashSync('third', 4);
  const attempt = (candidates, clock = () => 0) =>
    firstMatch({ hash, passwords: candidates.map((text) => bytes(text)), budgetMs: 1000 }, clock);

  it('stops at the match', async () => {
    assert.deepEqual(await attempt(['first', 'second', 'third', 'fourth']), { index: 2, tried: 3 });
  });

  it('does not take a slip for a match', async () => {
    assert.deepEqual(await attempt(['third ', '"third"']), { index: null, tried: 2 });
  });

  it('stops before a try that would overrun the budget', async () => {
    const readings = [0, 0, 400, 800];
    assert.deepEqual(await attempt(['first', 'second', 'third'], () => readings.shift()), {
      index: null,
      tried: 2,
    });
  });

  it('refuses a non-canonical hash, as verifyPassword does', async () => {
    const vector = readCases('corpus/hashes-quirks.jsonl').find(
      ({ variant }) => variant === 'noncanonical-salt',
    );
    const request = { hash: vector.hash, passwords: [passwordOf(vector)], budgetMs: 1000 };
    assert.equal((await firstMatch(request, () => 0)).index, null);
  });
});
