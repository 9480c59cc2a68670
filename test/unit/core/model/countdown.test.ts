import assert from 'node:assert/strict';
import fc from 'fast-check';
import { DAY, HOUR, MINUTE, SECOND, YEAR } from '../../../../src/core/time/duration';
import { countdown, nextCountdownChange } from '../../../../src/core/model/countdown';
import type { Window } from '../../../../src/core/model/window';
import { propertyRuns } from '../../../support/property';

const END = Date.UTC(2030, 0, 1);
const NO_SKEW = { skewMs: 0, warnWithinMs: 30 * DAY };
const windowOf = (more: Partial<Window> = {}): Window => ({ end: END, clock: '', edge: 'refused', ...more });

describe('countdown', () => {
  for (const [text, offset, more = {}, skewMs = 0] of [
    ['expires in 3 h 14 min', -(3 * HOUR + 14 * MINUTE + 30 * SECOND)],
    ['expires in 12 min 4 s', -(12 * MINUTE + 4 * SECOND)],
    ['expires in 1 s', -1],
    ['expired just now', 0],
    ['expires now', 0, { edge: 'accepted' }],
    ['expires now', 999, { edge: 'accepted-whole-second' }],
    ['ended, within skew for 20 s', 10 * SECOND, {}, 30 * SECOND],
    ['expired 30 s ago', 30 * SECOND, {}, 30 * SECOND],
    ['expired 3 min ago', 3 * MINUTE + 20 * SECOND],
    ['expired 2 years ago', 2.5 * YEAR],
    ['expires in 10 years', -(3650 * DAY - HOUR)],
    ['expires in 100 years', -(36_500 * DAY - HOUR)],
    ['expires in 9 years', -9.5 * YEAR],
    ['starts in 5 min', -HOUR - 20 * MINUTE, { start: END - HOUR, earlyMs: 15 * MINUTE }],
    ['starts in 5 min', -HOUR - 5 * MINUTE, { start: END - HOUR }],
    ['starts within a minute', -HOUR - 1, { start: END - HOUR }],
    ['no expiry', 0, { end: 'never' }],
    ['expiry unknown', 0, { end: 'unknown' }],
    ['lasts 1 h, start unknown', 0, { end: 'unknown', lengthMs: HOUR }],
    ['never expires in practice', 0, { end: 2 ** 63 * SECOND }],
    ['expired long ago', 0, { end: -Infinity }],
  ] as [string, number, Partial<Window>?, number?][]) {
    it(`reads "${text}" at ${offset} ms`, () => {
      assert.equal(countdown(windowOf(more), END + offset, { ...NO_SKEW, skewMs }), text);
    });
  }

  it('ticks every second in its last minutes, and at most once a minute far from the end', () => {
    const window = windowOf({ start: END - 400 * DAY });
    let now = nextCountdownChange(window, END - 3 * YEAR, NO_SKEW);
    while (now < END + 3 * YEAR) {
      const next = nextCountdownChange(window, now, NO_SKEW);
      if (now >= END - 10 * MINUTE && now < END) assert.equal(next - now, SECOND);
      if (now < END - 16 * MINUTE || now > END + MINUTE) {
        // The first text after the start lasts only as long as is left of its step.
        assert.ok(next - now >= MINUTE || now === window.start, `${next - now} ms at ${now - END}`);
      }
      now = next;
    }
  });

  it('property: the next change is exactly when the text changes', () => {
    const boundary = fc.constantFrom(
      0,
      MINUTE,
      15 * MINUTE,
      HOUR,
      DAY,
      7 * DAY,
      30 * DAY,
      YEAR,
      2 * YEAR - 61 * DAY,
      2 * YEAR,
    );
    const offset = fc
      .tuple(
        boundary,
        fc.constantFrom(-1, 1),
        fc.oneof(fc.integer({ min: -2, max: 2 }), fc.integer({ min: -9e4, max: 9e4 })),
      )
      .map(([size, sign, jitter]) => size * sign + jitter);
    const windows = fc.record({
      start: fc.option(
        offset.map((ms) => END + ms),
        { nil: undefined },
      ),
      end: fc.constantFrom(END, END, END, 'never', 'unknown', 1e22),
      edge: fc.constantFrom('refused', 'accepted', 'accepted-whole-second'),
      startExcluded: fc.boolean(),
    });
    const skews = fc.constantFrom(0, 1500, 5 * MINUTE, DAY);
    fc.assert(
      fc.property(windows, offset, skews, (more, ms, skewMs) => {
        const [window, now, tolerances] = [windowOf(more), END + ms, { ...NO_SKEW, skewMs }];
        const next = nextCountdownChange(window, now, tolerances);
        const textAt = (moment: number) => countdown(window, moment, tolerances);
        assert.ok(next > now);
        assert.equal(textAt(Math.min(next - 1, END + 99 * YEAR)), textAt(now));
        if (next < Infinity) assert.notEqual(textAt(next), textAt(now));
      }),
      propertyRuns(5000),
    );
  });
});
