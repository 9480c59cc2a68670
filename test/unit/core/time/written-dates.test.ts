import assert from 'node:assert/strict';
import fc from 'fast-check';
import { splicedText } from '../../../../src/core/text/splice';
import { dateInCell, datesIn } from '../../../../src/core/time/written-dates';
import { propertyRuns } from '../../../support/property';

const DAY = 86_400_000;

function moved(text: string, ms: number, date = datesIn(text)[0]) {
  const changes = date.movedBy(ms);
  return changes && splicedText(text, changes);
}

describe('a written date', () => {
  // From Tuesday 15 January 2030 to Friday 3 September 2032, by GNU date.
  for (const [old, next] of [
    ['2030-01-15', '2032-09-03'],
    ['2030-01-15T23:30:00.120000+05:30', '2032-09-03T23:30:00.120000+05:30'],
    ['2030/1/15 7:05', '2032/9/3 7:05'],
    ['Tue, 15 Jan 2030 08:04:19 GMT', 'Fri, 03 Sep 2032 08:04:19 GMT'],
    ['Tuesday, 15-Jan-30 08:04:19 GMT', 'Friday, 03-Sep-32 08:04:19 GMT'],
    ['TUE,\n    15-JAN-2030 08:04:19 GMT', 'FRI,\n    03-SEP-2032 08:04:19 GMT'],
    ['Sun, 15 Jan 2030 08:04:19 GMT', 'Fri, 03 Sep 2032 08:04:19 GMT'],
    ['Tue Jan 15 08:04:19 UTC 2030', 'Fri Sep 03 08:04:19 UTC 2032'],
    ['January 15th, 2030 at 1:05 PM', 'September 3rd, 2032 at 1:05 PM'],
    ['1894665600', '1977782400'],
    ['1_894_665_600_123L', '1_977_782_400_123L'],
    ['1894665600.25', '1977782400.25'],
    ['1894665600123456789n', '1977782400123456789n'],
  ]) {
    it(`moves ${JSON.stringify(old)} in its own spelling`, () => {
      assert.equal(moved(`a = "${old}";`, 962 * DAY), `a = "${next}";`);
    });
  }

  it('refuses a time that its spelling cannot hold', () => {
    assert.equal(moved('15-Jan-65 08:04:19 GMT', 3650 * DAY), undefined);
    assert.equal(moved('9999999999', DAY), undefined);
  });

  it('is no version, id or day that does not exist', () => {
    assert.deepEqual(datesIn('10.01.2030 a1894665600 18946656001 0.1894665600 1894665600f 2030-02-30'), []);
  });

  it('is read from a cell as a spreadsheet saves it', () => {
    const day = Date.UTC(2030, 0, 10);
    for (const cell of ['2030/01/10', '10 Jan 2030', '10-Jan-30', '10.01.2030', '47493', 'Jan 10, 2030'])
      assert.equal(dateInCell(cell).ms, day, cell);
    assert.equal(dateInCell('47493,75').ms, day + 0.75 * DAY);
    assert.equal(dateInCell('1/10/30 12:30 AM', 'month-first').ms, day + DAY / 48);
    assert.equal(dateInCell('10/01/2030', 'day-first').ms, day);
    assert.equal(dateInCell('10/01/2030'), undefined);
    assert.equal(moved('47493.5', 365 * DAY, dateInCell('47493.5')), '47858.5');
  });

  it('property: reads and writes as Date does', () => {
    const second = fc.integer({ min: 1e9, max: 4e9 }).map((seconds) => new Date(seconds * 1000));
    const writers = [(date) => date.toISOString(), (date) => date.toUTCString(), (date) => String(+date)];
    fc.assert(
      fc.property(second, second, fc.constantFrom(...writers), (old, next, write) => {
        assert.equal(datesIn(write(old))[0].ms, +old);
        assert.equal(moved(write(old), +next - +old), write(next));
      }),
      propertyRuns(300),
    );
  });
});
