import assert from 'node:assert/strict';
import { pbkdf2Sync } from 'node:crypto';
import fc from 'fast-check';
import { hashDetector } from '../../../../../src/core/formats/hashes';
import { derive } from '../../../../../src/core/formats/hashes/algorithms/derive';
import { describeHash } from '../../../../../src/core/formats/hashes/assessment/describe';
import { hashFaults } from '../../../../../src/core/formats/hashes/assessment/faults';
import { estimateCost } from '../../../../../src/core/formats/hashes/cost';
import { PASSWORD_HASH } from '../../../../../src/core/formats/hashes/kind';
import { parseHash } from '../../../../../src/core/formats/hashes/parse';
import {
  readNumbers,
  writeNumber,
} from '../../../../../src/core/formats/hashes/schemes/crypt/yescrypt-numbers';
import { propertyRuns } from '../../../../support/property';
import { passwordOf, UNVERIFIABLE, VECTORS } from './samples';

const POLICY = { scheme: 'argon2id', parameters: {} };

const piece = fc.oneof(
  fc.constantFrom('', '$', '=', '==', '.', '/', ',', ':', ' ', '"', '\n', '0', '99999999999', 'A', '{CRYPT}'),
  fc.string({ unit: 'binary', maxLength: 3 }),
);
const edit = fc.record({ at: fc.nat(), removed: fc.constantFrom(0, 1, 1, 2, 7, 999), inserted: piece });

const mangledHash = fc
  .tuple(
    fc.constantFrom(...[...VECTORS, ...UNVERIFIABLE].map(({ hash }) => hash)),
    fc.array(edit, { maxLength: 3 }),
  )
  .map(([hash, edits]) =>
    edits.reduce((text, { at, removed, inserted }) => {
      const index = at % (text.length + 1);
      return text.slice(0, index) + inserted + text.slice(index + removed);
    }, hash),
  );

describe('hash formats', () => {
  it('property: any string parses without throwing, and its card spells it', () => {
    fc.assert(
      fc.property(mangledHash, (text) => {
        if (parseHash(text).kind === 'unrecognised') return;
        const credential = { kind: PASSWORD_HASH, scheme: '', text };
        const { segments, ...words } = describeHash(credential, POLICY);
        assert.equal(segments.map((segment) => segment.text).join(''), text);
        assert.doesNotMatch(
          JSON.stringify([words, hashFaults(credential, POLICY)]),
          /NaN|undefined|Infinity/,
        );
      }),
      propertyRuns(3000),
    );
  });

  it('property: matches lie in order inside the text, and parse as they were found', () => {
    fc.assert(
      fc.property(fc.array(fc.oneof(mangledHash, piece), { maxLength: 6 }), (pieces) => {
        const text = pieces.join('');
        let from = 0;
        for (const { start, end, credential } of hashDetector.find(text)) {
          assert.ok(from <= start && start < end && end <= text.length);
          assert.equal(credential.text, text.slice(start, end));
          const result = parseHash(credential.text);
          assert.equal(result.hash?.scheme ?? result.scheme, credential.scheme);
          assert.equal(result.reason, credential.damage);
          from = end;
        }
      }),
      propertyRuns(3000),
    );
  });

  it('property: a changed digest never verifies', async () => {
    const isCheap = ({ hash }) => estimateCost(parseHash(hash).hash.recipe, 32).ms < 20;
    const vectors = fc.constantFrom(...VECTORS.filter((vector) => vector.match && isCheap(vector)));
    const characters = fc.constantFrom(...'./+-=09afAFgzGZ');
    await fc.assert(
      fc.asyncProperty(vectors, fc.nat(), characters, async (vector, fromEnd, character) => {
        const { segments, text } = parseHash(vector.hash).hash;
        const digest = segments.find(({ role }) => role === 'digest').text;
        const at = text.lastIndexOf(digest) + digest.length - 1 - (fromEnd % digest.length);
        // Hex reads the same in either case.
        fc.pre(text[at].toLowerCase() !== character.toLowerCase());
        const { hash } = parseHash(text.slice(0, at) + character + text.slice(at + 1));
        // `+` and `.` are one digit in the two alphabets of passlib's layout, and padding sets a key's length.
        fc.pre(!(/[+.]{2}/.test(text[at] + character) && /pbkdf2/.test(vector.scheme)));
        fc.pre(![text[at], character].includes('='));
        assert.ok(!hash?.matches(await derive(hash.recipe, passwordOf(vector))));
      }),
      propertyRuns(400),
    );
  });

  it('reads a digit in place of padding as one more byte of key, which can be the right one', async () => {
    const password = '🔑 key 🐎';
    // credlens-ignore: the last digits are added below
    const head = 'AQAAAAEAACcQAAAAEOa5s52J8kV3YJV0oDBE54c+rTZkfgBI3eoaTgeeSAuTZSyEFSp/eVH50L+ruodKKA';
    const salt = Buffer.from(head, 'base64').subarray(13, 29);
    assert.equal(pbkdf2Sync(password, salt, 10_000, 33, 'sha256')[32], 0);
    for (const [digit, isRight] of [
      ['A', true],
      ['E', false],
    ] as const) {
      const { hash } = parseHash(`${head}${digit}=`);
      assert.equal(hash.matches(await derive(hash.recipe, passwordOf({ password }))), isRight);
    }
  });

  it("property: yescrypt's numbers read back", () => {
    fc.assert(
      fc.property(fc.array(fc.nat(2 ** 30)), (numbers) => {
        assert.deepEqual(readNumbers(numbers.map(writeNumber).join('')), numbers);
      }),
      propertyRuns(100),
    );
  });
});
