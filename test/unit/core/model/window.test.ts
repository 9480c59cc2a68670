import assert from 'node:assert/strict';
import { DEFAULT_SETTINGS, forOpenFile, readSettings } from '../../../../src/core/model/settings';
import { nextStatusChange, statusAt, type Window } from '../../../../src/core/model/window';

const START = 1_000_000;
const END = 2_000_000;
const windowOf = (more: Partial<Window>): Window => ({
  start: START,
  end: END,
  clock: '',
  edge: 'refused',
  ...more,
});

describe('a fresh credential', () => {
  const DAY = 86_400_000;
  const expiringFrom = (more: Partial<Window>, settings) => nextStatusChange(windowOf(more), START, settings);
  const open = forOpenFile(DEFAULT_SETTINGS);

  it('is expiring in an open file from the later of the warning period and its last third', () => {
    assert.equal(expiringFrom({ end: START + 60 * DAY }, open), START + 40 * DAY);
    assert.equal(expiringFrom({ end: START + 360 * DAY }, open), START + 330 * DAY);
    assert.equal(expiringFrom({ start: 0, issued: START, end: START + 3000 }, open), START + 2000);
  });

  it('keeps the fixed window in a scan, with a period that is set, and where its life is unknown', () => {
    const set = forOpenFile(
      readSettings((key) => (key === 'expiry.warnWithin' ? '30d' : undefined)).settings,
    );
    const end = START + 60 * DAY;
    for (const from of [
      expiringFrom({ end }, DEFAULT_SETTINGS),
      expiringFrom({ end }, set),
      expiringFrom({ start: undefined, end }, open),
    ])
      assert.equal(from, START + 30 * DAY);
  });
});

for (const skewMs of [0, 30_000]) {
  describe(`status with a skew of ${skewMs} ms`, () => {
    const tolerances = { skewMs, warnWithinMs: 100_000 };
    const around = (window: Window, moment: number) =>
      [-1, 0, 1].map((offset) => statusAt(window, moment + offset, tolerances));

    for (const [edge, expected] of [
      ['refused', ['expiring', 'expired', 'expired']],
      ['not-established', ['expiring', 'expired', 'expired']],
      ['accepted', ['expiring', 'expiring', 'expired']],
      ['accepted-whole-second', ['expiring', 'expiring', 'expiring']],
    ] as const) {
      it(`follows the ${edge} edge`, () =>
        assert.deepEqual(around(windowOf({ edge }), END + skewMs), expected));
    }

    it('ends a whole-second edge one second later', () => {
      const window = windowOf({ edge: 'accepted-whole-second' });
      assert.deepEqual(around(window, END + skewMs + 1000), ['expiring', 'expired', 'expired']);
    });

    it('includes the start, unless the kind excludes it', () => {
      assert.deepEqual(around(windowOf({}), START - skewMs), ['not-yet-valid', 'active', 'active']);
      const strict = windowOf({ startExcluded: true });
      assert.deepEqual(around(strict, START - skewMs), ['not-yet-valid', 'not-yet-valid', 'active']);
    });

    it('warns from the stated end, whatever the skew', () => {
      assert.deepEqual(around(windowOf({}), END - 100_000), ['active', 'expiring', 'expiring']);
    });

    it('respects the start of a window with no known end', () => {
      const moment = START - skewMs;
      assert.deepEqual(around(windowOf({ end: 'never' }), moment), [
        'not-yet-valid',
        'no-expiry',
        'no-expiry',
      ]);
      assert.deepEqual(around(windowOf({ end: 'unknown' }), moment), ['not-yet-valid', 'unknown', 'unknown']);
    });

    it('calls a window that ends before it starts expired', () => {
      assert.equal(statusAt(windowOf({ start: 9 * END }), 2 * END, tolerances), 'expired');
    });

    it('names each change in turn', () => {
      const changes = [0, START, END - 100_000, 2 * END].map((now) =>
        nextStatusChange(windowOf({}), now, tolerances),
      );
      assert.deepEqual(changes, [START - skewMs, END - 100_000, END + skewMs, Infinity]);
    });
  });
}
