import assert from 'node:assert/strict';
import { derElement, derInteger, derOid } from '../../../../src/core/keys/der-writing';

const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString('hex');

describe('writing DER', () => {
  it('takes the shortest form of a length', () => {
    const headers = [0, 127, 128, 256, 70_000].map((size) =>
      hex(derElement(4, new Uint8Array(size)).subarray(0, -size || undefined)),
    );
    assert.deepEqual(headers, ['0400', '047f', '048180', '04820100', '0483011170']);
  });

  it('keeps an integer short and positive', () => {
    const integers = [0, 127, 128, 2048, Uint8Array.of(0, 0, 0xff), Uint8Array.of(0, 0)];
    assert.deepEqual(integers.map(derInteger).map(hex), [
      '020100',
      '02017f',
      '02020080',
      '02020800',
      '020200ff',
      '020100',
    ]);
  });

  it('writes identifiers as RFC 8017 and X.690 have them', () => {
    assert.equal(hex(derOid('2.16.840.1.101.3.4.2.1')), '0609608648016503040201');
    assert.equal(hex(derOid('2.999.3')), '0603883703');
  });
});
