import assert from 'node:assert/strict';
import { announcedLength, asn1Header, derValues, oidText } from '../../../../src/core/keys/der';

const hex = (text: string) => Buffer.from(text, 'hex');

describe('the ASN.1 header', () => {
  it('has a short, a long or an indefinite length (X.690 §8.1.3)', () => {
    assert.deepEqual(asn1Header(hex('0426')), { tag: 4, start: 2, length: 38 });
    assert.deepEqual(asn1Header(hex('0481c9')), { tag: 4, start: 3, length: 201 });
    assert.deepEqual(asn1Header(hex('ff3080'), 1), { tag: 0x30, start: 3, length: undefined });
  });

  it('announces the length of a value that is cut', () => {
    assert.equal(announcedLength(hex('30820100')), 260);
  });
});

describe('the DER reader', () => {
  it('gives each value with and without its header', () => {
    const values = derValues(hex('0201050402abcd')).map(({ tag, content, whole }) => ({
      tag,
      content,
      whole: Buffer.from(whole),
    }));
    assert.deepEqual(values, [
      { tag: 2, content: hex('05'), whole: hex('020105') },
      { tag: 4, content: hex('abcd'), whole: hex('0402abcd') },
    ]);
  });

  for (const [what, rest] of Object.entries({
    'a lone tag': '30',
    'a cut length': '308201',
    'cut content': '0403abcd',
    'an indefinite length': '30800000',
    'a length of five bytes': '04850000000001ab',
  })) {
    it(`stops at ${what}`, () => assert.equal(derValues(hex(`020105${rest}`)).length, 1));
  }

  it('reads an identifier whose second arc is large (X.690 §8.19.5)', () => {
    assert.equal(oidText(derValues(hex('0603883703'))[0]), '2.999.3');
  });
});
