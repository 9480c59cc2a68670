import assert from 'node:assert/strict';
import { carriedChanges } from '../../../../src/core/text/carry-changes';
import { splicedText } from '../../../../src/core/text/splice';

function carry(from: string, to: string, start: number, old: string, text: string) {
  const changes = carriedChanges([{ start, end: start + old.length, text }], from, to);
  return changes && splicedText(to, changes);
}

describe('carriedChanges', () => {
  it('passes over a copy that stays, though the characters before it differ in number', () => {
    const from = '\ufffd\ufffd OLD\nOLD\nOLD';
    assert.equal(carry(from, '日 OLD\r\nOLD\rOLD', 7, 'OLD', 'NEW'), '日 OLD\r\nNEW\rOLD');
  });

  it('keeps each line end inside a change', () => {
    assert.equal(carry('a\nb\nc\n', 'a\r\nb\nc\r\n', 0, 'a\nb\nc', 'x\ny\nz\nw'), 'x\r\ny\nz\r\nw\r\n');
  });

  it('gives nothing for a text that lacks what is replaced', () => {
    assert.equal(carry('OLD OLD', 'OLD', 4, 'OLD', 'NEW'), undefined);
  });
});
