import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { creatableSchemes } from '../../../../../src/core/formats/hashes/catalogue';
import { parseHash } from '../../../../../src/core/formats/hashes/parse';
import { FORMATS } from '../../../../../src/core/formats/hashes/schemes';
import { PRODUCERS } from '../../../../interop/producers';
import { CONFIG_CASES, sample } from './samples';

const read = (name) => readFileSync(resolve(__dirname, '../../../../../docs', name), 'utf8');
const page = read('hashes.md');
const schemes = creatableSchemes();

/** The cells of the table under a heading, without backticks. */
function table(heading) {
  const section = page.split(/^## /m).find((each) => each.startsWith(heading));
  const lines = section.split('\n').filter((line) => line.startsWith('|'));
  return lines.slice(2).map((line) =>
    line
      .replaceAll('`', '')
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
}

describe('docs/hashes.md', () => {
  it('lists every scheme with its users, rating, options and defaults', () => {
    const expected = FORMATS.toSorted((a, b) => Number(!!a.records) - Number(!!b.records)).map(
      ({ id, usedBy, records }) => {
        const entry = schemes.find((each) => each.id === id);
        const options = (entry?.options ?? [])
          .filter(({ name }) => !['salt', 'ln', 'lengthCheck'].includes(name))
          .map((option) => (option.default === undefined ? option.name : `${option.name}=${option.default}`));
        const isVerified = records
          ? CONFIG_CASES.some(({ scheme }) => scheme === id)
          : parseHash(sample(id)).hash.recipe;
        const usual = isVerified ? `${records ? 'rehash' : 'verify'} only` : 'explain only';
        const uncreated = ['firebase-scrypt', 'des-crypt'].includes(id) ? 'verify only' : usual;
        return [id, usedBy, entry?.rating ?? uncreated, options.join(' ')];
      },
    );
    assert.deepEqual(
      [...table('Schemes'), ...table('Records')].map(([id, , ...rest]) => [id, ...rest]),
      expected,
    );
  });

  it('shows how each scheme begins', () => {
    for (const [id, begins] of table('Schemes')) {
      const shapes = begins.split(' ').map((shape) => shape.replace(/[$*{}]/g, '\\$&').replaceAll('…', '.+'));
      assert.match(sample(id), new RegExp(`^(?:${shapes.join('|')})`));
    }
  });

  it('names every successor', () => {
    const listed = table('Rehash').flatMap(([ids, to]) => ids.split(', ').map((id) => [id, to]));
    const moved = FORMATS.flatMap(({ id, successor }) => (successor ? [[id, successor]] : []));
    assert.deepEqual(listed.sort(), moved.sort());
  });

  it('explains every option', () => {
    const names = new Set(schemes.flatMap(({ options }) => options.map(({ name }) => name)));
    assert.deepEqual(new Set(table('Options').flatMap(([cell]) => cell.split(', '))), names);
  });
});

describe('docs/accuracy.md', () => {
  it('names the schemes that no producer checks', () => {
    const checked = new Set(PRODUCERS.flatMap(({ cases }) => cases.map(([id]) => id)));
    const unchecked = read('accuracy.md').split('No producer')[1];
    for (const { id } of schemes) assert.equal(unchecked.includes(`\`${id}\``), !checked.has(id), id);
  });
});
