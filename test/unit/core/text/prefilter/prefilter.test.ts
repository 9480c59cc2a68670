import assert from 'node:assert/strict';
import fc from 'fast-check';
import { assembledKernel } from '../../../../../scripts/kernel';
import { longRunStarts } from '../../../../../src/core/text/base64-runs';
import { KERNEL } from '../../../../../src/core/text/prefilter/kernel';
import { prefilterFor } from '../../../../../src/core/text/prefilter/prefilter';
import { propertyRuns } from '../../../../support/property';

const KEYWORDS = ['$', 'sv', 'eyJ', '"\n ', 'a= ', 'ec:', 'hmac', 'exp\u00a0', 'BEGIN', 't-cookie'];

const piece = fc.oneof(
  fc.constantFrom(...KEYWORDS, ...KEYWORDS.map((keyword) => keyword.toUpperCase())),
  fc.string(),
  fc.string({ unit: 'binary' }),
  fc.stringMatching(/^[\w+/-]{14,40}$/),
  // The low byte of each of these is a letter.
  fc.constantFrom('\u0141', '\u8041', '\ud841'),
);
// The lead puts the pieces across the edge of a block.
const lead = fc.tuple(fc.constantFrom(' ', 'z'), fc.oneof(fc.nat(20), fc.integer({ min: 8100, max: 8200 })));
const samples = fc
  .tuple(lead, fc.array(piece), fc.nat(20), fc.nat(20))
  .map(([[pad, count], pieces, head, tail]) => {
    const text = pad.repeat(count) + pieces.join('');
    const start = Math.min(head, text.length);
    return { text, zone: { start, end: Math.max(start, text.length - tail) } };
  });

function without<T>(name: string, make: () => T): T {
  const descriptor = Object.getOwnPropertyDescriptor(globalThis, name)!;
  Object.defineProperty(globalThis, name, { value: undefined, configurable: true });
  try {
    return make();
  } finally {
    Object.defineProperty(globalThis, name, descriptor);
  }
}

describe('the prefilter', () => {
  const prefilters = {
    'in Node': () => prefilterFor(KEYWORDS),
    'in a browser': () => without('Buffer', () => prefilterFor(KEYWORDS)),
    'without WebAssembly': () => without('WebAssembly', () => prefilterFor(KEYWORDS)),
  };
  for (const [where, make] of Object.entries(prefilters)) {
    it(`property: ${where}, lets every keyword through in order, and finds each long run`, () => {
      const sift = make();
      const anyKeyword = new RegExp(`(?=${KEYWORDS.join('|').replace('$', '\\$')})`, 'gi');
      const property = fc.property(samples, ({ text, zone }) => {
        const { keywords, runs } = sift(text, zone);
        const inZone = (offset) => offset >= zone.start && offset < zone.end;
        const wanted = new Set(Array.from(text.matchAll(anyKeyword), ({ index }) => index).filter(inZone));
        assert.deepEqual(
          keywords.filter((offset) => wanted.has(offset) || !inZone(offset)),
          [...wanted],
        );
        const long = text.slice(zone.start, zone.end).matchAll(/[\w+/-]{32,}/g);
        const starts = Array.from(long, ({ index }) => zone.start + index);
        assert.deepEqual([runs, longRunStarts(text, zone)], [starts, starts]);
      });
      fc.assert(property, propertyRuns(200));
    });
  }

  it('ships what kernel.wat assembles to', async () => {
    assert.equal(KERNEL, await assembledKernel());
  });

  it('holds ordinary text back', () => {
    const text = 'To begin with, nothing else in this line is a keyword.';
    assert.deepEqual(prefilterFor(KEYWORDS)(text, { start: 0, end: text.length }).keywords, [3]);
  });
});
