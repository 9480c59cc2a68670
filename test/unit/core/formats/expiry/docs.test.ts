import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { EXPIRY_KINDS } from '../../../../support/expiring';

describe('docs/expiry.md', () => {
  it('has one row for each kind, with its four answers', () => {
    const page = readFileSync(resolve(__dirname, '../../../../../docs/expiry.md'), 'utf8');
    const section = page.split(/^## /m).find((text) => text.startsWith('Kinds')) ?? '';
    const rows = section.split(/\r?\n/).filter((line) => line.startsWith('| `'));
    assert.deepEqual(
      rows.map((row) =>
        row
          .split('|')
          .slice(1, -1)
          .map((cell) => cell.trim()),
      ),
      EXPIRY_KINDS.map(({ id, name, answers: { start, length, clock, edge } }) => [
        `\`${id}\``,
        name,
        start,
        length,
        clock,
        edge,
      ]),
    );
  });
});
