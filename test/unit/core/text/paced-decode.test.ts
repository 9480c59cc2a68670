import assert from 'node:assert/strict';
import fc from 'fast-check';
import { decodePaced } from '../../../../src/core/text/paced-decode';
import { propertyRuns } from '../../../support/property';

const noPause = async () => {};

describe('decodePaced', () => {
  const text = `${'ascii '.repeat(50_000)}${'aé→😀\ufeff'.repeat(50_000)}${'tail '.repeat(50_001)}`;

  it('property: any slice of a long UTF-8 file is that slice of its text', async () => {
    const source = await decodePaced(Buffer.from(`\ufeff${text}`), noPause);
    assert.equal(source.length, text.length);
    const property = fc.property(fc.nat(text.length), fc.nat(400_000), (start, length) => {
      return source.slice(start, start + length) === text.slice(start, start + length);
    });
    fc.assert(property, propertyRuns(100));
  });

  it('pauses within a long file', async () => {
    let pauses = 0;
    await decodePaced(Buffer.from(text), async () => void pauses++);
    assert.ok(pauses > 1);
  });

  it('reads a long file in UTF-16, or whose last byte is from a code page', async () => {
    const latin = `${'plain '.repeat(100_000)}café`;
    for (const bytes of [Buffer.from(latin, 'latin1'), Buffer.from(`\ufeff${latin}`, 'utf16le')]) {
      const source = await decodePaced(bytes, noPause);
      assert.ok(source.slice(0, source.length) === latin);
    }
  });

  it('gives nothing for a long binary file', async () => {
    assert.equal(await decodePaced(new Uint8Array(600_000), noPause), undefined);
  });
});
