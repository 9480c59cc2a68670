import assert from 'node:assert/strict';
import fc from 'fast-check';
import { textOf } from '../../../src/disk/text-of';
import { propertyRuns } from '../../support/property';

describe('textOf', () => {
  it('property: any slice of a long UTF-8 file is that slice of its text', () => {
    const text = `${'ascii '.repeat(50_000)}${'aé→😀\ufeff'.repeat(50_000)}${'tail '.repeat(50_001)}`;
    const source = textOf(Buffer.from(`\ufeff${text}`));
    assert.equal(source.length, text.length);
    const property = fc.property(fc.nat(text.length), fc.nat(40_000), (start, length) => {
      return source.slice(start, start + length) === text.slice(start, start + length);
    });
    fc.assert(property, propertyRuns(100));
  });
});
