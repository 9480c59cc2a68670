import assert from 'node:assert/strict';
import fc from 'fast-check';
import { positionFinder } from '../../../../src/core/text/lines';
import { propertyRuns } from '../../../support/property';

describe('positionFinder', () => {
  for (const end of ['\n', '\r\n', '\r']) {
    it(`counts lines that end in ${JSON.stringify(end)}`, () => {
      const text = ['one', '', '  x'].join(end);
      assert.deepEqual(positionFinder(text)(text.indexOf('x')), { line: 3, column: 3 });
    });
  }

  it('counts a CRLF once wherever it falls in a long text', () => {
    for (let length = 65_533; length <= 65_538; length++) {
      const text = `${'a'.repeat(length)}\r\n${'b'.repeat(200_000)}\rx`;
      assert.deepEqual(positionFinder(text)(text.length - 1), { line: 3, column: 1 });
    }
  });

  it('counts columns in UTF-16 code units', () => {
    assert.deepEqual(positionFinder('é😀x')(3), { line: 1, column: 4 });
  });

  it('property: agrees with splitting the text, for offsets in any order', () => {
    const texts = fc.string({ unit: fc.constantFrom('a', '\n', '\r', '\r\n'), maxLength: 30 });
    const property = fc.property(texts, fc.array(fc.nat()), (text, picks) => {
      const positionAt = positionFinder(text);
      for (const offset of picks.map((pick) => pick % (text.length + 1))) {
        if (text[offset - 1] === '\r' && text[offset] === '\n') continue;
        const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
        assert.deepEqual(positionAt(offset), { line: lines.length, column: lines.at(-1).length + 1 });
      }
    });
    fc.assert(property, propertyRuns(500));
  });
});
