import assert from 'node:assert/strict';
import { respelled } from '../../../../src/core/text/respell';

const characters = (length: number, seed: string) => seed.repeat(length).slice(0, length);
const inLines = (text: string, glue: string) => text.match(/.{1,64}/g).join(glue);

describe('respelling', () => {
  it('adds and drops lines as the length asks', () => {
    for (const glue of ['\n', '\r\n    ', '\\n" +\n  "', '\n// ']) {
      for (const [from, to] of [
        [192, 196],
        [196, 192],
        [188, 192],
        [130, 330],
        [330, 130],
      ]) {
        const [old, next] = [characters(from, 'n+/Ab'), characters(to, 'Zr/+7n')];
        const written = { text: inLines(old, glue), language: 'other', wrappings: [] };
        assert.equal(respelled(written, old, next), inLines(next, glue));
      }
    }
  });

  it('keeps every joint of a literal that was cut where it suited', () => {
    const written = { text: `ab" + 'cd' + "ef`, language: 'other', wrappings: [] };
    assert.equal(respelled(written, 'abcdef', 'ABC'), `AB" + 'C' + "`);
    assert.equal(respelled(written, 'abcdef', 'ABCDEFG'), `AB" + 'CD' + "EFG`);
    assert.equal(respelled(written, 'abx', 'ABC'), undefined);
  });
});
