import assert from 'node:assert/strict';
import fc from 'fast-check';
import { problemsOf } from '../../../../../src/core/engine/assess';
import { describe as cardOf } from '../../../../../src/core/engine/describe';
import { findCredentials, scanText } from '../../../../../src/core/engine/find/whole-text';
import { hashDetector } from '../../../../../src/core/formats/hashes';
import { DEFAULT_SETTINGS } from '../../../../../src/core/model/settings';
import { renderMarkdown } from '../../../../../src/core/render/markdown';
import { nearbyPasswords } from '../../../../../src/core/keys/secrets-in-text';
import { readCases } from '../../../../support/cases';
import { HOSTILE_FILES, HOSTILE_REPEATS } from '../../../../support/hostile';
import { propertyRuns } from '../../../../support/property';
import { BCRYPT, EXPIRED_JWT, hashSpecimens, idOf } from '../../../../support/specimens';
import { Unwrapper } from '../../../../../src/core/engine/find/unwrap';

describe('the finder', () => {
  it('goes on when one format fails', () => {
    const broken = { ...hashDetector, find: () => assert.fail('broken') };
    const text = `a = "${BCRYPT}"`;
    const found = new Unwrapper([broken, hashDetector]).run(text, { start: 0, end: text.length }, 'other');
    assert.deepEqual(
      found.map(({ content }) => content.text ?? content),
      ['a format failed to read it', BCRYPT],
    );
  });

  it('property: mangled text never throws, and every range lies inside it', () => {
    const texts = [...readCases('corpus/expiry.jsonl'), ...hashSpecimens()].map(({ text }) => text);
    const splice = fc.tuple(
      fc.nat(),
      fc.nat(8),
      fc.oneof(fc.constantFrom(...HOSTILE_REPEATS), fc.string({ unit: 'binary' })),
    );
    const input = fc.tuple(
      fc.array(fc.constantFrom(...texts), { minLength: 1, maxLength: 3 }),
      fc.array(splice, { maxLength: 4 }),
    );
    const property = fc.property(input, fc.constantFrom(...HOSTILE_FILES), ([parts, splices], file) => {
      let text = parts.join('\n');
      for (const [at, removed, inserted] of splices) {
        const start = at % (text.length + 1);
        text = text.slice(0, start) + inserted + text.slice(start + removed);
      }
      const { findings, unread } = scanText(text, file);
      assert.deepEqual(
        unread.filter(({ reason }) => reason.includes('failed')),
        [],
      );
      for (const finding of findings) {
        assert.ok(finding.start >= 0 && finding.start < finding.end && finding.end <= text.length);
        const view = { now: Date.UTC(2030, 0), settings: DEFAULT_SETTINGS };
        problemsOf(finding, view.now, view.settings);
        assert.doesNotMatch(
          renderMarkdown(cardOf(finding, view), () => ''),
          /\bNaN\b|\bundefined\b/,
        );
        for (const { start, end } of nearbyPasswords(text, finding))
          assert.ok(start < end && end <= text.length);
      }
    });
    fc.assert(property, propertyRuns(600));
  });

  // `npm run bench` measures that the time is linear.
  for (const [index, repeat] of HOSTILE_REPEATS.entries()) {
    it(`finds a token and a hash after a long run of ${JSON.stringify(repeat)}`, () => {
      const text = `${repeat.repeat(100_000 / repeat.length)}\n\na: ${EXPIRED_JWT}\nb: ${BCRYPT}\n`;
      const file = HOSTILE_FILES[index % HOSTILE_FILES.length];
      assert.deepEqual(findCredentials(text, file).slice(-2).map(idOf), ['jwt', 'bcrypt']);
    });
  }
});
